"""Whether a float z solves an LCP, judged row by row so that scaling changes no verdict.

A row is measured against its own terms, |qᵢ| + Σ|Mᵢⱼ|·zⱼ. An entry of z is measured by the
largest part that it plays in any row.
"""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import floats, scaling
from .floats import Array, FloatData

# However loose a stopping rule is, `solved` means at least this much.
LOOSEST = 1e-2
_TINY = np.finfo(float).tiny
_ROUNDS = 12


class Point:
    """A z, its w and the terms of each row. The caller silences numpy's warnings."""

    def __init__(self, data: FloatData, z: Array) -> None:
        self.data, self.z, self.w = data, z, data.w(z)
        self.terms = np.maximum(data.terms(z), _TINY)

    def solves(self, tol: float, products: bool = False) -> bool:
        """Whether every |min(zᵢ, wᵢ)| is within `tol`; with `products`, every zᵢwᵢ."""
        if not (np.isfinite(self.z).all() and np.isfinite(self.w).all()):
            return False
        # The first test is the stricter one, and spares most points the search for blocks.
        return not self._missed(tol, products, self._least_of_q()).any() or (
            not self._missed(tol, products).any() and not self._missed_beside_q(tol, products)
        )

    def z_units(self, columns: Any = slice(None), row_units: Array | None = None) -> Array:
        """How large each zⱼ must be to match all the terms of some row."""
        inverse = 1 / (self.terms if row_units is None else row_units)
        sizes = self.data.magnitudes
        if floats.is_sparse(sizes):
            # On the stored entries, since each step through scipy would copy the whole matrix.
            parts, rates = np.repeat(inverse, np.diff(sizes.indptr)), np.zeros(len(self.z))
            parts *= sizes.data
            np.maximum.at(rates, sizes.indices, parts)
            rates = rates[columns]
        else:
            rates = (sizes[:, columns] * inverse[:, None]).max(axis=0)
        # A zⱼ that is in no row has no unit, so only 0 is small.
        return np.where(rates > 0, np.maximum(1 / rates, _TINY), _TINY)

    @cached_property
    def shares(self) -> tuple[Array, Array]:
        """z and w in their own units."""
        return self.z / self.z_units(), self.w / self.terms

    def _missed(self, tol: float, products: bool, margin: Array | float = 1.0) -> NDArray[np.bool_]:
        """Which pairs fail, if a row's unit is `margin` times its terms."""
        units = np.maximum(self.terms * margin, _TINY)
        # Merely forming Mz rounds by this much. The cap keeps a huge z from excusing anything.
        noise = np.minimum(1e-15 * self.terms, 1e-6 * units)
        w, z = (self.w - self.w.clip(-noise, noise)) / units, np.sign(self.z)
        if len(doubtful := np.flatnonzero((z < 0) | (z > 0) & (w > tol))):
            z[doubtful] = self.z[doubtful] / self.z_units(doubtful, units)
        least = np.minimum(z, w)
        if not products:
            return ~(abs(least) <= tol)
        return ~((least >= -tol) & (least <= LOOSEST) & (z.clip(0, 1) * w.clip(0, 1) <= tol))

    @cached_property
    def _q_shares(self) -> Array:
        """The part that q plays in each row that holds z in place."""
        holding = (self.w <= LOOSEST * self.terms) | (self.data.q < 0)
        return abs(self.data.q) / self.terms * holding

    def _least_of_q(self) -> float:
        return float(self._q_shares.min(where=self._q_shares > 0, initial=1))

    def _missed_beside_q(self, tol: float, products: bool) -> bool:
        """A z that runs away swells the terms until q is lost in them, and any miss looks small.

        So among rows that share their large terms, a miss must be small beside q's largest part.
        """
        rows = np.flatnonzero((self.w <= LOOSEST * self.terms) | (self.data.q < 0))
        parts, inverse = self.data.magnitudes[rows], 1 / self.terms[rows, None]
        if floats.is_sparse(parts):
            parts = parts.multiply(abs(self.z)).multiply(inverse).tocsr()
        else:
            parts = parts * abs(self.z) * inverse
        labels = scaling.blocks(parts > min(tol**0.5, 1e-4))
        largest, margin = np.zeros(labels.max(initial=0) + 1), np.ones(len(self.z))
        np.maximum.at(largest, labels, self._q_shares[rows])
        margin[rows] = np.where(largest > 0, largest, 1)[labels]
        return bool(self._missed(tol, products, margin).any())

    def without_dust(self, tol: float, products: bool) -> "Point":
        """The point with 0 for the tiny entries that keep it from passing.

        An entry on its way to 0 is all the terms of a row with qᵢ = 0, however small it gets.
        """
        point, data = self, self.data
        tiny = abs(self.z) <= tol**0.5 * max(data.z_unit, abs(self.z).max())
        for _ in range(_ROUNDS):
            missed = point._missed(tol, products)
            loose = missed & ((point.z < 0) | (point.w > tol * point.terms))
            dust = loose & tiny & (point.z != 0)
            if not dust.any():
                dust = (data.magnitudes.T @ (missed & (data.q == 0)) > 0) & tiny & (point.z != 0)
            if not dust.any():
                break
            point = Point(data, np.where(dust, 0, point.z))
        return point


@np.errstate(all="ignore")
def tidied(data: FloatData, z: Array) -> tuple[Array, Array]:
    """z and w of a solution, with 0 for each entry that is no larger than the error."""
    point = Point(data, z)
    error = abs(np.minimum(*point.shares)).max()
    dust = min(1e-6, max(10 * error, 1e-13))
    z_share, w_share = point.shares
    return np.where(abs(z_share) <= dust, 0, z), np.where(abs(w_share) <= dust, 0, point.w)
