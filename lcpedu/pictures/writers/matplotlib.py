"""Pictures as a matplotlib figure, with no pyplot involved."""

import io
import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.text import Text
from matplotlib.transforms import offset_copy

from .. import palette
from ..frame import Frame, as_points
from ..marks import SMALL, TEXT, Arrows, Dots, Key, Label, Line, Mark, Picture, Polygon
from ..palette import on_white
from .shapes import DASHES, arrow_outlines, text_width

# A picture's pixels to the inch, and so a pixel in points.
DPI = 100
_PIXEL = 72 / DPI
# matplotlib's own font is wider than a browser's.
_FONT = 0.92 * _PIXEL
_MARKERS = {
    "circle": "o",
    "square": "s",
    "diamond": "D",
    "up": "^",
    "down": "v",
    "star": "*",
    "plus": "P",
}


class StaticFigure(Figure):
    """A figure that shows itself in a notebook."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=2 * DPI)
        return image.getvalue(), {"width": round(self.get_figwidth() * DPI)}


def figure(pictures: Sequence[Picture], stacked: bool = False) -> Figure:
    """Side by side unless `stacked`; of three, the last two share a column."""
    columns: list[Sequence[Picture]] = [[picture] for picture in pictures]
    if stacked or len(pictures) == 3:
        columns = [pictures] if stacked else [pictures[:1], pictures[1:]]
    widths = [max(picture.frame.size[0] for picture in column) for column in columns]
    height = max(sum(map(_height, column)) for column in columns)
    whole = StaticFigure(figsize=(sum(widths) / DPI, height / DPI), dpi=DPI, facecolor="white")
    FigureCanvasAgg(whole)
    for i, column in enumerate(columns):
        for picture, down in zip(column, itertools.accumulate(map(_height, column))):
            left, _, bottom, _ = picture.frame.margins
            place = sum(widths[:i]) + left, height - down + bottom, *picture.frame.area
            _draw(whole.add_axes(np.divide(place, (sum(widths), height) * 2)), picture)
    return whole


def _key_columns(picture: Picture) -> int:
    widths = sorted((text_width(key.words, SMALL) + 36 for key in picture.legend), reverse=True)
    room = picture.frame.size[0] - picture.frame.margins[1]
    return max(1, sum(total <= room for total in itertools.accumulate(widths)))


def _height(picture: Picture) -> int:
    more_rows = max(0, len(picture.legend) - 1) // _key_columns(picture)
    return picture.frame.size[1] + 20 * more_rows


def _draw(ax: Axes, picture: Picture) -> None:
    _frame(ax, picture.frame)
    for k, mark in enumerate([*picture.backdrop, *picture.marks]):
        if artist := _artist(ax, picture.frame, mark):
            ax.add_artist(artist).set_zorder(1 + k / 1e5 + 3 * isinstance(mark, Label))
    if picture.legend:
        _legend(ax, picture.legend, _key_columns(picture))


def _frame(ax: Axes, frame: Frame) -> None:
    scales = {f"{name}scale": "log" for name in frame.log}
    ax.set(**scales, xlim=frame.window[:2], ylim=frame.window[2:], autoscale_on=False)
    if not frame.axes:
        ax.set_axis_off()
        return
    ax.minorticks_off()
    ax.tick_params(labelsize=(SMALL - 1) * _FONT, colors=on_white(palette.MUTED), length=3)
    ax.spines[:].set_color(on_white(palette.FAINT))
    for axis, ticks, words in zip(
        (ax.xaxis, ax.yaxis), frame.ticks, (frame.x_label, frame.y_label)
    ):
        axis.set_ticks([x for x, _ in ticks], [text for _, text in ticks], parse_math=False)
        axis.set_label_text(
            words, fontsize=TEXT * _FONT, color=on_white(palette.INK), parse_math=False
        )
        axis.labelpad = 2


def _in_reach(frame: Frame, points: Any) -> Any:
    """The points themselves, unless they are so far out that matplotlib would overflow."""
    points, pixels = as_points(points), frame.pixels(points)
    return np.where((abs(pixels) < 9e4).all(axis=1, keepdims=True), points, frame.points(pixels))


def _artist(ax: Axes, frame: Frame, mark: Mark) -> Artist | None:
    match mark:
        case Line() | Dots():
            return Line2D(*_in_reach(frame, mark.points).T, **_line_look(mark))
        case Polygon():
            return _patch([_in_reach(frame, ring) for ring in mark.rings], mark)
        case Arrows():
            rings = [frame.points(outline) for outline in arrow_outlines(frame, mark)]
            return _patch(rings, Polygon((), mark.color))
        case Label() if (abs(frame.pixels(mark.at)[0] / frame.area - 0.5) < 0.55).all():
            return _text(ax, mark)
    return None


def _line_look(mark: Line | Dots) -> dict[str, Any]:
    size = mark.size * _PIXEL * (0.9 if mark.marker in ("square", "diamond") else 1)
    look = {"color": on_white(mark.color), "marker": _MARKERS.get(mark.marker), "ms": size}
    if isinstance(mark, Dots):
        return look | {"ls": "none", "mec": on_white(mark.edge), "mew": mark.edge_width * _PIXEL}
    dash = (0, DASHES[mark.dash]) if mark.dash else "-" if mark.width else "none"
    line = {"lw": mark.width * _PIXEL, "ls": dash, "alpha": mark.opacity, "solid_capstyle": "round"}
    return look | line | {"mew": 0, "markevery": mark.every}


def _patch_look(mark: Polygon) -> dict[str, Any]:
    fill = mark.color if mark.color == palette.NONE else (on_white(mark.color), mark.opacity)
    return {"fc": fill, "ec": on_white(mark.edge), "lw": mark.edge_width * _PIXEL}


def _patch(rings: Sequence[Any], look: Polygon) -> Artist | None:
    paths = [Path([*ring, ring[0]], closed=True) for ring in rings if len(ring)]
    return PathPatch(Path.make_compound_path(*paths), **_patch_look(look)) if paths else None


def _text(ax: Axes, label: Label) -> Text:
    text = Text(*as_points(label.at)[0], label.words, parse_math=False, clip_on=False)
    text.set(
        color=on_white(label.color, True),
        size=label.size * _FONT,
        weight="bold" if label.bold else "normal",
        ha=label.align,
        va="center_baseline",
        transform=offset_copy(ax.transData, ax.figure, *np.divide(label.offset, DPI)),
    )
    if box := label.box:
        look = _patch_look(Polygon((), box.color, 1, box.edge, box.edge_width))
        text.set_bbox(look | {"boxstyle": "circle,pad=0.25" if box.round else "round,pad=0.3"})
    else:
        text.set_path_effects([withStroke(linewidth=4 * _PIXEL, foreground="white")])
    return text


def _legend(ax: Axes, keys: Sequence[Key], columns: int) -> None:
    """Above the axes, where it hides nothing."""

    def handle(sample: Line | Dots | Polygon | None) -> Artist:
        if sample is None or isinstance(sample, Polygon):
            return Patch(**_patch_look(sample or Polygon()))
        return Line2D([], [], **_line_look(sample))

    box = ax.legend(
        [handle(key.sample) for key in keys], [""] * len(keys),
        loc="lower right", bbox_to_anchor=(1, 1), ncols=columns, frameon=False, fontsize=SMALL * _FONT,
        borderpad=0.15, borderaxespad=0.1, columnspacing=0.8, labelspacing=0.2,
        handlelength=1.4, handletextpad=0.35,
    )  # fmt: skip
    for text, key in zip(box.get_texts(), keys):
        text.set(text=key.words, parse_math=False)
