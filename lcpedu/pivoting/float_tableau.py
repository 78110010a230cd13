"""A dictionary in floating point, built for speed.

A pivot is a rank-one update, and needs only one current row, one column and the constants.
So updates are held back, and applied in blocks by one matrix product.
"""

from typing import Any

import numpy as np

from ..core.floats import Array

_BLOCK, _SLICE = 48, 128
# In the units of the equilibrated problem: smaller pivots, or differences, are taken for rounding.
_ZERO = 1e-10


class FloatTableau:
    """basic = constants + (stored + Uᵀ·V)·nonbasic. Variables are numbered as in `Tableau`."""

    def __init__(self, M: Array, q: Array, d: Array, row_sizes: Array) -> None:
        self.n = n = len(q)
        self._stored = np.empty((n, n + 1))
        np.multiply(M, 1 / row_sizes[:, None], out=self._stored[:, :n])
        self._stored[:, n] = d / row_sizes / (d / row_sizes).max()
        self.constants = q / row_sizes
        self.basic = np.arange(n)
        self._column_of = {n + j: j for j in range(n + 1)}
        self._U, self._V, self._held = np.empty((_BLOCK, n)), np.empty((_BLOCK, n + 1)), 0
        self._scratch = np.empty((min(n, _SLICE), n + 1))
        # How large each constant has been, and so how large its rounding error may be.
        self._sizes = abs(self.constants)

    def column(self, variable: int) -> Array:
        s, k = self._column_of[variable], self._held
        return self._stored[:, s] + self._V[:k, s] @ self._U[:k]

    def _rows(self, rows: Any) -> Array:
        return self._stored[rows] + self._U[: self._held, rows].T @ self._V[: self._held]

    def tied_rows(self, column: Array, lifting: bool) -> np.ndarray:
        """The rows that pass the ratio test, to within rounding."""
        noise = _ZERO * max(1.0, abs(column).max())
        rows = (self.constants < 0 if lifting else column < -noise).nonzero()[0]
        if not len(rows):
            return rows
        rates, constants = abs(column[rows]), self.constants[rows]
        return rows[constants <= ((constants + _ZERO * self._sizes[rows]) / rates).min() * rates]

    def lexicographic_least(self, rows: np.ndarray, column: Array) -> int:
        current, rates = self._rows(rows), abs(column[rows])
        noise = _ZERO * np.maximum(1, abs(current).max(axis=1)) / rates
        alive = np.arange(len(rows))
        # The other powers of ε are 0 in all of these rows.
        for w in sorted(v for v in (*self._column_of, *self.basic[rows].tolist()) if v < self.n):
            s = self._column_of.get(w)
            powers = (self.basic[rows] == w if s is None else -current[:, s])[alive] / rates[alive]
            alive = alive[powers <= (powers + noise[alive]).min()]
            if len(alive) == 1:
                break
        return int(rows[alive[rates[alive].argmax()]])

    def pivot(self, r: int, entering: int, column: Array, tied: np.ndarray) -> int:
        """Exchange row r and `entering`, whose current column is given. Returns what left."""
        s, k, p = self._column_of.pop(entering), self._held, column[r]
        step = -self.constants[r] / p
        self.constants += step * column
        self.constants[tied] = 0
        self.constants[r] = step
        self._sizes[r] /= abs(p)
        np.maximum(self._sizes, self.constants, out=self._sizes)
        self._V[k], self._U[k] = self._rows(r) / -p, column
        self._V[k, s], self._U[k, r] = 1 / p, 1
        # The pivot's row and column are replaced outright, which avoids a cancellation.
        self._stored[r] = self._stored[:, s] = self._U[:k, r] = self._V[:k, s] = 0
        self._held += 1
        if self._held == _BLOCK:
            self._apply_updates()
        leaving, self.basic[r] = int(self.basic[r]), entering
        self._column_of[leaving] = s
        return leaving

    def _apply_updates(self) -> None:
        # In slices that fit the cache, since numpy has no product that adds in place.
        for top in range(0, self.n, _SLICE):
            rows = self._stored[top : top + _SLICE]
            rows += np.matmul(
                self._U[:, top : top + _SLICE].T, self._V, out=self._scratch[: len(rows)]
            )
        self._held = 0

    def spread(self, values: Array) -> Array:
        """One value for each row, as a vector over all the variables."""
        full = np.zeros(2 * self.n + 1)
        full[self.basic] = values
        return full
