"""Column sufficiency and P*(κ): questions about the signs of the products xᵢ(Mx)ᵢ.

Once the signs of x and of Mx are fixed, x ranges over a polyhedral cone. So both questions
come down to finitely many cones, and are decided exactly.
"""

import itertools
from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..core import exact, linalg
from ..core.exact import Matrix, Vector
from .forms import signs_on_cone


def products(M: Matrix, x: Vector) -> Vector:
    return tuple(a * b for a, b in zip(x, exact.times(M, x)))


def handicap_sum(M: Matrix, x: Vector, kappa: Fraction) -> Fraction:
    """The products summed, the positive ones with the weight 1 + 4κ."""
    return sum((p * (1 + 4 * kappa if p > 0 else 1) for p in products(M, x)), exact.ZERO)


def _orthants(n: int) -> Iterator[tuple[int, ...]]:
    """Half of them: x and −x have the same products."""
    return ((1, *signs) for signs in itertools.product((1, -1), repeat=n - 1))


def _edges(M: Matrix, orthant: Sequence[int], signs: Sequence[int]) -> list[Vector]:
    """The edges of the cone of x in `orthant` whose products have the given `signs`, or are 0."""
    rows = tuple(
        tuple(sign * s * a * t for a, t in zip(row, orthant))
        for row, s, sign in zip(M, orthant, signs)
    )
    return [tuple(s * y for s, y in zip(orthant, edge)) for edge in linalg.cone_edges(rows, len(M))]


def reversing_vector(M: Matrix) -> Vector | None:
    """x with no product positive and one negative: the proof that M is not column sufficient."""
    for orthant in _orthants(len(M)):
        edges = _edges(M, orthant, [-1] * len(M))
        # The sum of all the edges is nonzero wherever any point of the cone is.
        for x in [*edges, exact.blend([exact.ONE] * len(edges), edges)] if edges else []:
            if min(products(M, x)) < 0:
                return exact.primitive(x)
    return None


def handicap_vector(M: Matrix, kappa: Fraction) -> Vector | None:
    """x whose `handicap_sum` is negative: the proof that M is not P*(κ)."""
    for signs in itertools.product((1, -1), repeat=len(M)):
        weighted = (exact.scaled(1 + 4 * kappa * (s > 0), row) for s, row in zip(signs, M))
        S = exact.symmetric_part(tuple(weighted))
        for orthant in _orthants(len(M)) if -1 in signs else ():
            if x := signs_on_cone(S, _edges(M, orthant, signs)).negative:
                return x
    return None
