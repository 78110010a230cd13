"""A run as a file: a page that steps through it offline, or its picture."""

import io
from pathlib import Path
from typing import Any

from ..core import entries
from ..core.display import Shown
from ..formats.writing import PathLike, write_atomically

_MOST_SLIDES = 400
KINDS = (".html", ".svg", ".pdf", ".png")
# On paper, and with no scripts, the page has every step under the next.
_PAGE_STYLE = (
    "body{max-width:1180px!important;font-family:system-ui,sans-serif}h1{font-size:1.4em}"
    "@media screen{article:has(button)+.lcp-all-steps{display:none}}@media "
    "print{article.lcp-still{display:none}}"
)
# The keys work wherever the focus is.
_KEYS = 'onkeydown = (event) => document.querySelector(".lcp-stepper").onkeydown(event);'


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
    from .slides import is_drawable, slides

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

    return _page(deck, steps, getattr(getattr(result, "problem", None), "title", "")).encode()


def _page(deck: Any, steps: list[int], title: str) -> str:
    from ..render.writers import html
    from .player.assets import replay_script, stylesheet
    from .player.recording import Frame, canvas_traits, embedded, recording

    texts = [html.fragment(deck.text(k)) for k in steps]
    frames: list[Frame] = [
        {1: text, 2: canvas_traits(deck.pictures(k))} for k, text in zip(steps, texts)
    ]
    stepper = {
        "kind": "stepper",
        "slot": 0,
        "values": steps,
        "count": len(steps),
        "start": 0,
        "noun": deck.noun,
        "pause": 1600,
    }
    body = (
        f"<style>{stylesheet()}{_PAGE_STYLE}</style>\n<h1>{html.text(title)}</h1>\n"
        '<article class="lcp-card lcp-still lcp-view"><div data-slot="0"></div>'
        '<div class="lcp-box lcp-beside"><div class="lcp-grow lcp-large" data-slot="1"></div>'
        '<div class="lcp-canvas lcp-stack" data-slot="2"></div></div>'
        f"{embedded(recording([stepper], frames, glides=True))}</article>\n"
        f'<div class="lcp-all-steps">{"<hr>".join(texts)}</div>\n<script>{replay_script()}{_KEYS}</script>'
    )
    return html.page(body, title or "lcpedu")


def _image(pictures: Any, suffix: str) -> bytes:
    from .writers import svg

    if suffix == ".svg":
        return svg.document(pictures).encode()
    from .writers.matplotlib import figure

    stream = io.BytesIO()
    figure(pictures, stacked=True).savefig(stream, format=suffix[1:], dpi=200)
    return stream.getvalue()
