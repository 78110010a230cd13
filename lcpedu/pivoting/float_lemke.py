"""Lemke's method in floating point. Ties are recognised to within rounding, and broken by ε."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .. import floats, spelling
from ..floats import Array, FloatData
from ..iterates import History, IterativeRun
from ..problem import LCP
from ..progress import tick
from ..result import Status, is_float_certificate, is_solution
from .float_tableau import FloatTableau
from .ratio_test import TieRule

MAX_FLOAT_N = 10_000
_TOL = 1e-9


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FloatLemkeRun(IterativeRun):
    """An iteration is a pivot. `residuals` holds z₀, as a fraction of its first value."""

    _pivots: list[tuple[int, int]]

    @property
    def pivots(self) -> list[tuple[str, str]]:
        """(entering, leaving) for each pivot."""
        names = self.problem._variables
        return [(names[entering], names[leaving]) for entering, leaving in self._pivots]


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
    tableau, entering = FloatTableau(floats.dense(data.M), data.q, d, sizes), 2 * n
    seen: set[int] = set()
    while True:
        column = tableau.column(entering)
        tied = tableau.tied_rows(column, lifting=not pivots)
        if not len(tied):
            direction = tableau.spread(column)
            direction[entering] = 1
            return Walk(Status.RAY, history, z0, pivots, direction[n : 2 * n].clip(0))
        state = hash((tableau.basic.tobytes(), entering))
        if state in seen or len(pivots) == max_pivots:
            return Walk(
                Status.CYCLED if state in seen else Status.ITERATION_LIMIT, history, z0, pivots
            )
        seen.add(state)
        leaving = tableau.pivot(_leaving_row(tableau, tied, column, rule), entering, column, tied)
        pivots.append((entering, leaving))
        point = tableau.spread(tableau.constants)
        history.add(point[n : 2 * n])
        z0.append(point[-1])
        tick("pivots", len(pivots))
        if leaving == 2 * n:
            return Walk(Status.SOLVED, history, z0, pivots)
        entering = (leaving + n) % (2 * n)


def _leaving_row(tableau: FloatTableau, tied: np.ndarray, column: Array, rule: TieRule) -> int:
    if len(tied) == 1:
        return int(tied[0])
    favoured = tied[np.isin(tableau.basic[tied], rule.favourites)]
    if len(favoured) or not rule.lexicographic:
        return int([*favoured, *tied][0])
    return tableau.lexicographic_least(tied, column)


@np.errstate(all="ignore")
def float_lemke(problem: LCP, d: Array, rule: TieRule, max_pivots: int | None) -> FloatLemkeRun:
    if problem.n > MAX_FLOAT_N:
        raise ValueError(
            f"The problem has n = {problem.n}; pivoting in floats takes n up to {MAX_FLOAT_N}, "
            "so use sor or interior_point, which keep a matrix sparse."
        )
    data = problem._floats
    status, history, z0, pivots, direction = walk(data, d, rule, max_pivots)
    z, certificate = _polished(problem, history.last.clip(0)), None
    after = f"after {spelling.count(len(pivots), 'pivot')}"
    if status in (Status.SOLVED, Status.RAY) and is_solution(problem, z, _TOL):
        status, message = Status.SOLVED, f"Solved {after}."
    elif direction is not None:
        status, certificate = _after_a_ray(data, direction)
        message = f"The path ends on a ray {after}. " + _AFTER_A_RAY[status]
    elif status == Status.ITERATION_LIMIT:
        message = f"Stopped {after}, the limit set by max_pivots."
    elif status == Status.CYCLED and not rule.lexicographic:
        message = f"Cycled {after}: a dictionary has come back."
    else:
        status = Status.NUMERICAL_FAILURE
        message = f"Stopped {after}: rounding errors have spoilt the path, so use exact=True."
    return FloatLemkeRun(
        problem=problem,
        status=status,
        message=message,
        iterations=len(pivots),
        z=floats.frozen(z),
        w=floats.frozen(data.w(z)),
        certificate=certificate,
        iterates=history.rows,
        kept=history.kept,
        residuals=floats.frozen(np.divide(z0, z0[1] if pivots else 1)),
        _pivots=pivots,
    )


_AFTER_A_RAY = {
    Status.INFEASIBLE: "The problem is infeasible: no z ≥ 0 has q + Mz ≥ 0.",
    Status.RAY: "The problem is feasible, but Lemke's method could not tell whether it has a solution.",
    Status.NUMERICAL_FAILURE: "Rounding errors hide whether the problem is feasible, so use exact=True.",
}


def _polished(problem: LCP, z: Array) -> Array:
    """Solve the last basis afresh, if the pivots have let errors build up."""
    if is_solution(problem, z, _TOL / 100) or not np.isfinite(z).all():
        return np.nan_to_num(z)
    data, alpha = problem._floats, np.flatnonzero(z)
    fresh = z.copy()
    try:
        fresh[alpha] -= np.linalg.solve(
            floats.dense(data.M[np.ix_(alpha, alpha)]), data.w(z)[alpha]
        )
    except np.linalg.LinAlgError:
        return z
    return fresh.clip(0) if is_solution(problem, fresh, _TOL) else z


def _after_a_ray(data: FloatData, v: Array) -> tuple[Status, Array | None]:
    """As in `feasibility.farkas`: if the ray proves nothing, walk the LCP of feasibility."""
    if not is_float_certificate(data, v):
        n, A, b = (
            len(v),
            floats.dense(data.M) / data.w_units[:, None] * data.z_unit,
            data.q / data.w_units,
        )
        system = FloatData(np.block([[0 * A, -A.T], [A, 0 * A]]), np.concatenate([0 * b, b]))
        found = walk(system, np.ones(2 * n), TieRule(favourites=(4 * n,)), None)
        if found.direction is None:
            feasible = (b + A @ found.history.last[:n]).min() >= -_TOL
            return Status.RAY if feasible else Status.NUMERICAL_FAILURE, None
        v = found.direction[n:] / data.w_units
    if is_float_certificate(data, v):
        return Status.INFEASIBLE, floats.frozen(v / v.max())
    return Status.NUMERICAL_FAILURE, None
