"""What the float methods assume of a problem, tested so that a failure can name its cause."""

from typing import Any

import numpy as np

from . import floats
from .exact import ONE
from .floats import Array
from .pivoting.confirmation import small_parts
from .pivoting.feasibility import farkas
from .pivoting.float_feasibility import as_floats, feasibility, float_farkas
from .problem import LCP

# Above this, eigenvalues and pivots take longer than the run that they would explain.
DENSE_N, _SPARSE_N = 1500, 200
_ROUNDING = 1e-12


@np.errstate(all="ignore")
def is_symmetric(M: Any) -> bool:
    """To within rounding beside the two entries, or beside their two diagonal entries."""
    if not (M != M.T).sum():
        return True
    excess = (abs(M / 2 - M.T / 2) - _ROUNDING * abs(M)) * 2
    rows, columns = (excess > 0).nonzero()
    root = np.sqrt(abs(M.diagonal()))
    return not len(rows) or bool(
        (np.ravel(excess[rows, columns]) <= _ROUNDING * root[rows] * root[columns]).all()
    )


def is_small(M: Any) -> bool:
    """Whether a dense factorisation of M is affordable. A large sparse M is never made dense."""
    return M.shape[0] <= (_SPARSE_N if floats.is_sparse(M) else DENSE_N)


@np.errstate(all="ignore")
def least_curvature(M: Any) -> float | None:
    """A number with the sign of the least eigenvalue of M + Mᵀ, or None if M is too large to say.

    The diagonal is scaled to 1 first, which keeps that sign and lets no large entry hide a small.
    """
    if not is_small(M) or not np.isfinite(abs(M).max()):
        return None
    A = floats.dense(M)
    S, diagonal = A / 2 + A.T / 2, A.diagonal()
    S[abs(S) <= 1e-15 * abs(A)] = 0
    curved = diagonal > 0
    if S[~curved].any():
        return -1.0
    root = np.sqrt(diagonal[curved])
    scaled = (S[np.ix_(curved, curved)] / root / root[:, None]).clip(-2, 2)
    least = float(np.linalg.eigvalsh(scaled).min(initial=1 if curved.all() else 0))
    return 0.0 if abs(least) <= 1e-14 * len(A) else least


def is_indefinite(M: Any) -> bool:
    """Whether M is known not to be positive semidefinite."""
    return (least_curvature(M) or 0) < 0


def infeasibility_certificate(problem: LCP) -> Array | None:
    """v ≥ 0 with vᵀM ≤ 0 and vᵀq < 0, if one can be found."""
    return feasibility(problem).certificate if problem.n <= DENSE_N else None


def boundary_certificate(problem: LCP) -> Array | None:
    """v ≥ 0, not 0, with vᵀM ≤ 0 and vᵀq ≤ 0: then wᵢ = 0 at all feasible z wherever vᵢ > 0.

    There is none just when some z > 0 has w > 0, that is when Mz + tq ≥ e for some z, t ≥ 0.
    """
    data, v, unseen = problem._floats, np.zeros(problem.n), problem.n
    for part in small_parts(problem):
        rows = tuple((*row, q) for row, q in zip(*part.data))
        if found := farkas(rows, (-ONE,) * len(rows)).certificate:
            v[part.indices] = as_floats(found)
            return v
        unseen -= len(rows)
    if not (unseen and is_small(data.M)):
        return None
    return float_farkas(np.column_stack([floats.dense(data.M), data.q]), -data.w_units).certificate
