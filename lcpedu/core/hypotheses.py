"""What the float methods assume of a problem, tested so that a failure can name its cause."""

from typing import Any

import numpy as np

from . import floats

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
