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
        return values.astype(float, copy=False) if is_sparse(values) else np.asarray(values, float)
    except OverflowError:
        raise ValueError(
            f"An entry of {name} is too large for floats; expected less than 1e308."
        ) from None


def dense(A: Any) -> Array:
    return A.toarray() if is_sparse(A) else A


def frozen(values: Any) -> Array:
    array = np.array(values, dtype=float)
    array.flags.writeable = False
    return array


@dataclass(frozen=True, eq=False)
class FloatData:
    """M and q as floats.

    Errors are measured in `z_unit` and `w_units`, which come from the data alone. Scaling q, or
    any row of [M | q], then changes no verdict, and a huge z cannot hide its own error.
    """

    M: Any
    q: Array

    @classmethod
    def of(cls, M: Any, q: Any) -> FloatData:
        return cls(_converted(M, "M"), _converted(q, "q"))

    def w(self, z: Array) -> Array:
        """q + Mz for one z, or for each row of z."""
        return self.q + (self.M @ z.T).T

    @cached_property
    def row_sizes(self) -> Array:
        highest, lowest = (np.ravel(dense(x)) for x in (self.M.max(axis=1), self.M.min(axis=1)))
        return np.maximum(highest, -lowest)

    @cached_property
    def z_unit(self) -> float:
        """The size of z that it takes to lift the negative entries of q, or else to match a middling one."""
        rows = self.row_sizes > 0
        reach = self.q[rows] / self.row_sizes[rows]
        if reach.min(initial=0) < 0:
            return float(-reach.min())
        return float(np.quantile(reach[reach > 0], 0.5, method="lower")) if reach.any() else 1.0

    @cached_property
    def w_units(self) -> Array:
        units = np.maximum(self.row_sizes * self.z_unit, abs(self.q))
        return np.where(units > 0, units, 1.0)

    def residual(self, z: Array) -> Array:
        """The largest |min(zᵢ, wᵢ)| in these units, for each row of z: zero just at solutions."""
        return abs(np.minimum(z / self.z_unit, self.w(z) / self.w_units)).max(axis=-1)
