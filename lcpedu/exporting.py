"""A run as a file: a page that steps through it offline, or its picture."""

import base64
import io
from importlib.resources import files
from pathlib import Path
from typing import Any

from .core import entries
from .core.display import Shown
from .formats.writing import PathLike, write_atomically

_MOST_SLIDES, _MOST_PICTURED = 400, 60
KINDS = (".html", ".svg", ".pdf", ".png")


def export(
    result: Any, path: PathLike, *, notation: str = "dictionary", epsilon: bool | None = None
) -> None:
    """Write one .html file that steps through a run, or its last picture as .svg, .pdf or .png.

    The page needs no Python and no network. Of a long run it keeps the first and last steps.
    """
    suffix = entries.choice(Path(path).suffix.lower(), "The file's ending", KINDS)
    write_atomically(path, exported(result, suffix, notation, epsilon))


def exported(
    result: Any, suffix: str, notation: str = "dictionary", epsilon: bool | None = None
) -> bytes:
    from . import render
    from .plots.slides import is_drawable, slides
    from .render.writers import html

    if not isinstance(result, Shown):
        raise ValueError(f"The result is {entries.quoted(result)}; expected the run of a method.")
    deck = slides(result, render.style(notation, epsilon))
    last = deck.pictures(deck.last)
    if suffix != ".html":
        if not last and not is_drawable(result):
            raise ValueError(
                "This problem's numbers are too large or too small to draw; rescale it."
            )
        if not last:
            raise ValueError(
                "This run has no picture; only a problem with n = 2, or a float run, has one."
            )
        return _image(last, suffix)
    most = (
        _MOST_PICTURED
        if last
        else max(
            8, min(_MOST_SLIDES, 200_000 // getattr(getattr(result, "problem", None), "n", 1) ** 2)
        )
    )
    steps = [k for k in range(deck.last + 1) if k < most - 5 or k > deck.last - 5]

    def slide(k: int) -> str:
        pictures = deck.pictures(k)
        source = base64.b64encode(_image(pictures, ".svg")).decode() if pictures else ""
        alt = html.attribute(" ".join(picture.description for picture in pictures))
        image = f'<img alt="{alt}" src="data:image/svg+xml;base64,{source}">' * bool(pictures)
        return (
            f'<article data-label="{deck.noun}: {k} of '
            f'{deck.last}">{html.fragment(deck.text(k))}{image}</article>'
        )

    title = getattr(getattr(result, "problem", None), "title", "")
    frame = files("lcpedu.render").joinpath("slides.html").read_text("utf-8")
    body = f"<style>{html.stylesheet()}</style>\n<h1>{html.text(title)}</h1>\n"
    return html.page(
        body + frame.replace("<!-- slides -->", "\n".join(map(slide, steps))), title or "lcpedu"
    ).encode()


def _image(pictures: Any, suffix: str) -> bytes:
    from .plots.picture import figure

    stream = io.BytesIO()
    figure(pictures).savefig(stream, format=suffix[1:], dpi=200)
    return stream.getvalue()
