"""The central path: the points z, w > 0 with w = q + Mz and every zᵢwᵢ = µ."""

import numbers
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core import entries, floats, spelling
from ..core.floats import Array, FloatData
from ..core.hypotheses import is_indefinite
from ..core.problem import LCP, require_lcp
from ..core.result import FloatResult, Status
from ..pivoting.certificates import boundary_certificate, infeasibility_certificate
from .newton import newton_step

_ACCURACY = 1e-11
# A residual this small is rounding, and correcting it would swamp a wᵢ that is near 0.
_ROUNDING = 1e-12
_CORRECTIONS = 12
_SHORTEST_STRIDE = 1e-7
_MAX_STRIDES = 2000


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CentralPath(FloatResult):
    """`z` and `w` have one row for each entry of `mu`: every µ asked for, unless the path fails."""

    mu: Array


@np.errstate(all="ignore")
def central_path(problem: LCP, mu: Any) -> CentralPath:
    """The point of the central path at each µ in the sequence `mu`.

    Where there is no path, `success` is false and `message` says why.

    >>> central_path(LCP([[1]], [-1]), [2, 6]).z
    array([[2.],
           [3.]])
    """
    data = require_lcp(problem)._floats
    wanted = floats.vector([mu] if isinstance(mu, numbers.Real | str) else mu, "mu (µ)")
    if not len(wanted):
        raise ValueError("mu (µ) is empty; expected at least one number above 0.")
    for i, value in enumerate(wanted):
        entries.positive(value, entries.vector_entry("mu (µ)", i))
    found: dict[float, tuple[Array, Array]] = {}
    status, message, certificate = _obstacle(problem)
    indefinite = is_indefinite(data.M)
    if status == Status.SOLVED:
        point: tuple[Array, Array] | None = (np.full(problem.n, data.z_unit), data.w_units)
        # Become feasible while still well inside: near µ = 0 there is no room to.
        point = point and follow_path(
            data, *point, max(wanted.max(), data.z_unit * data.w_units.min())
        )
        for value in sorted(set(wanted), reverse=True):
            point = point and follow_path(data, *point, value)
            if point is None:
                status, message = Status.NUMERICAL_FAILURE, _lost(value, indefinite)
                break
            found[value] = point
        else:
            message = f"Found the central path at {spelling.count(len(wanted), 'value')} of µ."
            if indefinite:
                message += " M is not positive semidefinite, so it need not be the only one."
    reached = [value for value in wanted if value in found]
    return CentralPath(
        problem=problem,
        status=status,
        message=message,
        iterations=len(reached),
        certificate=certificate,
        mu=floats.frozen(reached),
        z=floats.frozen([found[value][0] for value in reached]).reshape(-1, problem.n),
        w=floats.frozen([found[value][1] for value in reached]).reshape(-1, problem.n),
    )


def _obstacle(problem: LCP) -> tuple[Status, str, Array | None]:
    """The path runs through strictly feasible points, so there has to be one."""
    v = boundary_certificate(problem)
    if v is None:
        return Status.SOLVED, "", None
    if (certificate := infeasibility_certificate(problem)) is not None:
        message = "There is no central path: the problem is infeasible, no z ≥ 0 has q + Mz ≥ 0."
        return Status.INFEASIBLE, message, certificate
    stuck = " = ".join(spelling.name(problem.w_names[i]) for i in np.flatnonzero(v)[:6])
    message = (
        f"There is no central path: it needs z > 0 and w > 0, but every feasible z has {stuck} = 0."
    )
    return Status.DIVERGED, message, None


def _lost(mu: float, indefinite: bool) -> str:
    cause = (
        "M is not positive semidefinite, so none need exist"
        if indefinite
        else "rounding errors hide it"
    )
    return f"No central path was found at µ = {spelling.rounded(mu)}: {cause}."


def follow_path(data: FloatData, z: Array, w: Array, mu: float) -> tuple[Array, Array] | None:
    """Move the products zᵢwᵢ to µ and the residual to 0, in strides that Newton can follow."""
    products, residual = z * w, w - data.w(z)
    residual[abs(residual) <= _ROUNDING * data.terms(z)] = 0
    done, stride = 0.0, 1.0
    for _ in range(_MAX_STRIDES):
        t = min(1.0, done + stride)
        point = _correct(data, z, w, products ** (1 - t) * mu**t, (t - done) * residual)
        if point is None:
            stride /= 2
            if stride < _SHORTEST_STRIDE:
                break
        elif t == 1:
            z, w = point
            return point if (abs(w - data.w(z)) <= 1e-8 * data.terms(z)).all() else None
        else:
            (z, w), done, stride = point, t, 2 * stride
    return None


def _correct(
    data: FloatData, z: Array, w: Array, target: Array, residual: Array | float
) -> tuple[Array, Array] | None:
    """Newton steps to zw = target that take `residual` off w − Mz − q, if they stay positive."""
    for _ in range(_CORRECTIONS):
        step = newton_step(data.M, z, w, target, residual)
        if step is None:
            return None
        z, w = z + step[0], w + step[1]
        if min(z.min(), w.min()) <= 0:
            return None
        if abs(z * w / target - 1).max() <= _ACCURACY:
            return z, w
        residual = 0.0
    return None
