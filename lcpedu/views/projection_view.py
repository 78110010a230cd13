"""Successive projection from a start to drag."""

from collections.abc import Sequence
from typing import Any

import ipywidgets as w

from ..core.exact import Vector
from ..iterative.projection import RULES, Ball, HalfSpace
from ..pictures.projection import projection_pictures, projection_runs, projection_window
from ..render.document import paragraph
from .kit.canvas import Handle
from .kit.explorer import Explorer
from .kit.numbers import Numbers


def projection(sets: Sequence[Any] | None = None, start: Any = (-3, 4)) -> w.Widget:
    """Drag the start, and compare the two rules for choosing the next set."""
    chosen = [Ball([0, 0], 2), HalfSpace([0, -1], -1), Ball([3, 1], 2)] if sets is None else sets
    runs = projection_runs(chosen, start)
    window, fields = (
        projection_window(runs),
        Numbers("Start", "the start", [runs[0].iterates[0].tolist()]),
    )
    view = Explorer([fields], lines=2.5)

    def draw(point: Vector, refit: bool = False) -> None:
        nonlocal window
        runs = projection_runs(chosen, point)
        window = projection_window(runs) if refit else window
        text = (
            paragraph("{}: {}", rule.capitalize(), run.message) for rule, run in zip(RULES, runs)
        )
        view._display(projection_pictures(runs, window), *text, handle=Handle("start", point))
        fields.write([point])

    view._on_drag = draw
    view._follow(lambda: draw(fields.read_vector(), refit=True), fields)
    return view
