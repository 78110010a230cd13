"""The student's own work, checked."""

import ipywidgets as w

from .. import render
from ..core.problem import LCP, require_lcp
from ..render.document import outcome
from ..textbook.catalogue import example
from ..tutor.mistakes import find_mistake
from .kit.controls import example_chooser
from .kit.layout import Readout, beside, column, row
from .kit.view import View


def mistakes(problem: LCP | None = None, work: str = "") -> w.Widget:
    """Type your own pivots or dictionaries, and find the first slip."""
    view = View()
    menu = example_chooser(example("friedman-lp") if problem is None else require_lcp(problem))
    hint = "One pivot a line, such as\nz0 u1\nx1 x3\n\nor dictionaries, with a blank line between them."
    text, check = (
        w.Textarea(work, placeholder=hint, rows=11, layout={"width": "440px"}),
        w.Button(description="Check"),
    )
    statement, verdict = Readout(), Readout("lcp-large")
    view._arrange(
        row(menu, check), beside(text, column(statement, view._error, verdict, grow=True))
    )

    def judge() -> None:
        statement.show(*render.describe(menu.value, render.Style(brief=True)))
        verdict.show()
        if text.value.strip():
            found = find_mistake(menu.value, text.value)
            verdict.show(outcome(found.message if found else "All of that is right.", not found))

    view._attempt(judge)
    view._watch(judge, menu, check)
    return view
