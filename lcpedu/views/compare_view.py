"""All methods side by side."""

import ipywidgets as w

from ..core.problem import LCP, require_lcp
from ..methods.compare import Comparison, completed
from ..render import Style, describe
from ..textbook.catalogue import example
from .kit.controls import checkbox, example_chooser
from .kit.explorer import Explorer


def compare(problem: LCP | None = None) -> w.Widget:
    """Every method on one problem."""
    menu = example_chooser(example("murty-2x2") if problem is None else require_lcp(problem))
    force = checkbox("Run them even if a hypothesis fails")
    view = Explorer([menu, force], lines=18)
    # A method runs once on a problem, so its time stays put when the box is ticked.
    known: dict[tuple[int, bool], Comparison] = {}

    def draw() -> None:
        chosen, key = menu.value, (menu.index, force.value)

        def show(found: Comparison) -> None:
            known[key] = found
            view._display([], describe(found, Style())[-1])

        def run() -> Comparison:
            return known.get(key) or completed(chosen, known.get((key[0], False), {}), key[1])

        view._busy.run(run, show)

    view._follow(draw, menu, force)
    view._offer(lambda: menu.value, lambda: {"method": "compare"})
    return view
