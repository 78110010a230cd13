"""Problems and runs as text, HTML and LaTeX.

An object is first described as a document; then one of three writers gives it a format.
"""

from .. import entries
from . import (
    applications,
    enumerations,
    float_runs,
    games,
    html,
    latex,
    pivot_runs,
    problems,
    programs,
    tables,
    text,
    theory,
)
from .dispatch import Style, describe
from .notations import NOTATIONS

_WRITERS = {"text": text.write, "html": html.write, "latex": latex.write}


def style(notation: str, epsilon: bool | None, brief: bool = False) -> Style:
    if epsilon not in (None, True, False):
        raise ValueError(f"epsilon is {entries.quoted(epsilon)}; expected True, False or None.")
    return Style(entries.choice(notation, "notation", NOTATIONS), epsilon, brief)


def write(
    thing: object,
    form: str,
    notation: str = "dictionary",
    epsilon: bool | None = None,
    *,
    brief: bool = False,
    standalone: bool = False,
) -> str:
    written = _WRITERS[form](describe(thing, style(notation, epsilon, brief)))
    if standalone and form == "html":
        return html.page(
            written, getattr(getattr(thing, "problem", thing), "title", "") or "lcpedu"
        )
    return latex.page(written) if standalone and form == "latex" else written
