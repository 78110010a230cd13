"""The thesis's tables, beside our own counts."""

from math import ceil

from ..textbook.thesis import TABLES, Row, ThesisTable
from .dispatch import Style, describe
from .document import Block, Part, grid, heading, math, note, vector


@describe.register
def _(table: ThesisTable, style: Style) -> list[Block]:
    theta, _, tau, _ = TABLES[table.number]

    def counts(row: Row) -> tuple[Part, Part]:
        if row.bound is None:
            return ("no data" if row.name == "EH3" else "not run"), ()
        return row.computed or "failed", ceil(row.bound)

    rows = [(row.name, row.n, vector(row.zeta), row.printed, *counts(row)) for row in table]
    head: list[Part] = ["problem", math("n"), math("ζ"), "printed", "computed", "bound"]
    return [
        heading(f"Table {table.number}: $θ = {theta}$, $τ = {tau}$"),
        grid(head, rows, "lrrrrr", compact=True),
        note("The random rows ER use fresh data of the same kind."),
    ]
