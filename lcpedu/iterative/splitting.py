"""Pang's splittings M = B + C (Murty, §9.6)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core import entries, floats
from ..core.floats import Array, FloatData
from ..core.hypotheses import DENSE_N, is_indefinite, is_small, is_symmetric, least_curvature
from ..core.iterates import Breakdown, Ending, IterativeRun
from ..core.problem import LCP, require_lcp
from ..core.result import Status
from ..interior.damped import interior_point
from ..pivoting.block_pivoting import BlockPivoting
from ..pivoting.float_path import walk
from ..pivoting.ratio_test import TieRule
from .fixed_point import run_to_solution, starting_point
from .sweep import Sweep, default_scaling

# Which diagonals of M each named B keeps: from so many below the main one to so many above.
BANDS = {"diagonal": (0, 0), "lower": (None, 0), "upper": (0, None), "tridiagonal": (1, 1)}


def splitting_steps(data: FloatData, B: Any, E: Array, z: Array) -> Iterator[Array]:
    solve = _subproblem_solver(B)
    while True:
        # The chapter leaves out this last term, without which the limit is no solution.
        z = solve(data.w(z) - B @ ((1 - E) * z)) + E * z
        yield z


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SplittingRun(IterativeRun):
    B: Any

    @property
    def C(self) -> Any:
        return self.problem._floats.M - self.B

    @property
    def regular(self) -> bool | None:
        """Whether M is symmetric and B − Cᵀ positive definite, so that f falls (theorem 9.26)."""
        return _regular(self.problem._floats.M, self.B)


@np.errstate(all="ignore")
def _regular(M: Any, B: Any) -> bool | None:
    curvature = least_curvature(B - (M - B).T)
    return is_symmetric(M) and (None if curvature is None else curvature > 0)


def splitting(
    problem: LCP,
    B: Any = "lower",
    *,
    E: Any = 0,
    start: Any = None,
    tol: float = 1e-8,
    max_iterations: int = 10_000,
) -> SplittingRun:
    """Solve the easier LCP with the matrix B and the constant q + (C + BE)z, add Ez, and repeat.

    B is a matrix, or the "diagonal", "lower", "upper" or "tridiagonal" part of M. E is a
    diagonal with entries from 0 up to, but not including, 1.

    >>> splitting(LCP([[2, 1], [1, 2]], [-5, -6]), [[3, 1], [1, 3]]).z.round(6)
    array([1.333333, 2.333333])
    """
    data, n = require_lcp(problem)._floats, problem.n
    part, damping, first = _part(data.M, B), floats.diagonal(E, "E", n), starting_point(start, n)
    floats.require_entries(damping, (damping >= 0) & (damping < 1), "E", "at least 0 and below 1")
    points = splitting_steps(data, part, damping, first)

    def causes() -> list[str]:
        if not is_symmetric(data.M):
            return ["M is not symmetric"]
        found = ["M is not positive semidefinite"] * is_indefinite(data.M)
        return found + ["B − Cᵀ is not positive definite"] * (_regular(data.M, part) is False)

    return SplittingRun(
        **run_to_solution(problem, first, points, tol, max_iterations, causes), B=part
    )


def _band(M: Any, below: int | None, above: int | None) -> Any:
    if floats.is_sparse(M):
        import scipy.sparse
    library: Any = scipy.sparse if floats.is_sparse(M) else np
    M = M if below is None else library.triu(M, -below)
    M = M if above is None else library.tril(M, above)
    return M.tocsr() if floats.is_sparse(M) else M


def _part(M: Any, B: Any) -> Any:
    if isinstance(B, str):
        return _band(M, *BANDS[entries.choice(B, "B", BANDS)])
    part = floats.matrix(B, "B")
    if part.shape != M.shape:
        raise ValueError("B is {}×{}; expected {}×{}, like M.".format(*part.shape, *M.shape))
    return part


def _subproblem_solver(B: Any) -> Callable[[Array], Array]:
    """One sweep solves a triangular LCP with a positive diagonal; any other takes pivots."""
    n = B.shape[0]
    ways = [
        way
        for way, name in ((1, "lower"), (-1, "upper"))
        if not abs(B - _band(B, *BANDS[name])).max()
    ]
    if ways and B.diagonal().min() > 0:
        steps = default_scaling(B)

        def sweep(p: Array) -> Array:
            y = np.zeros(n)
            Sweep(B, p, steps)(y, ways[0])
            return y

        return sweep
    sparse = BlockPivoting(B) if floats.is_sparse(B) and not is_small(B) else None

    def pivot(p: Array) -> Array:
        if sparse and (y := _sparse_solution(sparse, B, p)) is not None:
            return y
        if not sparse or n <= DENSE_N:
            found = walk(FloatData(B, p), np.ones(n), TieRule(favourites=(2 * n,)), 100 * n)
            if found.ending == Status.SOLVED:
                return found.history.last.clip(0)
        zero = np.flatnonzero(B.diagonal() == 0)
        hint = f", as B has 0 on its diagonal in row {zero[0] + 1}" if len(zero) else ""
        hint = hint or ' in the pivots allowed, though B = "lower" needs none' * bool(sparse)
        raise Breakdown(
            Ending(Status.NUMERICAL_FAILURE, f"no solution of the LCP with B was found{hint}")
        )

    return pivot


def _sparse_solution(pivoting: BlockPivoting, B: Any, p: Array) -> Array | None:
    """Pivots move the edge of a basis one place at a time. If it is far off, Newton steps find it."""
    if (y := pivoting.solve(p, max_pivots=20)) is None:
        # The method starts from z = 2e, so the solution had better be of about that size.
        run = interior_point(LCP(B, p / pivoting.size(p)), tol=1e-30, max_iterations=45)
        pivoting.start_at(run.iterates[-1], run.w_iterates[-1])
        y = pivoting.solve(p, max_pivots=100)
    return y
