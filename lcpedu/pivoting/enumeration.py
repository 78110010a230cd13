"""Total enumeration: try all 2ⁿ complementary bases."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from ..core import exact, linalg, spelling
from ..core.exact import ZERO, Vector, rationals
from ..core.problem import LCP, require_lcp
from ..core.progress import tick
from ..core.result import ExactResult, Status, is_solution
from .feasibility import farkas

if TYPE_CHECKING:
    import sympy

MAX_ENUMERATION_N = 14


class Face(NamedTuple):
    """The z in the hull of `vertices`, plus any nonnegative multiples of `directions`."""

    vertices: tuple[Vector, ...] = ()
    directions: tuple[Vector, ...] = ()

    @property
    def kind(self) -> str:
        names = {(0, 0): "empty", (1, 0): "point", (2, 0): "segment", (1, 1): "ray"}
        return names.get((len(self.vertices), len(self.directions)), "polyhedron")

    def within(self, other: Face) -> bool:
        # Both are faces of the feasible set, so it is enough to compare their generators.
        return {*self.vertices} <= {*other.vertices} and {*self.directions} <= {*other.directions}


class Basis(NamedTuple):
    """zᵢ is basic for i in `alpha`, wᵢ elsewhere. A singular basis has no `z` of its own."""

    alpha: tuple[int, ...]
    z: Vector | None
    solutions: Face


class Piece(NamedTuple):
    """A convex set of solutions: a "point", a "segment", a "ray" or a "polyhedron"."""

    kind: str
    vertices: list[tuple[sympy.Rational, ...]]
    directions: list[tuple[sympy.Rational, ...]]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Enumeration(ExactResult):
    """Every solution. `z` is the first of `points`."""

    _bases: tuple[Basis, ...]
    _faces: tuple[Face, ...]

    @property
    def points(self) -> list[tuple[sympy.Rational, ...]]:
        """The extreme solutions, as z."""
        return [rationals(z) for z in extreme_points(self._faces)]

    @property
    def pieces(self) -> list[Piece]:
        """The largest convex sets of solutions that one basis gives; together, all solutions."""
        return [
            Piece(face.kind, [*map(rationals, face.vertices)], [*map(rationals, face.directions)])
            for face in self._faces
        ]


def enumerate_solutions(problem: LCP) -> Enumeration:
    """Every solution of a small problem, segments and rays of them included.

    >>> enumerate_solutions(LCP([[1, 2], [2, 4]], [-2, -4])).pieces
    [Piece(kind='segment', vertices=[(0, 1), (2, 0)], directions=[])]
    """
    if require_lcp(problem).n > MAX_ENUMERATION_N:
        raise ValueError(
            f"The problem has n = {problem.n}; enumeration takes n up to {MAX_ENUMERATION_N}, "
            "so use lemke to find one solution."
        )
    bases = tuple(complementary_bases(*problem._exact))
    faces = largest([basis.solutions for basis in bases])
    points = extreme_points(faces)
    assert all(is_solution(problem, z) for z in points)
    certificate = None if points else farkas(*problem._exact).certificate
    if points:
        status, message = Status.SOLVED, f"Solved: {summary(faces)}."
    elif certificate:
        status, message = Status.INFEASIBLE, "No solution: no z ≥ 0 even has q + Mz ≥ 0."
    else:
        status = Status.NO_SOLUTION
        message = "No solution: the problem is feasible, but no feasible point is complementary."
    return Enumeration(
        problem=problem,
        status=status,
        message=message,
        iterations=len(bases),
        _z=points[0] if points else None,
        _certificate=certificate,
        _bases=bases,
        _faces=faces,
    )


def subsets(n: int, least: int = 0, most: int | None = None) -> Iterator[tuple[int, ...]]:
    """The subsets of 0…n−1, small ones first."""
    for size in range(least, (n if most is None else most) + 1):
        yield from itertools.combinations(range(n), size)


def spread(values: Sequence[Fraction], places: Sequence[int], n: int) -> Vector:
    """A vector of n entries with `values` at `places`, and 0 elsewhere."""
    at = dict(zip(places, values))
    return tuple(at.get(i, ZERO) for i in range(n))


def complementary_bases(
    M: exact.Matrix, q: Vector, alphas: Iterable[tuple[int, ...]] | None = None
) -> Iterator[Basis]:
    n = len(q)
    rows = linalg.integer_rows((*row, value) for row, value in zip(M, q))
    for done, alpha in enumerate(subsets(n) if alphas is None else alphas):
        tick("bases", done, 2**n if alphas is None else None)
        det, x = linalg.eliminate([[*(rows[i][j] for j in alpha), -rows[i][n]] for i in alpha])
        if det == 0:
            yield Basis(alpha, None, _singular_solutions(rows, alpha))
            continue
        z = spread([Fraction(a, det) for a in x], alpha, n)
        feasible = all(a * det >= 0 for a in x) and all(
            det * (det * row[n] + sum(row[j] * a for j, a in zip(alpha, x))) >= 0 for row in rows
        )
        yield Basis(alpha, z, Face((z,)) if feasible else Face())


def _singular_solutions(rows: linalg.Integers, alpha: tuple[int, ...]) -> Face:
    """The z ≥ 0 on `alpha` with w = 0 there and w ≥ 0 elsewhere, as the edges of a cone in (z, t)."""
    n, k = len(rows), len(alpha)
    cut = [[*(row[j] for j in alpha), row[n]] for row in rows]
    equations = list({tuple(cut[i]) for i in alpha})
    # A row with no negative entry cannot make its w negative.
    limits = list({tuple(row) for i, row in enumerate(cut) if i not in alpha and min(row) < 0})
    edges = linalg.integer_cone_edges(limits, k + 1, equations)
    vertices = [spread([Fraction(a, t) for a in x], alpha, n) for *x, t in edges if t]
    directions = [spread([*map(Fraction, x)], alpha, n) for *x, t in edges if not t and vertices]
    return Face(tuple(sorted(vertices)), tuple(sorted(directions)))


def largest(faces: Sequence[Face]) -> tuple[Face, ...]:
    """The faces that are not empty and lie within no other."""
    distinct = [face for face in dict.fromkeys(faces) if face.vertices]
    kept: list[Face] = []
    wide = [face for face in distinct if face.kind != "point"]
    for face in sorted(wide, key=lambda face: -len(face.vertices) - len(face.directions)):
        if not any(face.within(other) for other in kept):
            kept.append(face)
    covered = {z for face in kept for z in face.vertices}
    return (*(f for f in distinct if f.kind == "point" and f.vertices[0] not in covered), *kept)


def extreme_points(faces: Sequence[Face]) -> list[Vector]:
    return list(dict.fromkeys(z for face in faces for z in face.vertices))


def summary(faces: Sequence[Face]) -> str:
    kinds = [face.kind for face in faces]
    if set(kinds) <= {"point"}:
        return spelling.count(len(kinds), "solution") if kinds else "no solution"
    counts = (
        spelling.count(kinds.count(kind), kind, "polyhedra" * (kind == "polyhedron"))
        for kind in dict.fromkeys(kinds)
    )
    return f"infinitely many solutions, in {spelling.series(counts)}"


def bases_of(found: Enumeration) -> tuple[Basis, ...]:
    return found._bases


def faces_of(found: Enumeration) -> tuple[Face, ...]:
    return found._faces
