"""A problem's data in floating point, dense or sparse, and the units it is measured in."""

from __future__ import annotations

import numbers
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import entries

Array = NDArray[np.float64]
_HUGE = np.finfo(float).max
_OWN_TERMS_N = 10_000


def is_sparse(A: object) -> bool:
    # Not scipy.sparse.issparse, so that a dense problem never loads scipy.
    return hasattr(A, "tocsr")


def is_array(values: Any, ndim: int = 1) -> bool:
    """Whether `values` is an array that can be kept as it is, with no loss."""
    return (
        (isinstance(values, np.ndarray) or (ndim == 2 and is_sparse(values)))
        and values.ndim == ndim
        and min(values.shape) > 0
        and (values.dtype == np.float64 or values.dtype.kind in "iu" or is_sparse(values))
        and values.dtype.kind in "iuf"
    )


def kept_matrix(M: Any, name: str = "M") -> Any:
    """A private copy of an array or a sparse matrix, checked to be finite."""
    if is_sparse(M):
        import scipy.sparse

        M = scipy.sparse.csr_array(M, copy=True)
        M.sum_duplicates()
        bad = np.flatnonzero(~np.isfinite(M.data))[:1]
        places = [(np.searchsorted(M.indptr, k, side="right") - 1, M.indices[k]) for k in bad]
    else:
        M = np.array(M)
        finite = np.isfinite(M)
        places = [] if finite.all() else [tuple(np.argwhere(~finite)[0])]
    for i, j in places:
        entries.number(M[i, j], entries.matrix_entry(name, i, j))
    return M


def kept_vector(x: Any, name: str) -> Any:
    for i in np.flatnonzero(~np.isfinite(x))[:1]:
        entries.number(x[i], entries.vector_entry(name, int(i)))
    return np.array(x)


def vector(values: Any, name: str, length: int | None = None) -> Array:
    kept = kept_vector(values, name) if is_array(values) else entries.vector(values, name)
    if length is not None:
        entries.require_length(name, len(kept), length)
    return _converted(kept, name)


def matrix(values: Any, name: str) -> Any:
    """Dense or sparse, as it was given."""
    return _converted(
        kept_matrix(values, name) if is_array(values, 2) else entries.matrix(values, name), name
    )


def require_entries(x: Array, allowed: Any, name: str, expected: str) -> None:
    """Refuse the first entry of x at which `allowed` is false."""
    for i in np.flatnonzero(~allowed)[:1]:
        raise ValueError(f"{entries.vector_entry(name, int(i))} is {x[i]:g}; expected {expected}.")


def diagonal(values: Any, name: str, n: int) -> Array:
    """A diagonal matrix, given as such, as its diagonal, or as one number for all of it."""
    if isinstance(values, numbers.Real | str):
        return np.full(n, vector([values], name)[0])
    rows = (
        values
        if hasattr(values, "shape")
        else np.array(entries.listed(values, name, "a list"), object)
    )
    if rows.shape != (n, n):
        return vector(values, name, n)
    A = matrix(values, name)
    if (A != 0).sum() > np.count_nonzero(A.diagonal()):
        raise ValueError(f"{name} has an entry off its diagonal; expected a diagonal matrix.")
    return np.array(A.diagonal())


def identity_like(A: Any) -> Any:
    if not is_sparse(A):
        return np.eye(len(A))
    import scipy.sparse

    return scipy.sparse.eye_array(A.shape[0])


def blocks(rows: list[list[Any]]) -> Any:
    if not is_sparse(rows[0][0]):
        return np.block(rows)
    import scipy.sparse

    return scipy.sparse.block_array(rows)


def _converted(values: Any, name: str) -> Any:
    try:
        array = values.astype(float, copy=False) if is_sparse(values) else np.asarray(values, float)
    except OverflowError:
        raise ValueError(
            f"An entry of {name} is too large for floats; expected less than 1e308."
        ) from None
    if isinstance(values, tuple | list) and np.array(values, object)[array == 0].any():
        raise ValueError(f"An entry of {name} is too small for floats; expected 0 or above 1e-308.")
    return array


def dense(A: Any) -> Array:
    return A.toarray() if is_sparse(A) else A


