"""Marks that many pictures share: frames, labels, arrows, legends and regions."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import contourpy
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator
from matplotlib.transforms import offset_copy

from ..core import spelling
from ..core.floats import Array
from . import style

Point = Sequence[Any] | Array


class Window(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float

    @property
    def corners(self) -> Array:
        return np.array(self)[[[0, 2], [1, 2], [1, 3], [0, 3]]]

    def grid(self, count: int = 90) -> tuple[Array, ...]:
        return tuple(np.meshgrid(np.linspace(*self[:2], count), np.linspace(*self[2:], count)))


def round_up(x: float) -> float:
    """The next tidy number: 1, 1.5, 2, 3, 4, 5, 6 or 8 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(x))
    return next(k * power for k in (1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15) if k * power >= x)


def quadrant(points: Iterable[Point], room: float = 1.3) -> Window:
    """A square on the positive quadrant that holds `points`."""
    size = round_up(room * max((float(x) for point in points for x in point), default=0) or 1)
    return Window(-0.06 * size, size, -0.06 * size, size)


def square(points: Iterable[Point], room: float = 0.22) -> Window:
    """A square around `points`, with that fraction of their spread to spare on each side."""
    array = np.array([[float(x) for x in point] for point in points])
    (x, y), half = (
        (array.min(axis=0) + array.max(axis=0)) / 2,
        (np.ptp(array, axis=0).max() or 2) * (0.5 + room),
    )
    return Window(x - half, x + half, y - half, y + half)


def bare(ax: Axes, window: Window) -> None:
    """A drawing board with no axes."""
    ax.set(xlim=window[:2], ylim=window[2:], autoscale_on=False)
    ax.set_axis_off()


def frame(ax: Axes, window: Window, x_label: str, y_label: str, log: str = "") -> None:
    """Fixed limits and labels. `log` names the axes, "x" or "y", that are logarithmic."""
    for name, axis, words in (("x", ax.xaxis, x_label), ("y", ax.yaxis, y_label)):
        if name in log:
            ax.set(**{f"{name}scale": "log"})
            axis.set_major_locator(LogLocator(numticks=6))
            axis.set_minor_locator(NullLocator())
        else:
            axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(FuncFormatter(_tick))
        axis.set_label_text(words, fontsize=style.TEXT, color=style.INK, parse_math=False)
        axis.labelpad = 2
    ax.set(xlim=window[:2], ylim=window[2:], autoscale_on=False)


def _tick(x: float, _: object) -> str:
    if x > 0 and (power := math.log10(x)) == round(power) and not -2 <= power <= 3:
        return "10" + spelling.superscript(round(power))
    return spelling.rounded(x, 6)


def plane(ax: Axes, window: Window, x_name: str, y_name: str) -> None:
    frame(ax, window, spelling.name(x_name), spelling.name(y_name))
    ax.axhline(0, color=style.MUTED, lw=0.8, zorder=1)
    ax.axvline(0, color=style.MUTED, lw=0.8, zorder=1)


def line(ax: Axes, points: Any, **look: Any) -> None:
    """A line through `points`; cheaper than `ax.plot`, which rescales the axes."""
    xs, ys = np.asarray(points, float).reshape(-1, 2).T
    ax.add_artist(Line2D(xs, ys, **({"lw": style.LINE, "zorder": 3} | look)))


def dots(ax: Axes, points: Any, color: str, size: float = 9, **look: Any) -> None:
    defaults = {"ls": "none", "marker": "o", "ms": size, "mec": "white", "zorder": 6}
    line(ax, points, color=color, **(defaults | look))


def star(ax: Axes, points: Any) -> None:
    dots(ax, points, style.SOLUTION, 19, marker="*", zorder=7)


def cursor(ax: Axes, points: Any, size: float = 11) -> None:
    """The point that a slider picks."""
    dots(ax, points, style.YELLOW, size, mec=style.INK, mew=size / 7, zorder=9)


def rule(ax: Axes, x: float) -> None:
    """Where a slider stands."""
    line(ax, [(x, y) for y in ax.get_ylim()], color=style.INK, lw=1.5, zorder=2)


def label(
    ax: Axes, at: Point, words: str, offset: Point = (0, 0), boxed: bool = False, **look: Any
) -> None:
    """Text at a point, moved by `offset` in points. It is never parsed as mathematics."""
    defaults: dict[str, Any] = {"ha": "center", "va": "center", "zorder": 8, "color": style.INK}
    if boxed:
        defaults["bbox"] = {"fc": "white", "ec": "none", "alpha": 0.92, "pad": 1.5}
    moved = offset_copy(ax.transData, ax.figure, *offset, units="points")  # type: ignore[arg-type, misc]
    text = Text(float(at[0]), float(at[1]), words, size=style.TEXT, parse_math=False)
    text.update(defaults | look | {"transform": moved})
    ax.add_artist(text).set_clip_on(False)


