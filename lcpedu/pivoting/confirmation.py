"""A float answer confirmed in fractions: is there an exact solution next to it?"""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..core import entries, exact, floats, linalg, scaling
from ..core.exact import ZERO, Vector
from ..core.float_check import Point
from ..core.floats import Array
from ..core.problem import LCP, ExactData
from .feasibility import farkas

# Exact arithmetic is cheap on an independent part of this size, in a problem of that size.
_PART_N, _WHOLE_N = 20, 400
_FLIPS = 4


class Part(NamedTuple):
    """A small problem of its own within a larger one."""

    indices: scaling.Integers
    data: ExactData

    @property
    def rounded(self) -> bool:
        """Whether an entry uses all the digits of a float, as 3 × 0.1 does.

        Such data stand for any problem within rounding, and their last digit decides nothing.
        """
        return any(map(_is_rounded, {x for row in (*self.data.M, self.data.q) for x in row}))


def _is_rounded(x: Fraction) -> bool:
    decimal = Decimal(repr(float(x)))
    return len(decimal.normalize().as_tuple().digits) >= 15 and decimal == x


def small_parts(problem: LCP) -> Iterator[Part]:
    if problem.n > _WHOLE_N:
        return
    M, q = problem._M, problem._q
    for indices in scaling.independent_parts(floats.dense(problem._floats.M)):
        if len(indices) <= _PART_N:
            listed = indices.tolist()
            block = (
                linalg.submatrix(M, listed)
                if isinstance(M, tuple)
                else entries.matrix(M[np.ix_(indices, indices)], "M")
            )
            yield Part(indices, ExactData(block, entries.vector([q[i] for i in listed], "q")))


@lru_cache(maxsize=4)
def _kept_parts(problem: LCP) -> tuple[Part, ...]:
    """A view's slider has the same small problem confirmed again and again."""
    return tuple(small_parts(problem))


def is_confirmed(problem: LCP, point: Point, tol: float) -> bool:
    """Whether each small part has an exact solution near the point. Large parts pass unseen."""
    # Where zᵢ = wᵢ = 0, a product within `tol` puts each only within its root.
    radius = min(0.1, 10 * max(tol, 1e-12) ** 0.5)
    for part in _kept_parts(problem) if problem.n <= _PART_N else small_parts(problem):
        at, (z_share, w_share) = part.indices, point.shares
        z, basic, reach = point.z[at], z_share[at] > w_share[at], radius * point.z_units(at)
        # An entry far below the others may be on its way to 0.
        ends = np.where(z > tol * z.max(), z - reach, 0), z + reach
        low, high = (tuple(map(Fraction, x.clip(0, np.finfo(float).max))) for x in ends)
        if _basis_solves(part.data, (basic & (z > 0)).tolist(), low, high):
            continue
        if not (
            _balanced_miss(part, z, point.w[at]) <= radius
            if part.rounded
            else _face_solves(part.data, basic.tolist(), low, high)
        ):
            return False
    return True


def _basis_solves(data: ExactData, basic: list[bool], low: Vector, high: Vector) -> bool:
    """Solve for the basis. A pair that is nearly 0 on both sides may have to change sides."""
    for _ in range(_FLIPS):
        alpha = [j for j, chosen in enumerate(basic) if chosen]
        x = linalg.solve(linalg.submatrix(data.M, alpha), [-data.q[j] for j in alpha])
        if x is None:
            return False
        z = [dict(zip(alpha, x)).get(j, ZERO) for j in range(len(basic))]
        wrong = next((j for j, pair in enumerate(zip(z, data.w(z))) if min(pair) < 0), None)
        if wrong is None:
            return all(a <= b <= c for a, b, c in zip(low, z, high))
        basic[wrong] = not basic[wrong]
    return False


def _face_solves(data: ExactData, basic: list[bool], low: Vector, high: Vector) -> bool:
    """A singular basis has many points or none. Look for one in the box, as z = low + x."""
    alpha = [j for j, chosen in enumerate(basic) if chosen]
    if not alpha:
        return min(data.q) >= 0
    w = data.w([x if chosen else ZERO for x, chosen in zip(low, basic)])
    A = linalg.submatrix(data.M, range(len(basic)), alpha)
    within = (exact.unit(k, len(alpha)) for k in range(len(alpha)))
    rows = A + exact.negated((*(A[j] for j in alpha), *within))
    constants = (*w, *(-w[j] for j in alpha), *(high[j] - low[j] for j in alpha))
    return farkas(rows, constants).point is not None


def _balanced_miss(part: Part, z: Array, w: Array) -> float:
    """The largest |min(zᵢ, wᵢ)| in units that the data alone decide, which no z can swell."""
    form = scaling.balanced(np.array(part.data.M, float), np.array(part.data.q, float))
    return float(abs(np.minimum(np.ldexp(z, -form.columns), np.ldexp(w, form.rows))).max())
