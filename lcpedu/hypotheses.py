"""What the float methods assume of a problem, tested so that a failure can name its cause."""

from typing import Any

import numpy as np

from . import floats
from .exact import ONE
from .floats import Array
from .pivoting.feasibility import farkas
from .problem import LCP
from .result import is_float_certificate

# Up to here feasibility is decided exactly; above, by linear programming in floats.
_EXACT_N = 20
# Above this, eigenvalues and linear programs take longer than the run that they would explain.
DENSE_N, _SPARSE_N = 1500, 200
_ROUNDING = 1e-12


def is_symmetric(M: Any) -> bool:
    return bool(abs(M - M.T).max() <= _ROUNDING * abs(M).max())


def is_small(M: Any) -> bool:
    """Whether a dense factorisation of M is affordable. A large sparse M is never made dense."""
    return M.shape[0] <= (_SPARSE_N if floats.is_sparse(M) else DENSE_N)


def least_curvature(M: Any) -> float | None:
    """The least eigenvalue of (M + Mᵀ)/2 over the size of M, or None if M is too large to say."""
    if not is_small(M):
        return None
    A = floats.dense(M) / (abs(M).max() or 1)
    least = float(np.linalg.eigvalsh((A + A.T) / 2)[0])
    return 0.0 if abs(least) <= _ROUNDING * len(A) else least


def is_indefinite(M: Any) -> bool:
    """Whether M is known not to be positive semidefinite."""
    return (least_curvature(M) or 0) < 0


def infeasibility_certificate(problem: LCP) -> Array | None:
    """v ≥ 0 with vᵀM ≤ 0 and vᵀq < 0, if one can be found."""
    if problem.n <= _EXACT_N:
        return _as_floats(farkas(*problem._exact).certificate)
    data = problem._floats
    return _float_certificate(data.M, data.q) if problem.n <= DENSE_N else None


def boundary_certificate(problem: LCP) -> Array | None:
    """v ≥ 0, not 0, with vᵀM ≤ 0 and vᵀq ≤ 0: then wᵢ = 0 at all feasible z wherever vᵢ > 0.

    There is none just when some z > 0 has w > 0, that is when Mz + tq ≥ e for some z, t ≥ 0.
    """
    if problem.n <= _EXACT_N:
        rows = tuple((*row, q) for row, q in zip(*problem._exact))
        return _as_floats(farkas(rows, (-ONE,) * problem.n).certificate)
    data = problem._floats
    if not is_small(data.M):
        return None
    A = np.column_stack([floats.dense(data.M), data.q / data.z_unit])
    return _float_certificate(A, -np.where(abs(A).max(axis=1) > 0, abs(A).max(axis=1), 1))


def _as_floats(v: Any) -> Array | None:
    if v is None:
        return None
    scale = max(v) if max(v) > 2**53 else 1
    return floats.frozen([entry / scale for entry in v])


def _float_certificate(A: Any, b: Array) -> Array | None:
    import scipy.sparse
    from scipy.optimize import linprog

    data = floats.FloatData(A, b)
    scaled = scipy.sparse.diags_array(data.z_unit / data.w_units) @ A
    found = linprog(
        b / data.w_units, scaled.T, np.zeros(A.shape[1]), bounds=(0, 1), options={"time_limit": 5}
    )
    v = found.x.clip(0) / data.w_units if found.success else None
    return floats.frozen(v / v.max()) if v is not None and is_float_certificate(data, v) else None
