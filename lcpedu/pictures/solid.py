"""A polytope in two or three dimensions, as its edges and faces seen from one side."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ..core import exact, linalg
from ..core.exact import Vector
from ..core.floats import Array
from . import palette
from .frame import Frame
from .geometry import broken, square
from .marks import TEXT, Arrows, Dots, Label, Line, Mark, Polygon
from .signs import ring

# Where the three axes point on the page. The eye is in the positive octant.
_AXES = np.array([(-0.62, -0.46), (0.96, -0.2), (0.0, 0.96)])
_EYE = np.cross(*_AXES.T)


class Solid:
    """The bounded set where every constant + row·x ≥ 0. Each axis is scaled to its own extent."""

    def __init__(self, walls: Sequence[tuple[Vector, Fraction]], size: tuple[int, int]) -> None:
        self._dimension = len(walls[0][0])
        crossings = (
            linalg.solve(*zip(*((row, -b) for row, b in some)))
            for some in itertools.combinations(walls, self._dimension)
        )
        self.vertices = sorted(
            {x for x in crossings if x and all(b + exact.dot(row, x) >= 0 for row, b in walls)}
        )
        self._on = [[x for x in self.vertices if b + exact.dot(row, x) == 0] for row, b in walls]
        self._extent = [
            max(abs(x[j]) for x in self.vertices) or Fraction(1) for j in range(self._dimension)
        ]
        self._inward = [
            np.array(
                [
                    float(a * e / (max(map(abs, row)) or 1) / max(self._extent))
                    for a, e in zip(row, self._extent)
                ]
            )
            for row, _ in walls
        ]
        window = square(self.places(self.vertices), 0.16)
        spare = window.width * (size[0] / size[1] - 1) / 2
        self.frame = Frame(
            window._replace(left=window.left - spare, right=window.right + spare), size, axes=False
        )

    def places(self, points: Sequence[Vector]) -> Array:
        scaled = np.array([[float(a / e) for a, e in zip(x, self._extent)] for x in points])
        return scaled @ _AXES if self._dimension == 3 else scaled

    def is_facing(self, wall: int) -> bool:
        return self._dimension == 2 or bool(self._inward[wall] @ _EYE < 0)

    def middle(self, wall: int) -> Array | None:
        """Of a wall that is a whole side."""
        corners = self._on[wall]
        return self.places(corners).mean(axis=0) if len(corners) >= self._dimension else None

    def marks(self, names: Sequence[str]) -> Iterator[Mark]:
        """Edges at the back are dashed."""
        rings = (
            [self.vertices]
            if self._dimension == 2
            else [on for k, on in enumerate(self._on) if on[2:] and self.is_facing(k)]
        )
        yield from (Polygon([_around(self.places(ring))], palette.FEASIBLE) for ring in rings)
        edges: dict[bool, list[Array]] = {True: [], False: []}
        for a, b in itertools.combinations(self.vertices, 2):
            shared = [k for k, on in enumerate(self._on) if a in on and b in on]
            if shared and not any(
                all(x in self._on[k] for k in shared) for x in self.vertices if x not in (a, b)
            ):
                edges[any(map(self.is_facing, shared))].append(self.places([a, b]))
        yield Line(broken(edges[False]), palette.MUTED, 1.4, "dashed")
        yield Line(broken(edges[True]), palette.INK, 2)
        axes = _AXES if self._dimension == 3 else np.eye(2)
        yield Line(broken([(0, 0), 1.12 * end] for end in axes), palette.MUTED, 1, "dotted")
        yield from (
            Label(1.12 * end, name, palette.MUTED, 14 * end, TEXT) for name, end in zip(names, axes)
        )


def _around(points: Array) -> Array:
    offsets = points - points.mean(axis=0)
    return points[np.argsort(np.arctan2(offsets[:, 1], offsets[:, 0]))]


def trail(places: Any, first: int = 0) -> Iterator[Mark]:
    """A walk from corner to corner, numbered by the pivots that move it, from the `first` on."""
    color = palette.PIVOT_PATH
    stops = [(k, tuple(x)) for k, x in enumerate(np.array(places, float).tolist())]
    stops = [
        stop for stop, before in zip(stops, [None, *stops]) if not before or before[1] != stop[1]
    ]
    yield Arrows([(a[1], b[1]) for a, b in zip(stops, stops[1:])], color, 4)
    yield Dots([at for _, at in stops], color, 11)
    for at in dict.fromkeys(at for _, at in stops):
        yield Label(
            at,
            ", ".join([str(k) for k, x in stops if x == at and k >= first][:3]),
            color,
            (-15, 15),
            TEXT,
            "right",
            bold=True,
        )
    yield ring(stops[-1][1], color)
