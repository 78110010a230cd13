"""The complementary cones of a 2×2 matrix, exactly.

w − Mz = q says that q is a nonnegative blend of the columns e₁, e₂, −M₁, −M₂, and
complementarity allows one column from each pair. Columns are numbered like their variables.
"""

from fractions import Fraction
from functools import cmp_to_key, lru_cache
from typing import NamedTuple

from ..core import exact
from ..core.exact import Matrix, Vector

GENERATOR_NAMES = ("e₁", "e₂", "−M₁", "−M₂")
PAIRS = ((0, 1), (2, 1), (0, 3), (2, 3))


def cross(a: Vector, b: Vector) -> Fraction:
    return a[0] * b[1] - a[1] * b[0]


def _on_ray(q: Vector, a: Vector) -> bool:
    return not any(q) or (cross(a, q) == 0 and exact.dot(a, q) > 0)


class Cone(NamedTuple):
    """All nonnegative blends of `a` and `b`, the columns of `variables`."""

    variables: tuple[int, int]
    a: Vector
    b: Vector

    @property
    def kind(self) -> str:
        """ "sector", or for a degenerate cone "line", "ray" or "point"."""
        if cross(self.a, self.b):
            return "sector"
        if exact.dot(self.a, self.b) < 0:
            return "line"
        return "ray" if any(self.a + self.b) else "point"

    def weights(self, q: Vector) -> Vector | None:
        """The multiples of `a` and `b` that add up to q, unless the cone is degenerate."""
        turn = cross(self.a, self.b)
        return (cross(q, self.b) / turn, cross(self.a, q) / turn) if turn else None

    def contains(self, q: Vector) -> bool:
        turn = cross(self.a, self.b)
        if turn == 0:
            return _on_ray(q, self.a) or _on_ray(q, self.b)
        return cross(self.a, q) * turn >= 0 and cross(q, self.b) * turn >= 0


class Sector(NamedTuple):
    """From `start` anticlockwise to `end`; each of `cones` holds all of it."""

    start: Vector
    end: Vector
    cones: tuple[int, ...]

    @property
    def solutions(self) -> int:
        """For each q strictly inside."""
        return len(self.cones)


def generators(M: Matrix) -> Matrix:
    return (exact.unit(0, 2), exact.unit(1, 2), *exact.negated(exact.transpose(M)))


@lru_cache(maxsize=4)
def complementary_cones(M: Matrix) -> list[Cone]:
    columns = generators(M)
    return [Cone((i, j), columns[i], columns[j]) for i, j in PAIRS]


def sectors(M: Matrix) -> list[Sector]:
    """The plane, cut along every generator."""

    def by_angle(a: Vector, b: Vector) -> int:
        lower = ((a[1] or a[0]) < 0) - ((b[1] or b[0]) < 0)
        return lower or (-1 if cross(a, b) > 0 else 1)

    edges = {exact.primitive(column) for column in generators(M) if any(column)}
    rays, cones = sorted(edges, key=cmp_to_key(by_angle)), complementary_cones(M)
    found = []
    for start, end in zip(rays, rays[1:] + rays[:1]):
        inside = exact.plus(start, end) if cross(start, end) > 0 else (-start[1], start[0])
        over = (
            i for i, cone in enumerate(cones) if cone.kind == "sector" and cone.contains(inside)
        )
        found.append(Sector(start, end, tuple(over)))
    return found
