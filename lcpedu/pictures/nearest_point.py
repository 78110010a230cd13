"""A polygon, a point, and the shortest way between them."""

import itertools
from functools import lru_cache
from typing import Any

import numpy as np

from ..core import spelling
from ..core.exact import Matrix
from ..models.nearest_point import (
    NearestPoint,
    NearestPointResult,
    nearest_of,
    point_of,
    vertices_of,
)
from . import palette
from .frame import Frame, Window
from .geometry import circle, square, unit
from .marks import Dots, Label, Line, Mark, Picture, Polygon
from .signs import cross, star


def require_planar(model: Any) -> NearestPoint:
    if not isinstance(model, NearestPoint) or len(point_of(model)) != 2:
        raise ValueError(f"The model is {model!r}; expected a NearestPoint in the plane.")
    return model


def nearest_window(model: NearestPoint) -> Window:
    return square([point_of(model), *vertices_of(model)], 0.2)


def nearest_picture(result: NearestPointResult, window: Window) -> Picture:
    model = result.model
    point, x = np.array(point_of(model), float), np.array(nearest_of(result), float)
    return Picture(
        Frame(window, (480, 468), (46, 12, 34, 12)),
        f"A polygon, and its point nearest to {spelling.vector(point_of(model))}.",
        _polygon(vertices_of(model), window),
        [
            Line(circle(point, np.hypot(*(x - point))), palette.MUTED, 1.5, "dashed"),
            Line([point, x], palette.SOLUTION),
            Dots(point, size=13),
            star(x),
        ],
    )


@lru_cache(maxsize=2)
def _polygon(vertices: Matrix, window: Window) -> list[Mark]:
    points = np.array(vertices, float)
    centre = points.mean(axis=0)
    rim = {tuple(a) for a, b in itertools.permutations(points, 2) if _all_left(a, b, points)}
    hull = sorted(rim, key=lambda a: np.arctan2(*(a - centre)))
    return [
        Polygon([hull], palette.FEASIBLE, edge=palette.WALL, edge_width=3),
        cross(window),
        Dots(points, "blue"),
        *(
            Label(point, spelling.vector(vertex), offset=(36, 21) * unit(point - centre))
            for point, vertex in zip(points, vertices)
        ),
    ]


def _all_left(a: Any, b: Any, points: Any) -> bool:
    across = unit([a[1] - b[1], b[0] - a[0]])
    return bool(across.any() and ((points - a) @ across >= -1e-12 * np.ptp(points)).all())
