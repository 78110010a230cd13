"""Exact elimination, and the extreme rays of a cone. Both work on integers, for speed."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from .exact import Matrix, Vector, cleared, dot, plus, primitive, scaled, unit
from .progress import tick

Integers = Sequence[Sequence[int]]


def integer_rows(A: Iterable[Sequence[Fraction]]) -> list[list[int]]:
    """Each row times a positive number: equations and the signs of minors are unchanged."""
    return [cleared(row)[0] for row in A]


def submatrix(A: Matrix, rows: Iterable[int], columns: Sequence[int] | None = None) -> Matrix:
    """With no `columns`, the principal submatrix."""
    rows = tuple(rows)
    return tuple(tuple(A[i][j] for j in (rows if columns is None else columns)) for i in rows)


def eliminate(rows: Integers) -> tuple[int, list[int]]:
    """For rows [A | b] with A square: det A, and det A times the solution of Ax = b (Bareiss)."""
    A, n = [list(row) for row in rows], len(rows)
    sign = previous = 1
    for k in range(n):
        r = next((i for i in range(k, n) if A[i][k]), None)
        if r is None:
            return 0, []
        if r != k:
            A[k], A[r], sign = A[r], A[k], -sign
        pivot, tail = A[k][k], A[k][k + 1 :]
        for row in A[k + 1 :]:
            factor = row[k]
            row[k + 1 :] = [
                (pivot * a - factor * b) // previous for a, b in zip(row[k + 1 :], tail)
            ]
        previous = pivot
    det, x = sign * previous, [0] * n
    for k in reversed(range(n)):
        x[k] = (det * A[k][n] - sum(A[k][j] * x[j] for j in range(k + 1, n))) // A[k][k]
    return det, x


def determinant(A: Matrix) -> Fraction:
    rows = [cleared(row) for row in A]
    det, _ = eliminate([[*row, 0] for row, _ in rows])
    return Fraction(det, math.prod(scale for _, scale in rows))


def solve(A: Matrix, b: Sequence[Fraction]) -> Vector | None:
    """The solution of Ax = b, or None if A is singular."""
    det, x = eliminate(integer_rows((*row, value) for row, value in zip(A, b)))
    return tuple(Fraction(a, det) for a in x) if det else None


def extreme_rays(A: Integers, n: int) -> list[list[int]]:
    """The edges of the cone {x ≥ 0 : Ax = 0}, by the double description method.

    Start from the edges of the orthant. Cutting with a plane keeps the edges in it, and adds a
    blend of each adjacent pair on opposite sides: a pair whose joint support holds no third edge.
    """
    rays = {1 << j: [int(i == j) for i in range(n)] for j in range(n)}
    for cuts, row in enumerate(A, 1):
        tick("cuts", cuts, len(A))
        sides = {s: sum(a * x for a, x in zip(row, ray)) for s, ray in rays.items()}
        kept = {s: rays[s] for s, side in sides.items() if side == 0}
        below = [s for s, side in sides.items() if side < 0]
        for up in (s for s, side in sides.items() if side > 0):
            for down in below:
                both = up | down
                if both.bit_count() <= cuts + 1 and not any(
                    s | both == both and s != up and s != down for s in rays
                ):
                    blend = [sides[up] * b - sides[down] * a for a, b in zip(rays[up], rays[down])]
                    divisor = math.gcd(*blend)
                    kept[both] = [x // divisor for x in blend]
        rays = kept
    return list(rays.values())


def polyhedron(A: Matrix, b: Sequence[Fraction], n: int) -> tuple[list[Vector], list[Vector]]:
    """The vertices and the extreme directions of {x ≥ 0 : Ax = b}, for x with n entries."""
    rays = extreme_rays(integer_rows((*row, -value) for row, value in zip(A, b)), n + 1)
    vertices = [tuple(Fraction(x, t) for x in ray) for *ray, t in rays if t]
    return vertices, [tuple(map(Fraction, ray)) for *ray, t in rays if not t and vertices]


def integer_cone_edges(inequalities: Integers, n: int, equations: Integers) -> list[list[int]]:
    """The edges of {x ≥ 0 : `inequalities`·x ≥ 0, `equations`·x = 0}."""
    m = len(inequalities)
    rows = [[*row, *[0] * m] for row in equations]
    rows += [[*row, *(-int(k == i) for k in range(m))] for i, row in enumerate(inequalities)]
    edges = (ray[:n] for ray in extreme_rays(rows, n + m))
    return [[x // divisor for x in edge] for edge in edges for divisor in [math.gcd(*edge)]]


def cone_edges(inequalities: Matrix, n: int, equations: Matrix = ()) -> list[Vector]:
    """The same, in fractions."""
    edges = integer_cone_edges(integer_rows(inequalities), n, integer_rows(equations))
    return [tuple(map(Fraction, edge)) for edge in edges]


def null_space(A: Matrix, n: int) -> list[Vector]:
    """A basis of {x : Ax = 0}."""
    basis = [unit(i, n) for i in range(n)]
    for row in A:
        if pivot := next((x for x in basis if dot(row, x)), None):
            rate = dot(row, pivot)
            basis = [
                primitive(plus(x, scaled(-dot(row, x) / rate, pivot)))
                for x in basis
                if x is not pivot
            ]
    return basis
