"""The complementary path in floating point. Ties are recognised to within rounding."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..core import floats
from ..core.floats import Array, FloatData
from ..core.iterates import History
from ..core.progress import tick
from ..core.result import Status
from .float_tableau import FloatTableau
from .ratio_test import TieRule


def float_path(tableau: FloatTableau, rule: TieRule) -> Iterator[tuple[int, int | None]]:
    """Who enters and who leaves, each time just before the tableau is pivoted; nobody, on a ray."""
    n = len(tableau.basic)
    entering = artificial = 2 * n
    while True:
        column = tableau.column(entering)
        tied = tableau.tied_rows(column, lifting=entering == artificial)
        if not len(tied):
            yield entering, None
            return
        row = _leaving_row(tableau, tied, column, rule)
        yield entering, int(tableau.basic[row])
        leaving = tableau.pivot(row, entering, column, tied)
        if leaving == artificial:
            return
        entering = (leaving + n) % (2 * n)


class Walk(NamedTuple):
    """`direction` is that of z on the ray, if the walk ended on one."""

    ending: Status
    history: History
    z0: list[float]
    pivots: list[tuple[int, int]]
    direction: Array | None = None


def walk(data: FloatData, d: Array, rule: TieRule, max_pivots: int | None) -> Walk:
    n = len(d)
    history, z0 = History(np.zeros(n)), [0.0]
    pivots: list[tuple[int, int]] = []
    if data.q.min() >= 0:
        return Walk(Status.SOLVED, history, z0, [])
    sizes = np.where(data.row_sizes > 0, data.row_sizes, data.row_sizes.max() or 1)
    tableau = FloatTableau(floats.dense(data.M), data.q, d, sizes)
    seen: set[int] = set()

    def record() -> None:
        point = tableau.spread(tableau.constants)
        history.add(point[n : 2 * n])
        z0.append(point[-1])
        tick("pivots", len(pivots))

    for entering, leaving in float_path(tableau, rule):
        if pivots:
            record()
        if leaving is None:
            direction = tableau.spread(tableau.column(entering))
            direction[entering] = 1
            return Walk(Status.RAY, history, z0, pivots, direction[n : 2 * n].clip(0))
        state = hash((tableau.basic.tobytes(), entering))
        if state in seen or len(pivots) == max_pivots:
            ending = Status.CYCLED if state in seen else Status.ITERATION_LIMIT
            return Walk(ending, history, z0, pivots)
        seen.add(state)
        pivots.append((entering, leaving))
    record()
    return Walk(Status.SOLVED, history, z0, pivots)


def _leaving_row(tableau: FloatTableau, tied: np.ndarray, column: Array, rule: TieRule) -> int:
    if len(tied) == 1:
        return int(tied[0])
    favoured = tied[np.isin(tableau.basic[tied], rule.favourites)]
    if len(favoured) or not rule.lexicographic:
        return int([*favoured, *tied][0])
    return tableau.lexicographic_least(tied, column)
