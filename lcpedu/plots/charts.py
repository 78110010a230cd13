"""Line charts, from a list of curves."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from . import marks, style
from .picture import CHART_MARGINS, TALL, Picture, layer


class Curve(NamedTuple):
    """With no `xs`, the values stand at 0, 1, 2, …"""

    label: str
    ys: Any
    look: dict[str, Any]
    xs: Any = None


def solid(color: str, marker: str = "") -> dict[str, Any]:
    return {"color": color, "marker": marker, "ms": 5}


def limit(color: str = style.INK) -> dict[str, Any]:
    """A theorem's bound is always dashed."""
    return {"color": color, "ls": "--", "lw": 1.8}


def tidy_length(count: int) -> float:
    """An axis length that changes seldom as `count` does."""
    return next(k * 10**p for p in range(1, 12) for k in (1, 2, 5) if k * 10**p >= count)


def chart(
    curves: Sequence[Curve],
    window: marks.Window,
    x_label: str,
    y_label: str,
    *,
    log: str = "",
    size: tuple[int, int] = TALL,
    cursor: float | None = None,
) -> Picture:
    keys = [(curve.label, curve.look) for curve in curves if curve.label]
    layers = [layer(_frame, window, x_label, y_label, log, keys), layer(_curves, curves, log)]
    layers += [] if cursor is None else [layer(marks.rule, cursor)]
    return Picture(
        layers,
        f"{', '.join(key for key, _ in keys) or y_label} against {x_label}.",
        size,
        CHART_MARGINS,
    )


def _frame(ax: Axes, window: marks.Window, x_label: str, y_label: str, log: str, keys: Any) -> None:
    marks.frame(ax, window, x_label, y_label, log)
    if keys:
        marks.legend(ax, keys)


def _curves(ax: Axes, curves: Sequence[Curve], log: str) -> None:
    bottom, top = ax.get_ylim()
    reach = (
        (bottom / 1e3, top * 1e3)
        if "y" in log
        else (bottom - 50 * (top - bottom), top + 50 * (top - bottom))
    )
    for curve in curves:
        ys = np.array(curve.ys, float).clip(*reach)
        xs = np.arange(len(ys)) if curve.xs is None else np.array(curve.xs, float)
        marks.line(ax, np.column_stack([xs, ys]), **{"markevery": 1 + len(ys) // 40} | curve.look)


def residual_chart(
    curves: Sequence[Curve], noun: str, size: tuple[int, int] = TALL, length: float = 0
) -> Picture:
    length = length or tidy_length(max((len(curve.ys) - 1 for curve in curves), default=1))
    return chart(curves, marks.Window(0, length, 1e-8, 1e2), noun, "residual", log="y", size=size)
