"""The scripts and the style of the views."""

from functools import cache
from pathlib import Path

from ...pictures.writers import svg
from ...render.writers import html


def _read(name: str) -> str:
    return Path(__file__).with_name(name).read_text("utf-8")


def script(*names: str) -> str:
    """A widget's module: `link.js`, which defines its `initialize`, and then its own files."""
    return "\n".join(map(_read, ("link.js", *names)))


@cache
def stylesheet() -> str:
    tracks = "".join(f".lcp-safe-{k}{{--safe:{k}%}}" for k in range(101))
    return html.stylesheet() + svg.stylesheet() + _read("views.css") + tracks