def polygons(ax: Axes, shapes: Sequence[Any], **look: Any) -> None:
    ax.add_collection(PolyCollection(shapes, **({"lw": 0, "zorder": 0.5} | look)), autolim=False)


def arrows(ax: Axes, pairs: Iterable[tuple[Point, Point]], color: str, width: float = 3) -> None:
    """Straight arrows, `width` pixels wide, as one collection: patches are slow to draw."""
    unit = width * ax.figure.dpi / 100
    shapes = []
    for pair in pairs:
        tail, tip = ax.transData.transform(np.asarray(pair, float))
        length = float(np.hypot(*(tip - tail)))
        if length > 1:
            along = (tip - tail) / length
            across = unit * np.array([-along[1], along[0]])
            neck = tip - along * min(4.5 * unit, length)
            side = [(tail, 0.5), (neck, 0.5), (neck, 2)]
            outline = [*(p + k * across for p, k in side), tip]
            outline += [p - k * across for p, k in reversed(side)]
            shapes.append(ax.transData.inverted().transform(outline))
    polygons(ax, shapes, facecolors=color, zorder=4)


def legend(ax: Axes, keys: Sequence[tuple[str, Artist | dict[str, Any]]], **look: Any) -> None:
    """A key above the axes, where it hides nothing. A dict stands for a line with that look."""
    handles = [Line2D([], [], **key) if isinstance(key, dict) else key for _, key in keys]
    defaults = {"loc": "lower right", "bbox_to_anchor": (1, 1), "ncols": len(keys)}
    spacing = {"borderpad": 0.15, "borderaxespad": 0.1, "columnspacing": 0.9, "labelspacing": 0.2}
    size = {"handlelength": 1.5, "handletextpad": 0.4, "fontsize": style.SMALL, "frameon": False}
    box = ax.legend(handles, [""] * len(keys), **(defaults | spacing | size | look))
    for text, (words, _) in zip(box.get_texts(), keys):
        text.set(text=words, parse_math=False)


def notice(ax: Axes, words: str) -> None:
    """Why there is nothing to see."""
    at = (ax.transAxes + ax.transData.inverted()).transform((0.5, 0.5))
    label(ax, at, textwrap.fill(words, 40), boxed=True, color=style.MUTED)


def clipped(window: Window, A: Any, b: Any) -> Array:
    """The corners of the part of `window` where b + Ax ≥ 0."""
    shape = window.corners
    for row, constant in zip(np.asarray(A, float), np.asarray(b, float)):
        values, kept = shape @ row + constant, []
        for i in range(len(shape)):
            if values[i - 1] * values[i] < 0:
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


def boundary(ax: Axes, window: Window, row: Any, constant: float, words: str, at: float) -> None:
    """The line constant + row·x = 0, labelled the fraction `at` of the way along."""
    ends = chord(window, row, constant)
    if len(ends):
        ends = ends[np.argsort(np.hypot(*ends.T))]
        line(ax, ends, color=style.MUTED, lw=1.3, zorder=1.5)
        where = ends[0] + at * (ends[1] - ends[0])
        inset = 0.11 * (window.right - window.left)
        where = where.clip(window.corners[0] + (inset, inset / 3), window.corners[2] - inset / 1.5)
        label(ax, where, words, boxed=True, color=style.MUTED, size=style.SMALL, zorder=2)


def contours(ax: Axes, xs: Array, ys: Array, values: Array, count: int = 12) -> None:
    """Level curves, spaced so that those of a quadratic look evenly spread."""
    finite = values[np.isfinite(values)]
    if len(finite) and np.ptp(finite) > 0:
        bowl = values[1:-1, 1:-1].min() == values.min()
        levels = np.unique(
            np.quantile(finite, np.linspace(0.06, 0.98, count) ** (2 if bowl else 1))
        )
        level_lines(ax, xs, ys, values, levels, style.FAINT)


def level_lines(ax: Axes, xs: Array, ys: Array, values: Array, levels: Any, color: str) -> None:
    generator = contourpy.contour_generator(xs, ys, values, line_type="Separate")
    curves = [curve for level in levels for curve in generator.lines(level)]
    ax.add_collection(LineCollection(curves, colors=color, linewidths=1.1, zorder=1), autolim=False)
