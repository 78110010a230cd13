"""Where a picture's marks stand: its window, its size and its axes."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..core import spelling
from ..core.floats import Array

# Pixels beyond this are out of sight, and would only slow a browser down.
_FAR = 1e5

Ticks = tuple[tuple[float, str], ...]


class Window(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def corners(self) -> Array:
        return np.array(self, float)[[[0, 2], [1, 2], [1, 3], [0, 3]]]

    def grid(self, count: int = 90) -> tuple[Array, ...]:
        return tuple(np.meshgrid(np.linspace(*self[:2], count), np.linspace(*self[2:], count)))


class Frame(NamedTuple):
    """Sizes are in CSS pixels. Margins are fixed, so that nothing shifts on an update.

    `log` names the axes, "x" or "y", that are logarithmic. If x is `counted`, its ticks are
    whole numbers. A `rigid` frame is laid out around its words, so on a narrow screen it
    scrolls and does not shrink.
    """

    window: Window
    size: tuple[int, int]
    margins: tuple[int, int, int, int] = (0, 0, 0, 0)  # left, right, bottom, top
    x_label: str = ""
    y_label: str = ""
    log: str = ""
    axes: bool = True
    y_ticks: Ticks = ()
    counted: bool = False
    rigid: bool = False

    @property
    def area(self) -> tuple[int, int]:
        left, right, bottom, top = self.margins
        return self.size[0] - left - right, self.size[1] - bottom - top

    @property
    def ticks(self) -> tuple[Ticks, Ticks]:
        across = _ticks(*self.window[:2], "x" in self.log)
        return (
            tuple(t for t in across if t[0] % 1 == 0 or not self.counted),
            self.y_ticks or _ticks(*self.window[2:], "y" in self.log),
        )

    @np.errstate(all="ignore")
    def pixels(self, points: Any) -> Array:
        """From the top left corner of the area. NaN stays NaN, and breaks a line."""
        (origin, unit, logged), found = _scales(self), as_points(points)
        if logged:
            found[:, logged] = np.log10(found[:, logged].clip(1e-320))
        found = (found - origin) / unit
        if abs(found).max(initial=0) <= _FAR:
            return found
        found = found.clip(-1e300, 1e300)
        # Pulled in along its own direction, so that a line towards it keeps its slope.
        return found / np.maximum(1, abs(found).max(axis=1, keepdims=True, initial=0) / _FAR)

    @np.errstate(all="ignore")
    def points(self, pixels: Any) -> Array:
        origin, unit, logged = _scales(self)
        found = origin + unit * as_points(pixels)
        found[:, logged] = 10 ** found[:, logged]
        return found


@lru_cache(maxsize=32)
def _scales(frame: Frame) -> tuple[Array, Array, list[int]]:
    logged = [i for i, name in enumerate("xy") if name in frame.log]
    ends = np.array(frame.window, float)[[[0, 3], [1, 2]]]
    ends[:, logged] = np.log10(ends[:, logged])
    return ends[0], (ends[1] - ends[0]) / frame.area, logged


def as_points(points: Any) -> Array:
    return np.array(points, float).reshape(-1, 2)


def _ticks(start: float, end: float, log: bool) -> Ticks:
    low, high = sorted((float(start), float(end)))
    if not 1e-300 < high - low < math.inf or (log and low <= 0):
        return ()
    if log:
        low, high = math.log10(low), math.log10(high)
        step = next((k for k in (1, 2, 3, 4, 5, 10, 20, 50) if high - low <= 6 * k), 100.0)
    else:
        power = 10.0 ** math.floor(math.log10((high - low) / 6))
        step = next(k * power for k in (1, 2, 5, 10, 20) if high - low <= 6.01 * k * power)
    places = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return tuple(
        (x, _spelled(x)) for k in places for x in [10.0 ** (k * step) if log else k * step]
    )


def _spelled(x: float) -> str:
    if x > 0 and abs((power := math.log10(x)) - round(power)) < 1e-9 and not -2.5 < power < 3.5:
        return "10" + spelling.superscript(round(power))
    return spelling.rounded(x, 6)
