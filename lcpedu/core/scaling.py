"""What does not change when rows and columns are scaled: a matrix's blocks, and its balanced form."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import floats
from .floats import Array

Integers = NDArray[np.int_]
_PASSES = 6


def blocks(pattern: Any) -> Integers:
    """A label for each row. Rows that are linked through shared columns have the same one."""
    m, n = pattern.shape
    if floats.is_sparse(pattern):
        from scipy.sparse import block_array, csgraph

        links = block_array([[None, pattern], [pattern.T, None]])
        return csgraph.connected_components(links, directed=False)[1][:m]
    labels, unseen = np.full(m, -1), np.ones(n, bool)
    for first in range(m):
        rows = np.array([first] if labels[first] < 0 else [], int)
        while len(rows):
            labels[rows] = first
            columns = pattern[rows].any(axis=0) & unseen
            unseen &= ~columns
            rows = np.flatnonzero(pattern[:, columns].any(axis=1) & (labels < 0))
    return labels


def independent_parts(M: Array) -> list[Integers]:
    """The sets of indices whose LCPs have nothing to do with one another."""
    labels = blocks((M != 0) | np.eye(len(M), dtype=bool))
    return [np.flatnonzero(labels == label) for label in np.unique(labels)]


class Balanced(NamedTuple):
    """b + Ax in units that bring its entries near 1: row i is times 2^rows[i], and x = 2^columns·y."""

    A: Array
    b: Array
    rows: Integers
    columns: Integers

    @property
    def spread(self) -> int:
        """By how many powers of 2 the units of two rows, or of two columns, differ."""
        return int(max(np.ptp(self.rows), np.ptp(self.columns)))


@np.errstate(all="ignore")
def balanced(A: Array, b: Array) -> Balanced:
    """Curtis and Reid's scaling, then Ruiz's. Powers of 2 round nothing.

    The first fits log|Aᵢⱼ| by least squares, which undoes any scaling that the data came with.
    The second brings the largest entry of each row and column to 1.
    """
    whole = np.column_stack([A, b])
    there, logs = whole != 0, np.log2(abs(whole))
    known = np.where(there, logs, 0)
    shares = there / np.maximum(there.sum(axis=1), 1)[:, None]
    normal = np.diag(there.sum(axis=0) + 1e-9) - shares.T @ there
    columns = np.linalg.solve(normal, shares.T @ known.sum(axis=1) - known.sum(axis=0))
    rows = -(shares * (known + columns)).sum(axis=1)
    for _ in range(_PASSES):
        sizes = logs + rows[:, None] + columns
        rows -= np.nan_to_num(sizes.max(axis=1), neginf=0) / 2
        columns -= np.nan_to_num(sizes.max(axis=0), neginf=0) / 2
    r, c = (np.rint(x).astype(int) for x in (rows + columns[-1], columns[:-1] - columns[-1]))
    return Balanced(np.ldexp(A, r[:, None] + c), np.ldexp(b, r), r, c)
