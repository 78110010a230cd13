"""The modulus method beside its theorems."""

import ipywidgets as w

from ..core.problem import LCP, require_drawable
from ..iterative import modulus as modulus_method
from ..pictures.chart import SWEEPS_SHOWN
from ..pictures.modulus import modulus_pictures
from ..render.document import outcome
from ..render.modulus import modulus_rate
from ..textbook.catalogue import example
from .kit.controls import checkbox, example_chooser
from .kit.explorer import Explorer


def modulus(problem: LCP | None = None) -> w.Widget:
    """The modulus method's true error, under the bounds of theorems 9.3 to 9.6."""
    menu = example_chooser(example("valley") if problem is None else require_drawable(problem))
    averaged = checkbox("Averaged")
    view = Explorer([menu, averaged], lines=4)

    def draw() -> None:
        run = modulus_method.modulus(
            menu.value, averaged=averaged.value, max_iterations=SWEEPS_SHOWN
        )
        view._display(modulus_pictures(run), outcome(run.message, run.success), *modulus_rate(run))

    view._follow(draw, menu, averaged)
    view._offer(lambda: menu.value, lambda: {"method": "modulus"})
    return view
