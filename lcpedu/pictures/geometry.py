"""Windows that hold given points, and the parts of them that lines cut off."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..core.floats import Array
from .frame import Window


def round_up(x: float) -> float:
    """The next tidy number: 1, 1.5, 2, 3, 4, 5, 6 or 8 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(x))
    return next(k * power for k in (1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15) if k * power >= x)


def quadrant(points: Iterable[Any], room: float = 1.3) -> Window:
    """A square on the positive quadrant that holds `points`."""
    size = round_up(room * max((float(x) for point in points for x in point), default=0) or 1)
    return Window(-0.06 * size, size, -0.06 * size, size)


def square(points: Iterable[Any], room: float = 0.22) -> Window:
    """A square around `points`, with that fraction of their spread to spare on each side."""
    array = np.array([[float(x) for x in point] for point in points])
    x, y = (array.min(axis=0) + array.max(axis=0)) / 2
    half = (np.ptp(array, axis=0).max() or 2) * (0.5 + room)
    return Window(x - half, x + half, y - half, y + half)


def arc(start: float, end: float, radius: float, count: int = 25) -> Array:
    angles = np.linspace(start, end, count)
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def circle(centre: Array, radius: float) -> Array:
    return centre + arc(0, 2 * np.pi, radius, 120)


def unit(v: Any) -> Array:
    v = np.array(v, float)
    return v / (np.hypot(*v) or 1)


def clipped(window: Window, A: Any, b: Any) -> Array:
    """The corners of the part of `window` where b + Ax ≥ 0."""
    shape = window.corners
    for row, constant in zip(np.asarray(A, float), np.asarray(b, float)):
        values, kept = shape @ row + constant, []
        for i in range(len(shape)):
            if np.sign(values[i - 1]) * np.sign(values[i]) < 0:
                t = values[i - 1] / (values[i - 1] - values[i])
                kept.append(shape[i - 1] + t * (shape[i] - shape[i - 1]))
            if values[i] >= 0:
                kept.append(shape[i])
        shape = np.array(kept).reshape(-1, 2)
    return shape


def chord(window: Window, row: Any, constant: float) -> Array:
    """The ends of the line constant + row·x = 0 within `window`; none if it misses."""
    row = np.asarray(row, float)
    shape = clipped(window, [row], [constant])
    size = abs(row).max() * abs(np.array(window)).max()
    ends = shape[abs(shape @ row + constant) <= 1e-9 * size]
    return ends if size and len(ends) == 2 else ends[:0]


def broken(pieces: Iterable[Any]) -> Array:
    """Many lines as one, with a gap after each."""
    gap = [(np.nan, np.nan)]
    return np.vstack([gap, *(part for piece in pieces for part in (piece, gap))])
