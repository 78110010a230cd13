"""Drummer's tables 1 to 4, recomputed. His random data is not printed, so ours is drawn afresh."""

from typing import NamedTuple

import numpy as np

from ..core import entries
from ..core.display import Shown
from ..core.problem import LCP
from ..core.progress import tick
from ..interior.full_newton import full_newton
from .lcps import LCPS

# For each table: θ as written and as a function of n, τ, and the rows (name, n, ζ, iterations).
_UNIT = (1, 1)
_SHORT = ("1/(12n)", lambda n: 1 / (12 * n))


def _rows(
    names: str, sizes: tuple[int, ...], counts: tuple[int, ...]
) -> list[tuple[str, int, tuple[int, int], int]]:
    return [(name, n, _UNIT, count) for name, n, count in zip(names.split(), sizes, counts)]


_LATER = "EH1 ER2 ER3 ER4 ER5 ER6 ER7"
TABLES = {
    1: (
        *_SHORT,
        "1/4",
        _rows(
            "EH1 ER2 EH3 ER4 ER5 ER6 ER7 ER8 ER9",
            (3, 3, 5, 5, 5, 10, 50, 100, 200),
            (374, 366, 644, 709, 714, 1609, 10559, 23197, 50548),
        ),
    ),
    2: (
        *_SHORT,
        "1/4",
        [("EH1", 3, (2, 3), 430), ("EH1", 3, (7, 15), 532), ("EH1", 3, (100, 48), 667)],
    ),
    3: (
        "1/√(12n)",
        lambda n: (12 * n) ** -0.5,
        "1/4",
        _rows(_LATER, (3, 5, 5, 10, 50, 100, 200), (58, 83, 86, 144, 423, 661, 1023)),
    ),
    4: (
        "1/√(6n)",
        lambda n: (6 * n) ** -0.5,
        "1/3",
        _rows(_LATER, (3, 3, 5, 10, 50, 100, 200), (57, 39, 59, 98, 297, 464, 720)),
    ),
}
# A row is long if its iterations times n² exceed this.
_LONG = 3e6


class Row(NamedTuple):
    """`computed` and `bound` are None for a long row that was not run, and for EH3."""

    name: str
    n: int
    zeta: tuple[int, int]
    printed: int
    computed: int | None = None
    bound: float | None = None


class ThesisTable(Shown, list[Row]):
    """A list of rows that displays as a table."""

    number: int


def random_problem(n: int, seed: int) -> LCP:
    """As in the thesis: M = AᵀA and q, with the entries of A and q uniform between 0 and 1."""
    rng = np.random.RandomState(seed)  # unlike default_rng, its stream never changes
    A = rng.rand(n, n)
    return LCP(A.T @ A, rng.rand(n))


def thesis_table(number: int, *, long: bool = False) -> ThesisTable:
    """One of the four tables, beside our own counts. `long` runs the slow rows too.

    >>> [row.computed for row in thesis_table(2)]
    [430, 532, 667]
    """
    if entries.whole(number, "number", least=1) not in TABLES:
        raise ValueError(f"number is {number}; expected 1, 2, 3 or 4.")
    _, theta, tau, printed = TABLES[number]
    table = ThesisTable()
    table.number = number
    for seed, row in enumerate(Row(*row) for row in printed):
        tick("rows", seed, len(printed))
        # EH3 was made by hand, and is not printed.
        if row.name != "EH3" and (long or row.printed * row.n**2 <= _LONG):
            problem = (
                LCPS["drummer-eh1"].make() if row.name == "EH1" else random_problem(row.n, seed)
            )
            run = full_newton(problem, theta=theta(row.n), tau=tau, zeta=row.zeta)
            row = row._replace(computed=run.iterations if run.success else None, bound=run.bound)
        table.append(row)
    return table
