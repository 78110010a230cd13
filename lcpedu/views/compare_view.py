"""All methods side by side."""

import ipywidgets as w

from ..core.problem import LCP, require_lcp
from ..methods.compare import compare as run_all
from ..render import Style, describe
from ..textbook.catalogue import example
from .kit.controls import checkbox, example_chooser
from .kit.explorer import Explorer


def compare(problem: LCP | None = None) -> w.Widget:
    """Every method on one problem."""
    menu = example_chooser(example("murty-2x2") if problem is None else require_lcp(problem))
    force = checkbox("Run them even if a hypothesis fails")
    view = Explorer([menu, force], lines=17)

    def draw() -> None:
        chosen, forced = menu.value, force.value
        view._busy.run(
            lambda: run_all(chosen, force=forced),
            lambda found: view._display([], describe(found, Style())[-1]),
        )

    view._follow(draw, menu, force)
    view._offer(lambda: menu.value, lambda: {"method": "compare"})
    return view
