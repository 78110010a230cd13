"""Where the central path ends: the potential, the partition B, N, E and the analytic centre."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ..core import entries, exact, floats, linalg, spelling
from ..core.exact import ONE, ZERO, Vector
from ..core.floats import Array
from ..core.problem import LCP, require_lcp
from ..core.progress import tick
from ..core.result import FloatResult, Status, is_solution
from ..pivoting.feasibility import farkas
from ..pivoting.lemke import lemke
from ..pivoting.run import LemkeRun
from ..theory.forms import complete_squares

MAX_LIMIT_N = 30


@np.errstate(all="ignore")
def potential(problem: LCP, z: Any, mu: Any) -> Any:
    """zᵀw − µ·Σ ln(zᵢwᵢ), for one z or for each row of an array; infinite unless z, w > 0.

    For a positive semidefinite M, its minimiser is the point of the central path at µ.

    >>> potential(LCP([[1]], [0]), [1], mu=5)
    1.0
    """
    data, mu = require_lcp(problem)._floats, entries.positive(mu, "mu (µ)")
    many = isinstance(z, np.ndarray) and z.ndim == 2 and z.shape[1] == problem.n
    points = z if many else floats.vector(z, "z", problem.n)
    w = data.w(points)
    values = (points * w - mu * np.log(points * w)).sum(axis=-1)
    values = np.where(((points > 0) & (w > 0)).all(axis=-1), values, np.inf)
    return values if many else float(values)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class PathLimit(FloatResult):
    """`z` and `w` are the analytic centre of the solutions, and `vertex` is Lemke's run.

    Counting from 0: zᵢ > 0 in some solution for i in `B`, wᵢ > 0 in some for i in `N`, and
    neither ever for i in `E`. The partition is exact.
    """

    B: tuple[int, ...] = ()
    N: tuple[int, ...] = ()
    E: tuple[int, ...] = ()
    vertex: LemkeRun


def path_limit(problem: LCP) -> PathLimit:
    """The solution to which the central path leads, for a positive semidefinite M.

    >>> limit = path_limit(LCP([[1, 2], [2, 4]], [-2, -4]))
    >>> limit.B, limit.z.round(6), limit.vertex.z
    ((0, 1), array([1. , 0.5]), (0, 1))
    """
    n = require_lcp(problem).n
    if n > MAX_LIMIT_N:
        raise ValueError(
            f"The problem has n = {n}; path_limit takes n up to {MAX_LIMIT_N}, "
            "so use central_path with a small µ."
        )
    M, q = problem._exact
    S = exact.symmetric_part(M)
    if x := complete_squares(S).negative:
        raise ValueError(
            f"M has xᵀMx < 0 at x = {spelling.vector(x)}; expected a positive semidefinite M."
        )
    run = lemke(problem)

    def limit(status: Status, message: str, z: Any, **more: Any) -> PathLimit:
        z = floats.frozen(z)
        w = floats.frozen(problem._floats.w(z))
        return PathLimit(
            problem=problem,
            status=status,
            message=message,
            iterations=0,
            z=z,
            w=w,
            vertex=run,
            **more,
        )

    if run._z is None:
        v = floats.frozen(run._certificate)
        return limit(
            run.status, "There is no limit: the problem is infeasible.", np.zeros(n), certificate=v
        )
    # Every solution of a monotone problem has the same Sz and the same qᵀz.
    fixed = tuple(row for row in (*S, q) if any(row))
    inside = _inner_solution(problem, fixed, run._z)
    w = problem._exact.w(inside)
    B, N = (tuple(i for i in range(n) if x[i]) for x in (inside, w))
    parts: dict[str, Any] = {"B": B, "N": N, "E": tuple(i for i in range(n) if i not in B + N)}
    endless = (*M, *fixed, *exact.negated(fixed), (ONE,) * n)
    if farkas(endless, (ZERO,) * (len(endless) - 1) + (-ONE,)).point:
        message = (
            "The solutions are unbounded, so they have no centre, and there is no central path."
        )
        return limit(Status.DIVERGED, message, inside, **parts)
    centre = _centre(problem, fixed, inside, B, N)
    if not is_solution(problem, centre, 1e-9):
        return limit(Status.NUMERICAL_FAILURE, "Rounding errors hide the centre.", inside, **parts)
    message = "Solved: the central path ends at the analytic centre of the solutions."
    return limit(Status.SOLVED, message, centre, **parts)


def _inner_solution(problem: LCP, fixed: exact.Matrix, vertex: Vector) -> Vector:
    """A solution with as many positive entries in z and w as any can have."""
    (M, q), n = problem._exact, problem.n
    # In (z, t), standing for z/t, the solutions form a cone.
    values = [*((*exact.unit(i, n), ZERO) for i in range(n)), *((*row, b) for row, b in zip(M, q))]
    equations = tuple((*row, -exact.dot(row, vertex)) for row in fixed)
    cone = (*values[n:], *equations, *exact.negated(equations))
    point = (*vertex, ONE)
    for done in range(n):
        tick("indices", done, n)
        zero = [exact.dot(row, point) == 0 for row in values]
        open_rows = [row for k, row in enumerate(values) if zero[k] and zero[k - n]]
        if not open_rows:
            break
        gain = exact.blend([ONE] * len(open_rows), open_rows)
        found = farkas((*cone, gain), (ZERO,) * len(cone) + (-ONE,)).point
        if found is None:
            break
        point = exact.plus(point, found)
    return exact.scaled(1 / point[-1], point[:-1])


def _centre(
    problem: LCP, fixed: exact.Matrix, inside: Vector, B: Sequence[int], N: Sequence[int]
) -> Array:
    """Maximise Σ ln zᵢ over B plus Σ ln wᵢ over N, by damped Newton steps within the solutions."""
    (M, _), n = problem._exact, problem.n
    pinned = [exact.unit(i, n) for i in range(n) if i not in B] + [
        M[i] for i in range(n) if i not in N
    ]
    free = np.array(linalg.null_space((*fixed, *pinned), n), float).reshape(-1, n).T
    data, z = problem._floats, np.array(inside, float)
    rates = np.vstack([np.eye(n)[list(B)], floats.dense(data.M)[list(N)]]) @ free
    values = np.array([x for x in (*inside, *problem._exact.w(inside)) if x != Fraction(0)], float)
    for _ in range(500 if free.size else 0):
        step = np.linalg.lstsq(rates / values[:, None], np.ones(len(values)), rcond=None)[0]
        decrement = np.linalg.norm(rates @ step / values)
        z, values = z + free @ step / (1 + decrement), values + rates @ step / (1 + decrement)
        if decrement < 1e-13:
            break
    return z
