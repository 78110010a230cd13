"""The point of a polytope that is nearest to a given point (Murty's slides)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..core import entries, exact, spelling
from ..core.display import Shown
from ..core.exact import ONE, Vector, rational, rationals
from ..core.problem import LCP, numbered
from .model_result import ModelResult, inherited
from .program import QuadraticProgram
from .standard_form import Constraint

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class NearestPointResult(ModelResult):
    _weights: Vector
    _x: Vector

    @property
    def x(self) -> tuple[sympy.Rational, ...]:
        """The nearest point."""
        return rationals(self._x)

    @property
    def weights(self) -> tuple[sympy.Rational, ...]:
        """How x is blended from the vertices."""
        return rationals(self._weights)

    @property
    def objective(self) -> sympy.Rational:
        """The squared distance."""
        return rational(self.model.program._value(self._weights[:-1]))


class NearestPoint(Shown):
    """Find the blend of `vertices` that is nearest to `point`.

    >>> NearestPoint([-2, -1], [[1, 3], [5, 4], [5, 2], [4, 0]]).solve().x
    (3/2, 5/2)
    """

    def __init__(self, point: Any, vertices: Any, *, title: str = "") -> None:
        self._vertices = entries.matrix(vertices, "vertices")
        self._point = entries.vector(point, "the point", len(self._vertices[0]))
        self.title = entries.title(title)
        if len(self._vertices) < 2:
            raise ValueError("vertices has 1 row; expected at least 2.")

    @cached_property
    def program(self) -> QuadraticProgram:
        """The squared distance, in all the weights but the last, which is 1 minus their sum."""
        *others, last = self._vertices
        back = exact.scaled(-1, last)
        edges, offset = tuple(exact.plus(v, back) for v in others), exact.plus(self._point, back)
        return QuadraticProgram(
            numbered("λ", len(edges)),
            False,
            tuple(exact.scaled(2, exact.times(edges, edge)) for edge in edges),
            exact.scaled(-2, exact.times(edges, offset)),
            exact.dot(offset, offset),
            (Constraint((ONE,) * len(edges), "≤", ONE),),
            title=self.title,
        )

    def to_lcp(self) -> LCP:
        return self.program.to_lcp()

    def solve(self) -> NearestPointResult:
        result = self.program.solve()
        assert result._x, "a polytope has a nearest point"
        weights = (*result._x, ONE - sum(result._x))
        x = exact.blend(weights, self._vertices)
        distance = spelling.number(self.program._value(result._x))
        message = (
            f"Solved: the nearest point is {spelling.vector(x)}, at squared distance {distance}."
        )
        return NearestPointResult(
            **inherited(result, result.run), model=self, message=message, _weights=weights, _x=x
        )

    def __repr__(self) -> str:
        return f"<NearestPoint to {spelling.vector(self._point)}>"


def point_of(model: NearestPoint) -> Vector:
    return model._point


def vertices_of(model: NearestPoint) -> exact.Matrix:
    return model._vertices


def nearest_of(result: NearestPointResult) -> Vector:
    return result._x


def weights_of(result: NearestPointResult) -> Vector:
    return result._weights
