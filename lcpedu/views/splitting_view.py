"""A splitting to choose or type."""

from typing import Any

import ipywidgets as w

from ..core import floats
from ..core.exact import Vector
from ..core.problem import LCP, require_drawable
from ..iterative import splitting as splitting_method
from ..pictures.chart import SWEEPS_SHOWN
from ..pictures.problem import window_from
from ..pictures.splitting import splitting_pictures
from ..render.document import note, outcome
from ..render.splitting import splitting_regularity
from ..textbook.catalogue import example
from .kit.canvas import Handle
from .kit.controls import slider
from .kit.explorer import Explorer
from .kit.numbers import Numbers

_MOST_FIELDS = 4
_ABOUT_E = "$E$ keeps $z′ ≥ Ez$, so it matters only where an entry would fall faster than that."


def splitting(problem: LCP | None = None, B: Any = "lower") -> w.Widget:
    """Choose or type the B of a splitting M = B + C. If n = 2, drag the start."""
    problem = example("valley") if problem is None else require_drawable(problem)
    first = splitting_method.splitting(problem, B, max_iterations=0).B
    typed = problem.n <= _MOST_FIELDS
    parts = w.Dropdown(
        options=[*splitting_method.BANDS, "your own"],
        value=B if isinstance(B, str) else "your own",
        description="B",
    )
    fields = Numbers("", "B", floats.dense(first).tolist() if typed else [[0]])
    damping = slider("E", 0, 0, 0.95, 0.05, narrow=True)
    view = Explorer([parts, *[fields] * typed, damping], lines=3)
    start, planar = [0.0] * problem.n, problem.n == 2
    window = window_from(problem, start) if planar else None

    def draw() -> None:
        own = fields.read() if typed else first
        chosen = own if parts.value == "your own" else parts.value
        run = splitting_method.splitting(
            problem, chosen, E=damping.value, start=start, max_iterations=SWEEPS_SHOWN
        )
        if typed and chosen is not own:
            fields.write(floats.dense(run.B).tolist())
        view._display(
            splitting_pictures(run, window),
            outcome(run.message, run.success),
            *splitting_regularity(run),
            *[note(_ABOUT_E)] * bool(damping.value),
            handle=Handle("start", start, nonnegative=True) if planar else None,
        )

    def moved(point: Vector) -> None:
        start[:] = map(float, point)
        draw()

    def edited() -> None:
        parts.value = "your own"
        draw()

    view._on_drag, view._prefers_handle = moved, True
    view._follow(draw, parts, damping)
    view._watch(edited, fields)
    view._offer(lambda: problem, lambda: {"method": "splitting"})
    return view