def frozen(values: Any) -> Array:
    array = np.array(values, dtype=float)
    array.flags.writeable = False
    return array


@dataclass(frozen=True, eq=False)
class FloatData:
    """M and q as floats. `z_unit` and `w_units` are the sizes to expect, from the data alone."""

    M: Any
    q: Array

    @classmethod
    def of(cls, M: Any, q: Any) -> FloatData:
        data = cls(_converted(M, "M"), _converted(q, "q"))
        if not np.finfo(float).tiny <= data.z_unit < np.inf:
            size = "large" if data.z_unit > 1 else "small"
            raise ValueError(
                f"q is so {size} beside M that z would be too {size} for floats; "
                "rescale the problem, or use an exact method."
            )
        return data

    def w(self, z: Array) -> Array:
        """q + Mz for one z, or for each row of z."""
        return self.q + (self.M @ z.T).T

    @cached_property
    def magnitudes(self) -> Any:
        if not is_sparse(self.M):
            return abs(self.M)
        M = self.M.tocsr()
        return type(M)((abs(M.data), M.indices, M.indptr), shape=M.shape)

    def terms(self, z: Array) -> Array:
        """|qᵢ| + Σ|Mᵢⱼ·zⱼ|: what an error in wᵢ is to be set beside."""
        return np.minimum(self._least_terms + (self.magnitudes @ abs(z).T).T, _HUGE)

    @cached_property
    def _least_terms(self) -> Array:
        # A solution may fade through hundreds of orders of magnitude along rows with qᵢ = 0.
        # Beyond 24, which is twice what scaling is allowed to span, they count as settled.
        lifts = -self._reach[self._reach < 0]
        floor = 1e-24 * (lifts.min() if len(lifts) else 0) * self.row_sizes
        return np.where(self.q == 0, floor, abs(self.q))

    @cached_property
    def row_sizes(self) -> Array:
        return np.ravel(dense(self.magnitudes.max(axis=1)))

    @cached_property
    @np.errstate(all="ignore")
    def _reach(self) -> Array:
        rows = (self.row_sizes > 0) & (self.q != 0)
        reach = self.q[rows] / self.row_sizes[rows]
        return np.copysign(np.maximum(abs(reach), 5e-324), reach)

    @cached_property
    def z_unit(self) -> float:
        """The size of z that it takes to lift the negative entries of q, or else to match a middling one."""
        reach = self._reach
        if reach.min(initial=0) < 0:
            return float(-reach.min())
        middling = np.sort(reach)[(len(reach) - 1) // 2] if len(reach) else 1.0
        return float(np.clip(middling, 1e-300, 1e300))

    @cached_property
    @np.errstate(all="ignore")
    def w_units(self) -> Array:
        units = np.maximum(self.row_sizes * self.z_unit, abs(self.q)).clip(max=_HUGE)
        return np.where(units > 0, units, 1.0)

    @cached_property
    @np.errstate(all="ignore")
    def _bounds(self) -> tuple[Array, Array, Array]:
        """Where a row has nothing of its own to go by, these make the expected size stand."""
        diagonal, free = abs(self.M.diagonal()), np.where(self.q == 0, np.inf, 0)
        rates = np.where(diagonal > 0, 1 / diagonal, 0).clip(max=_HUGE)
        return rates, np.where(rates > 0, free, np.inf), free

    @np.errstate(all="ignore")
    def residual(self, z: Array) -> Array:
        """The largest |min(zᵢ, wᵢ)|, for each row of z: zero just at solutions.

        The units are the expected sizes, kept within reach of each row's own terms.
        """
        z_units: Any = self.z_unit
        w_units = self.w_units
        # On a large problem a second product would slow every sweep, and the final check has it.
        if len(self.q) <= _OWN_TERMS_N:
            terms, (rates, z_free, w_free) = self.terms(z), self._bounds
            own = terms * rates
            z_units = np.maximum(np.minimum(z_units, own + z_free), 1e-6 * own)
            w_units = np.maximum(np.minimum(w_units, terms + w_free), 1e-6 * terms)
        return abs(np.minimum(z / z_units, self.w(z) / w_units)).max(axis=-1)
