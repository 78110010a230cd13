"""Whether a float problem is feasible: in fractions where that is cheap, else on balanced data."""

from typing import NamedTuple

import numpy as np

from ..core import floats, scaling
from ..core.exact import Vector
from ..core.floats import Array, FloatData
from ..core.problem import LCP
from .confirmation import small_parts
from .feasibility import farkas
from .float_path import Walk, walk
from .ratio_test import TieRule

_WALKED_N = 100


class Feasibility(NamedTuple):
    """Either is set, or neither if rounding errors hide the answer."""

    feasible: bool = False
    certificate: Array | None = None


def feasibility(problem: LCP, guess: Array | None = None) -> Feasibility:
    """`guess` may be a certificate, such as the direction of Lemke's ray."""
    data, v = problem._floats, np.zeros(problem.n)
    rest, feasible = np.ones(problem.n, bool), True
    for part in small_parts(problem):
        at = part.indices
        rest[at] = False
        if part.rounded:
            found = float_farkas(np.array(part.data.M, float), data.q[at])
        else:
            certificate = farkas(*part.data).certificate
            found = Feasibility(False, as_floats(certificate)) if certificate else Feasibility(True)
        if found.certificate is not None:
            v[at] = found.certificate
            return Feasibility(certificate=floats.frozen(v))
        feasible &= found.feasible
    if rest.any():
        M = floats.dense(data.M)[np.ix_(rest, rest)]
        found = float_farkas(M, data.q[rest], None if guess is None else guess[rest])
        if found.certificate is not None:
            v[rest] = found.certificate
            return Feasibility(certificate=floats.frozen(v))
        feasible &= found.feasible
    return Feasibility(feasible)


def as_floats(v: Vector) -> Array:
    scale = max(v) if max(v) > 2**53 else 1
    return floats.frozen([entry / scale for entry in v])


@np.errstate(all="ignore")
def float_farkas(A: Array, b: Array, guess: Array | None = None) -> Feasibility:
    """Whether some x ≥ 0 has b + Ax ≥ 0, or else v ≥ 0 with vᵀA ≤ 0 and vᵀb < 0."""
    if b.min() >= 0:
        return Feasibility(True)
    A, b, rows, _ = scaling.balanced(A, b)
    v = None if guess is None else _certificate(A, b, np.ldexp(guess, rows.min() - rows))
    # A large system is too degenerate to walk, unless the caller has just walked one like it.
    if v is None and len(b) > _WALKED_N:
        least = _least_by_linprog(A, b)
        if least is not None and least @ b > -1e-9:
            return Feasibility(True)
        v = None if least is None else _certificate(A, b, least)
    if v is None and (len(b) <= _WALKED_N or guess is not None):
        path, n = _skew_walk(A, b), A.shape[1]
        if path.direction is None:
            return Feasibility(bool((b + A @ path.history.last[:n].clip(0)).min() >= -1e-9))
        v = _certificate(A, b, path.direction[n:])
    if v is None:
        return Feasibility()
    v = np.ldexp(v, rows - rows[v > 0].max())
    return Feasibility(certificate=floats.frozen(v / v.max()))


def _skew_walk(A: Array, b: Array) -> Walk:
    """As in `feasibility.farkas`: the system and its dual, as one LCP."""
    m, n = A.shape
    M = np.block([[np.zeros((n, n)), -A.T], [A, np.zeros((m, m))]])
    system, rule = FloatData(M, np.append(np.zeros(n), b)), TieRule(favourites=(2 * (n + m),))
    return walk(system, np.ones(n + m), rule, None)


def _least_by_linprog(A: Array, b: Array) -> Array | None:
    """The v with 0 ≤ v ≤ 1 and vᵀA ≤ 0 that makes vᵀb least."""
    from scipy.optimize import linprog

    found = linprog(b, A.T, np.zeros(A.shape[1]), bounds=(0, 1), options={"time_limit": 5})
    return found.x.clip(0) if found.success else None


def _certificate(A: Array, b: Array, v: Array) -> Array | None:
    """v without its dust, if vᵀA ≤ 0 but for rounding, and vᵀb < 0 by far more than that."""
    v = np.where(v > 1e-11 * v.max(), v / v.max(), 0)
    if not (v @ b < -1e-9 * v.sum()):
        return None
    # A step of least squares takes out the errors that the pivots have let build up.
    support, level = v > 0, abs(v @ A) <= 1e-9 * (v @ abs(A))
    if (v @ A > 1e-14 * (v @ abs(A))).any():
        flat = A[np.ix_(support, level)]
        v[support] -= np.linalg.lstsq(flat.T, v[support] @ flat, rcond=1e-11)[0]
    holds = v.min() >= 0 and (v @ A <= 1e-14 * (v @ abs(A))).all() and v @ b < -1e-9 * v.sum()
    return v if holds else None
