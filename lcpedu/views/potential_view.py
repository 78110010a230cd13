"""The potential, with µ on a slider."""

import ipywidgets as w

from ..core.problem import LCP
from ..pictures.potential import LimitStudy
from ..render.document import outcome
from ..render.potential import partition
from ..textbook.catalogue import example
from ..theory.classes import classify
from .kit.controls import example_chooser
from .kit.explorer import Explorer


def potential(problem: LCP | None = None) -> w.Widget:
    """Slide µ, and watch the potential's lowest point travel to the analytic centre."""
    study = LimitStudy.of(example("segment") if problem is None else problem)
    menu = example_chooser(study.path.problem, lambda p: p.n == 2 and bool(classify(p)["PSD"]))
    mu = w.FloatLogSlider(description="µ", step=0.1, readout_format=".2g")
    view = Explorer([menu, mu], text_beside=True)

    def load() -> None:
        nonlocal study
        study = study if study.path.problem is menu.value else LimitStudy.of(menu.value)
        with mu.hold_trait_notifications():
            mu.min, mu.max, mu.value = study.middle - 3, study.middle + 1, 10.0**study.middle
        draw()

    def draw() -> None:
        first = study.limit if study.path.success else study.path
        text = outcome(first.message, first.success), *partition(study.limit)
        view._display([study.picture(mu.value)], *text)

    view._follow(load, menu)
    view._watch(draw, mu)
    view._offer(lambda: menu.value, lambda: {"method": "interior-point"})
    return view
