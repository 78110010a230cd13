"""Lemke's method in floating point, with a second try on balanced data if scaling spoils the first."""

from dataclasses import dataclass

import numpy as np

from ..core import floats, scaling, spelling
from ..core.floats import Array, FloatData
from ..core.iterates import IterativeRun
from ..core.problem import LCP
from ..core.result import Status
from .float_feasibility import Feasibility, feasibility
from .float_path import Walk, walk
from .judge import Judge
from .ratio_test import TieRule

MAX_FLOAT_N = 10_000
_TOL = 1e-10
# Units that differ by fewer powers of 2 than this do not mislead the ratio test.
_WELL_SCALED = 10


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FloatLemkeRun(IterativeRun):
    """An iteration is a pivot. `residuals` holds z₀, as a fraction of its first value."""

    _pivots: list[tuple[int, int]]

    @property
    def pivots(self) -> list[tuple[str, str]]:
        """(entering, leaving) for each pivot."""
        names = self.problem._variables
        return [(names[entering], names[leaving]) for entering, leaving in self._pivots]


@np.errstate(all="ignore")
def float_lemke(problem: LCP, d: Array, rule: TieRule, max_pivots: int | None) -> FloatLemkeRun:
    if problem.n > MAX_FLOAT_N:
        raise ValueError(
            f"The problem has n = {problem.n}; pivoting in floats takes n up to {MAX_FLOAT_N}, "
            "so use sor or interior_point, which keep a matrix sparse."
        )
    data = problem._floats
    path = walk(data, d, rule, max_pivots)
    after = f"after {spelling.count(len(path.pivots), 'pivot')}"
    if path.ending == Status.ITERATION_LIMIT:
        return _run(problem, path, path.ending, f"Stopped {after}, the limit set by max_pivots.")
    if path.ending == Status.CYCLED and not rule.lexicographic:
        return _run(problem, path, path.ending, f"Cycled {after}: a dictionary has come back.")
    if (z := _solution(problem, data, path)) is not None:
        return _run(problem, path, Status.SOLVED, f"Solved {after}.", z)
    found = feasibility(problem, path.direction)
    if found.certificate is None:
        form = scaling.balanced(floats.dense(data.M), data.q)
        if path.direction is None or not found.feasible or form.spread > _WELL_SCALED:
            second = _balanced_run(problem, form, rule, max_pivots)
            if second is not None:
                return second
    return _unsolved(problem, path, found, after)


def _balanced_run(
    problem: LCP, form: scaling.Balanced, rule: TieRule, max_pivots: int | None
) -> FloatLemkeRun | None:
    data = FloatData(form.A, form.b)
    path = walk(data, np.ones(problem.n), rule, max_pivots)
    if (z := _solution(problem, data, path, form.columns)) is None:
        return None
    message = (
        f"Solved after {spelling.count(len(path.pivots), 'pivot')}, on a second path: the first "
        "found nothing, so the rows and columns were rescaled, with a covering vector to match."
    )
    return _run(problem, path, Status.SOLVED, message, z, form.columns)


def _solution(
    problem: LCP, data: FloatData, path: Walk, columns: scaling.Integers | int = 0
) -> Array | None:
    """The end of the path; or its last basis solved afresh, if the pivots let errors build up."""
    judge, z = Judge(problem, _TOL), path.history.last.clip(0)
    if (passed := judge.solution(np.ldexp(z, columns), _TOL / 10)) is not None:
        return passed
    if path.direction is not None and path.z0[-1] > _TOL * max(path.z0):
        return None
    alpha, fresh = np.flatnonzero(z), z.copy()
    try:
        basis = floats.dense(data.M[np.ix_(alpha, alpha)])
        fresh[alpha] -= np.linalg.solve(basis, data.w(z)[alpha])
    except np.linalg.LinAlgError:
        pass
    candidates = (fresh.clip(0), np.where(fresh > 1e-12 * fresh.max(), fresh, 0), z)
    passing = (judge.solution(np.ldexp(candidate, columns)) for candidate in candidates)
    return next((z for z in passing if z is not None), None)


def _unsolved(problem: LCP, path: Walk, found: Feasibility, after: str) -> FloatLemkeRun:
    ray = path.direction is not None
    opening = f"The path ends on a ray {after}. " if ray else f"Stopped {after}. "
    if found.certificate is not None:
        status, what = Status.INFEASIBLE, "The problem is infeasible: no z ≥ 0 has q + Mz ≥ 0."
    elif ray and found.feasible:
        status = Status.RAY
        what = (
            "The problem is feasible, but Lemke's method could not tell whether it has a solution."
        )
    else:
        status = Status.NUMERICAL_FAILURE
        lost = "hide whether the problem is feasible" if ray else "have spoilt the path"
        what = f"Rounding errors {lost}, so use exact=True."
    return _run(problem, path, status, opening + what, certificate=found.certificate)


def _run(
    problem: LCP,
    path: Walk,
    status: Status,
    message: str,
    z: Array | None = None,
    columns: scaling.Integers | int = 0,
    certificate: Array | None = None,
) -> FloatLemkeRun:
    z = np.nan_to_num(path.history.last.clip(0)) if z is None else z
    return FloatLemkeRun(
        problem=problem,
        status=status,
        message=message,
        iterations=len(path.pivots),
        z=floats.frozen(z),
        w=floats.frozen(problem._floats.w(z)),
        certificate=certificate,
        iterates=floats.frozen(np.ldexp(path.history.rows, columns)),
        kept=path.history.kept,
        residuals=floats.frozen(np.divide(path.z0, path.z0[1] if path.pivots else 1)),
        _pivots=path.pivots,
    )
