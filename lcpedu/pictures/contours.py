"""The level curves of a function on a grid, and the region between two levels."""

from typing import Any

import numpy as np

from ..core.floats import Array
from .geometry import broken
from .marks import Line
from .palette import FAINT


def _generator(xs: Array, ys: Array, values: Array) -> Any:
    import contourpy

    return contourpy.contour_generator(
        xs, ys, values, line_type="Separate", fill_type="OuterOffset"
    )


def level_curves(xs: Array, ys: Array, values: Array, levels: Any) -> Array:
    generator = _generator(xs, ys, values)
    return broken(curve for level in levels for curve in generator.lines(level))


def rings_between(xs: Array, ys: Array, values: Array, low: float, high: float) -> list[Array]:
    outlines, starts = _generator(xs, ys, values).filled(low, high)
    return [ring for points, at in zip(outlines, starts) for ring in np.split(points, at[1:-1])]


def contours(xs: Array, ys: Array, values: Array, count: int = 12) -> Line:
    """Spaced so that those of a quadratic look evenly spread."""
    finite, look = values[np.isfinite(values)], Line((), FAINT, 1.4)
    if not len(finite) or np.ptp(finite) == 0:
        return look
    bowl = values[1:-1, 1:-1].min() == values.min()
    levels = np.unique(np.quantile(finite, np.linspace(0.06, 0.98, count) ** (2 if bowl else 1)))
    return look.through(level_curves(xs, ys, values, levels))
