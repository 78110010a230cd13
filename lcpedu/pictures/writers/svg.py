"""A picture as SVG: in a page, whose theme it follows, or as a file of its own."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from importlib.resources import files

from ...render.writers import html
from .. import palette
from ..frame import Frame, Window
from ..marks import SMALL, TEXT, Dots, Key, Label, Line, Mark, Picture, Polygon, Tips
from . import svg_marks
from .shapes import text_width
from .svg_marks import Paint

Layer = tuple[str, str]

_EMPTY = ("", "")
_SAMPLE = Frame(Window(0, 24, 0, 18), (24, 18))
_KEY_ROW, _KEY_GAP = 22, 14
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@cache
def stylesheet() -> str:
    """For a page. The colours are declared on `.lcp-card`."""
    themes = (
        f".lcp-card{{{palette.declarations(palette.LIGHT)}}}"
        f"{html.DARK_PAGE} .lcp-card{{{palette.declarations(palette.DARK)}color-scheme:dark}}"
    )
    return files(__package__).joinpath("picture.css").read_text("utf-8") + themes


def layer(frame: Frame, marks: Sequence[Mark]) -> Layer:
    return svg_marks.layer(frame, marks, palette.variable)


def fragment(pictures: Sequence[Picture]) -> str:
    """HTML for a page that has the stylesheet."""
    return arranged(
        [
            framed(p, layer(p.frame, p.backdrop), layer(p.frame, p.marks), p.description)
            for p in pictures
        ]
    )


def arranged(parts: Sequence[str]) -> str:
    """Of three pictures, the last two share a column."""
    if len(parts) == 3:
        return f'{parts[0]}<div class="lcp-pair">{parts[1]}{parts[2]}</div>'
    return "".join(parts)


def framed(
    picture: Picture, backdrop: Layer = _EMPTY, marks: Layer = _EMPTY, label: str = ""
) -> str:
    """The legend is HTML, so that it wraps. A live view fills the layers in by itself."""
    frame, paint = picture.frame, palette.variable
    (left, right, bottom, top), (width, height) = frame.margins, frame.area
    keys = "".join(
        f"<span>{_sample_in_page(key.sample)}{html.text(key.words)}</span>"
        for key in picture.legend
    )
    return (
        f'<div class="lcp-picture{" lcp-rigid" * frame.rigid} mathjax_ignore tex2jax_ignore" '
        f'style="--width:{frame.size[0]}px">'
        f'<div class="lcp-key" style="min-height:{top}px;margin-right:{right}px">{keys}</div>'
        f'<div class="lcp-plot" style="margin:0 {right}px {bottom}px {left}px;aspect-ratio:{width}/{height}">'
        f'<svg role="img" aria-label="{escape(label)}" width="100%" height="100%">'
        f"{_content(frame, backdrop, marks, paint)}</svg></div></div>"
    )


def _content(frame: Frame, backdrop: Layer, marks: Layer, paint: Paint) -> str:
    shapes, words = (
        f'<g data-layer="0">{a}</g><g data-layer="1">{b}</g>' for a, b in zip(backdrop, marks)
    )
    area = '<svg viewBox="0 0 {} {}" preserveAspectRatio="none">'.format(*frame.area)
    return f'<g stroke-linejoin="round">{area}{shapes}</svg>{_axes(frame, paint)}{words}</g>'


@lru_cache(maxsize=32)
def _axes(frame: Frame, paint: Paint) -> str:
    if not frame.axes:
        return ""
    (xs, ys), window, lines, numbers = frame.ticks, frame.window, [], []
    for x, words in xs:
        at = f"{100 * frame.pixels((x, window.top))[0, 0] / frame.area[0]:.2f}%"
        lines.append(f'<rect x="{at}" y="100%" width="1" height="4"/>')
        numbers.append(f'<text x="{at}" y="100%" dy="20" text-anchor="middle">{words}</text>')
    for y, words in ys:
        at = f"{100 * frame.pixels((window.left, y))[0, 1] / frame.area[1]:.2f}%"
        lines.append(f'<rect x="-4" y="{at}" width="4" height="1"/>')
        numbers.append(
            f'<text x="-8" y="{at}" dy="5" text-anchor="end">{svg_marks.text(words)}</text>'
        )
    across = f'<text x="50%" y="100%" dy="40">{svg_marks.text(frame.x_label)}</text>'
    up = (
        f'<svg y="50%" overflow="visible"><text transform="rotate(-90)" y="{15 - min(frame.margins[0], 70)}">'
        f"{svg_marks.text(frame.y_label)}</text></svg>"
    )
    return (
        f'<rect width="100%" height="100%" fill="none" stroke="{paint(palette.FAINT)}"/>'
        f'<g fill="{paint(palette.MUTED)}" font-size="{SMALL - 1}">{"".join(lines + numbers)}</g>'
        f'<g fill="{paint(palette.INK)}" font-size="{TEXT}" text-anchor="middle">{across}{up}</g>'
    )


def _sample(sample: Line | Dots | Polygon, paint: Paint) -> str:
    marks: list[Mark]
    if isinstance(sample, Line):
        dot = sample.through([(12, 9)], width=0)
        marks = [sample.through([(2, 9), (22, 9)], marker="", glides=False), dot]
    elif isinstance(sample, Dots):
        marks = [sample._replace(points=[(12, 9)], size=min(sample.size, 19), glides=False)]
    else:
        marks = [sample._replace(rings=[Window(2, 22, 3, 15).corners])]
    return "".join(svg_marks.shape(_SAMPLE, mark, paint) for mark in marks)


@lru_cache(maxsize=64)
def _sample_in_page(sample: Line | Dots | Polygon | None) -> str:
    if sample is None:
        return ""
    return f'<svg viewBox="0 0 24 18" aria-hidden="true">{_sample(sample, palette.variable)}</svg>'


def document(pictures: Sequence[Picture]) -> str:
    """The pictures one above the other, in colours that any program can read."""
    paint, parts, y = palette.on_white, [], 0
    for picture in pictures:
        frame = picture.frame
        left, right, bottom, top = frame.margins
        rows = _key_rows(picture.legend, frame.size[0] - right)
        y += max(top, _KEY_ROW * len(rows) + 4 * bool(rows))
        parts += [
            _keys(row, frame.size[0] - right, y - _KEY_ROW * k)
            for k, row in enumerate(rows[::-1], 1)
        ]
        backdrop, marks = (
            svg_marks.layer(frame, marks, paint) for marks in (picture.backdrop, picture.marks)
        )
        area = 'x="{}" y="{}" width="{}" height="{}"'.format(left, y, *frame.area)
        parts.append(
            f'<svg {area} overflow="visible">{_content(frame, backdrop, marks, paint)}</svg>'
        )
        y += frame.area[1] + bottom
    title = " ".join(picture.description for picture in pictures)
    width = max(picture.frame.size[0] for picture in pictures)
    return _NOT_IN_XML.sub(
        "\ufffd",
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{y}" viewBox="0 0 {width} {y}" '
        f'font-family="Helvetica, Arial, sans-serif"><title>{escape(title)}'
        f'</title><rect width="100%" height="100%" fill="{paint(palette.PAPER)}"/>{"".join(parts)}</svg>\n',
    )


def thumbnail(picture: Picture) -> str:
    """Its plot alone, small and with no background, light or dark as the page around it is."""
    frame = picture.frame._replace(axes=False)
    colors = (
        f"svg{{{palette.declarations(palette.LIGHT)}}}@media "
        f"(prefers-color-scheme:dark){{svg{{{palette.declarations(palette.DARK)}}}}}"
    )
    layers = (
        layer(
            frame,
            [
                m
                for m in marks
                if not isinstance(m, Tips) and (frame.rigid or not isinstance(m, Label))
            ],
        )
        for marks in (picture.backdrop, picture.marks)
    )
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" font-family="sans-serif">'.format(
            *frame.area
        )
        + f"<style>{colors}</style>{_content(frame, next(layers), next(layers), palette.variable)}</svg>\n"
    )


def _key_width(key: Key) -> float:
    return 28 * (key.sample is not None) + text_width(key.words, SMALL) + _KEY_GAP


def _key_rows(keys: Sequence[Key], room: int) -> list[list[Key]]:
    rows: list[list[Key]] = []
    for key in keys:
        if not rows or sum(map(_key_width, [*rows[-1], key])) > room + _KEY_GAP:
            rows.append([])
        rows[-1].append(key)
    return rows


def _keys(keys: Sequence[Key], right: int, y: int) -> str:
    x, parts = right + _KEY_GAP - sum(map(_key_width, keys)), []
    for key in keys:
        sample = _sample(key.sample, palette.on_white) if key.sample else ""
        words = (
            f'<text x="{28 * bool(sample)}" y="14" font-size="{SMALL}">{escape(key.words)}</text>'
        )
        parts.append(f'<g transform="translate({x:.0f} {y})">{sample}{words}</g>')
        x += _key_width(key)
    return "".join(parts)
