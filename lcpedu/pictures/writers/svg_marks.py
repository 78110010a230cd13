"""Marks as SVG elements.

Shapes are in the pixels of the frame's area, and shrink with it. Words stand at percentages of it,
so they keep their size on a narrow screen.
"""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from html import escape

import numpy as np

from ...core.floats import Array
from ..frame import Frame
from ..marks import Arrows, Dots, Label, Line, Mark, Polygon, Tips
from ..palette import NONE, PAPER
from .shapes import DASHES, MARKERS, arrow_outlines, text_width
from .thinning import thinned_line, visible

# A role, and whether it is for text, to a colour.
Paint = Callable[..., str]

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_MOST_TIPS = 250


def layer(frame: Frame, marks: Sequence[Mark], paint: Paint) -> tuple[str, str]:
    """The shapes, and the words that lie on them."""
    labels = [mark for mark in marks if isinstance(mark, Label)]
    places = 100 * frame.pixels([label.at for label in labels]) / frame.area
    return (
        "".join(shape(frame, mark, paint) for mark in marks),
        "".join(
            words(label, x, y, paint)
            for label, (x, y) in zip(labels, places.tolist())
            if -5 < x < 105 and -5 < y < 105
        ),
    )


def shape(frame: Frame, mark: Mark, paint: Paint) -> str:
    match mark:
        case Line():
            return _line(frame, mark, paint)
        case Dots():
            d = _markers(frame, frame.pixels(mark.points), mark.marker, mark.size)
            edge = _stroke(mark.edge, mark.edge_width, paint)
            return _path(d, f'fill="{paint(mark.color)}"{edge}', glides=mark.glides)
        case Polygon():
            d = _rings(thinned_line(frame.pixels(ring)) for ring in mark.rings)
            opacity = f' fill-opacity="{mark.opacity}"' * (mark.opacity < 1)
            edge = _stroke(mark.edge, mark.edge_width, paint)
            return _path(d, f'fill="{paint(mark.color)}"{opacity}{edge}', mark.tag)
        case Arrows():
            return _path(_rings(arrow_outlines(frame, mark)), f'fill="{paint(mark.color)}"')
        case Tips():
            return _tips(frame, mark)
    return ""


def _path(d: str, look: str, tag: str = "", glides: bool = False) -> str:
    classes = f"{tag}{' lcp-glides' * glides}".strip()
    return f'<path {look}{_classes(classes)} d="{d}"/>' if d else ""


def _classes(tag: str) -> str:
    return f' class="{tag}"' if tag else ""


def _stroke(color: str, width: float, paint: Paint) -> str:
    return "" if color == NONE else f' stroke="{paint(color)}" stroke-width="{width:.3g}"'


def _filled(template: str, rows: Array) -> str:
    """One formatting call for all the rows, which is several times faster than one for each."""
    return template * len(rows) % tuple(rows.ravel().tolist())


def _polyline(pixels: Array) -> str:
    pieces = re.split(r"\S*nan\S* ", _filled("%.1f,%.1f ", pixels))
    return "".join(f"M{piece}" for piece in pieces if piece)


def _rings(rings: Iterable[Array]) -> str:
    return "".join(f"{d}Z" for ring in rings if (d := _polyline(ring)))


def _line(frame: Frame, line: Line, paint: Paint) -> str:
    pixels, opacity = frame.pixels(line.points), f' opacity="{line.opacity}"' * (line.opacity < 1)
    dash = " ".join(f"{k * line.width:.3g}" for k in DASHES.get(line.dash, ()))
    ends = f' stroke-dasharray="{dash}"' if dash else ' stroke-linecap="round"'
    look = f'fill="none"{_stroke(line.color, line.width, paint)}{ends}{opacity}'
    drawn = _path(_polyline(thinned_line(pixels)), look, line.tag, line.glides) * bool(line.width)
    if not line.marker:
        return drawn
    d = _markers(frame, pixels[:: line.every], line.marker, line.size)
    return drawn + _path(d, f'fill="{paint(line.color)}"{opacity}')


@lru_cache(maxsize=64)
def _marker(marker: str, size: float) -> str:
    if marker == "circle":
        r = size / 2
        return f"m{-r:g},0a{r:g},{r:g} 0 1 0 {size:g},0 {r:g},{r:g} 0 1 0 {-size:g},0"
    return f"m{_filled('%.1f,%.1f ', np.diff(size * MARKERS[marker], axis=0, prepend=0))}z"


def _markers(frame: Frame, pixels: Array, marker: str, size: float) -> str:
    return _filled("M%.1f,%.1f" + _marker(marker, size), pixels[visible(pixels, frame.area)])


def _tips(frame: Frame, tips: Tips) -> str:
    """Data for the view's script, which finds the point that is nearest to the pointer."""
    pixels = frame.pixels(tips.points)
    if not len(shown := visible(pixels, frame.area, _MOST_TIPS)):
        return ""
    numbers = np.reshape(tips.numbers, (len(pixels), -1))[shown]
    rows = _filled(
        "%.0f,%.0f" + ",%.6g" * numbers.shape[1] + " ", np.hstack([pixels[shown], numbers])
    )
    return f'<g data-words="{escape(json.dumps(tips.words))}" data-tips="{rows}"/>'


def text(words: str) -> str:
    # A dollar in its own element is one that MathJax cannot pair with another.
    return re.sub(r"[$\\]", r"<tspan>\g<0></tspan>", escape(words))


def words(label: Label, x: float, y: float, paint: Paint) -> str:
    """At x and y percent of the area."""
    lines, (right, up), size = label.words.split("\n"), label.offset, label.size
    look = f'fill="{paint(label.color, True)}" font-size="{size}" text-anchor="{_ANCHORS[label.align]}"'
    look += ' font-weight="600"' * label.bold
    if not label.box:
        look += f' stroke="{paint(PAPER)}" stroke-width="4" paint-order="stroke"'
    first = size * (0.35 - 0.6 * (len(lines) - 1)) - up
    set_out = "".join(
        f'<text x="{x:.2f}%" y="{y:.2f}%" dx="{right:.1f}" dy="{first + 1.2 * size * i:.1f}" '
        f"{look}{_classes(label.tag)}>{text(line)}</text>"
        for i, line in enumerate(lines)
    )
    if not (box := label.box):
        return set_out
    height = 1.2 * size * len(lines) + 7
    width = max(text_width(label.words, size) * (1 + 0.08 * label.bold) + 12, height)
    return (
        f'<rect x="{x:.2f}%" y="{y:.2f}%" width="{width:.0f}" height="{height:.0f}" '
        f'transform="translate({right - width / 2:.1f} {-up - height / 2:.1f})" '
        f'rx="{height / 2 if box.round else 6:.0f}" fill="{paint(box.color)}"'
        f"{_stroke(box.edge, box.edge_width, paint)}{_classes(label.tag)}/>{set_out}"
    )
