"""A run as a file: a page that steps through it offline, or its picture."""

import io
from importlib.resources import files
from pathlib import Path
from typing import Any

from ..core import entries
from ..core.display import Shown
from ..formats.writing import PathLike, write_atomically

_MOST_SLIDES = 400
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
    from .. import render
    from ..render.writers import html
    from .slides import is_drawable, slides
    from .writers import svg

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
            raise ValueError("This run has no picture; a run of pivots or of iterates has one.")
        return _image(last, suffix)
    n = getattr(getattr(result, "problem", None), "n", 1)
    most = max(8, min(_MOST_SLIDES, 200_000 // n**2))
    steps = [k for k in range(deck.last + 1) if k < most - 5 or k > deck.last - 5]

    def slide(k: int) -> str:
        pictures = "".join(svg.fragment([picture]) for picture in deck.pictures(k))
        return (
            f'<article class="lcp-card" data-label="{deck.noun}: {k} of {deck.last}">'
            f"{html.fragment(deck.text(k))}<figure>{pictures}</figure></article>"
        )

    title = getattr(getattr(result, "problem", None), "title", "")
    frame = files("lcpedu.render").joinpath("slides.html").read_text("utf-8")
    body = f"<style>{html.stylesheet()}{svg.stylesheet()}</style>\n<h1>{html.text(title)}</h1>\n"
    return html.page(
        body + frame.replace("<!-- slides -->", "\n".join(map(slide, steps))), title or "lcpedu"
    ).encode()


def _image(pictures: Any, suffix: str) -> bytes:
    from .writers import svg

    if suffix == ".svg":
        return svg.document(pictures).encode()
    from .writers.matplotlib import figure

    stream = io.BytesIO()
    figure(pictures, stacked=True).savefig(stream, format=suffix[1:], dpi=200)
    return stream.getvalue()
