"""Methods side by side, and the thesis's tables."""

from math import ceil

from ..methods import Comparison, Trial
from ..textbook.thesis import TABLES, Row, ThesisTable
from .dispatch import Style, describe
from .document import Block, Cell, Part, Table, cell, grid, heading, math, note, vector
from .problems import title
from .rounding import short


@describe.register
def _(comparison: Comparison, style: Style) -> list[Block]:
    words = ("method", "status", "iterations", "milliseconds", "error", "hypothesis that fails")
    head = [cell(word, side) for word, side in zip(words, "llrrrl")]  # type: ignore[arg-type]
    rows = [
        [each.marked("compact") for each in _trial(name, trial)]
        for name, trial in comparison.items()
    ]
    return [*title(comparison.problem), Table([head, *rows], headed=True)]


def _trial(name: str, trial: Trial) -> list[Cell]:
    result, why = trial.result, cell(trial.unmet, "l")
    if result is None or trial.seconds is None:
        return [cell(name, "l"), cell("not run", "l"), cell(), cell(), cell(), why]
    status = cell(result.status.replace("_", " "), "l", "chosen" if result.success else "leaving")
    error = () if trial.error is None else short(trial.error, 1)
    return [
        cell(name, "l"),
        status,
        cell(result.iterations),
        cell(short(1e3 * trial.seconds, 2)),
        cell(error),
        why,
    ]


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
