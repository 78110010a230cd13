"""The tables of Drummer's thesis."""

import ipywidgets as w

from ..pictures.thesis import thesis_picture
from ..render import Style, describe
from ..textbook import thesis
from ..textbook.catalogue import example
from .kit.controls import switch
from .kit.explorer import Explorer


def thesis_table(number: int = 1) -> w.Widget:
    """Drummer's tables beside our own counts. The long rows run on request."""
    first = thesis.thesis_table(number)
    which = switch({f"Table {k}": k for k in thesis.TABLES}, number)
    button = w.Button(description="Run the long rows")
    view, tables = Explorer([which, button], text_beside=True), {number: first}

    def keep(table: thesis.ThesisTable) -> None:
        tables[table.number] = table
        draw()

    def draw() -> None:
        table = tables.setdefault(
            which.value, tables.get(which.value) or thesis.thesis_table(which.value)
        )
        view._display([thesis_picture(table)], *describe(table, Style()))

    def run_long() -> None:
        chosen = which.value
        view._busy.run(lambda: thesis.thesis_table(chosen, long=True), keep)

    view._follow(draw, which)
    view._watch(run_long, button)
    view._offer(lambda: example("drummer-eh1"), lambda: {"method": "full-newton"})
    return view
