"""LCPs with one large sparse matrix and many constants, by Júdice and Pires's block pivoting."""

from typing import Any

import numpy as np

from ..core.floats import Array

_PATIENCE = 10


class BlockPivoting:
    """Every pair with a negative member changes sides at once. Each solve starts from the last basis.

    If that stops helping, one pair changes at a time, which is finite for a P-matrix.
    """

    def __init__(self, M: Any) -> None:
        self._M, self._magnitudes = M.tocsr(), abs(M)
        self._basic, self._diagonal = np.zeros(M.shape[0], bool), abs(M.diagonal())
        self._factors: Any = None

    def size(self, q: Array) -> float:
        """About how large a solution can be."""
        from scipy.sparse.linalg import splu

        try:
            return float(abs(splu(self._M.tocsc()).solve(q.clip(max=0))).max()) or 1.0
        except RuntimeError:
            return 1.0

    def start_at(self, z: Array, w: Array) -> None:
        self._basic, self._factors = z * self._diagonal > w, None

    def solve(self, q: Array, max_pivots: int) -> Array | None:
        from scipy.sparse.linalg import splu

        basic, fewest, tries = self._basic, len(q) + 1, 0
        for _ in range(max_pivots):
            z = np.zeros(len(q))
            if basic.any():
                try:
                    self._factors = self._factors or splu(self._M[basic][:, basic].tocsc())
                except RuntimeError:
                    return None
                z[basic] = self._factors.solve(-q[basic])
            w, terms = q + self._M @ z, abs(q) + self._magnitudes @ abs(z)
            wrong = np.flatnonzero(np.where(basic, z * self._diagonal, w) < -1e-13 * terms - 1e-300)
            if not len(wrong):
                return z.clip(0)
            fewest, tries = (len(wrong), 0) if len(wrong) < fewest else (fewest, tries + 1)
            basic[wrong if tries <= _PATIENCE else wrong[0]] ^= True
            self._factors = None
        return None
