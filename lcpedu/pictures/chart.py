"""Line charts, from a list of curves."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from . import palette
from .frame import Frame, Window
from .marks import Key, Line, Mark, Picture, Tips

# Of a run that may never end.
SWEEPS_SHOWN = 200
# Charts that stand one above the other beside a square picture, or two abreast.
WIDE, TALL = (640, 290), (550, 400)
MARGINS = (70, 24, 46, 28)
# A theorem's bound is always dashed.
BOUND = Line((), palette.INK, 2.4, "dashed")


class Curve(NamedTuple):
    """With no `xs`, the values stand at 0, 1, 2, …"""

    label: str
    ys: Any
    look: Line
    xs: Any = None


def series_look(i: int) -> Line:
    marker = palette.MARKERS[i % len(palette.MARKERS)]
    return Line((), palette.series(i), 2.6, marker=marker, size=8)


def tidy_length(count: int) -> float:
    """An axis length that changes seldom as `count` does."""
    return next(k * 10**p for p in range(1, 12) for k in (1, 2, 5) if k * 10**p >= count)


def chart(
    curves: Sequence[Curve],
    window: Window,
    x_label: str,
    y_label: str,
    *,
    log: str = "",
    size: tuple[int, int] = TALL,
    counted: bool = False,
) -> Picture:
    frame = Frame(window, size, MARGINS, x_label, y_label, log, counted=counted)
    keys = [Key(curve.label, curve.look) for curve in curves if curve.label]
    what = ", ".join(key.words for key in keys) or y_label
    return Picture(frame, f"A chart of {what} against {x_label}.", traced(frame, curves), (), keys)


def traced(frame: Frame, curves: Sequence[Curve]) -> list[Mark]:
    marks: list[Mark] = []
    for label, values, look, places in curves:
        ys = np.array(values, float)
        xs = np.arange(len(ys)) if places is None else np.array(places, float)
        points = np.column_stack([xs, ys])
        every = max(look.every, 1 + len(ys) // 60) if look.width else 1
        # A logarithmic axis has no 0, so that stands on its floor.
        drawn = (
            np.column_stack([xs, np.where(ys == 0, frame.window.bottom, ys)])
            if "y" in frame.log
            else points
        )
        marks.append(look.through(drawn, every=every))
        if len(ys) > 2 or look.marker:
            what = label or frame.y_label
            marks.append(Tips(points, (f"{frame.x_label} ", f": {what} ", ""), points))
    return marks


def residual_chart(curves: Sequence[Curve], noun: str, what: str = "residual") -> Picture:
    length = tidy_length(max((len(curve.ys) - 1 for curve in curves), default=1))
    return chart(curves, Window(0, length, 1e-8, 1e2), noun, what, log="y")
