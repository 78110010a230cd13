"""A problem with n = 2 in the plane of z: where it is feasible, and the contours of f."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ..core import floats, spelling
from ..core.problem import LCP, exact_data, float_data
from ..pivoting.enumeration import complementary_bases, extreme_points
from . import palette
from .contours import contours
from .frame import Frame, Window
from .geometry import clipped, quadrant
from .marks import Mark, Polygon
from .signs import boundary, cross

SQUARE, MARGINS = (480, 480), (58, 12, 46, 28)
FEASIBLE = Polygon((), palette.FEASIBLE)


def plane(window: Window, names: Sequence[str], size: tuple[int, int] = SQUARE) -> Frame:
    x, y = map(spelling.name, names)
    return Frame(window, size, MARGINS, x, y)


@lru_cache(maxsize=4)
def known_solutions(problem: LCP) -> list[Any]:
    return extreme_points([basis.solutions for basis in complementary_bases(*exact_data(problem))])


def window_from(problem: LCP, start: Sequence[float]) -> Window:
    """With room for iterates that overshoot."""
    unit = [float_data(problem).z_unit]
    return quadrant([*known_solutions(problem), unit, np.divide(start, 1.3)], 1.6)


def _walls(problem: LCP, window: Window, places: Sequence[float]) -> list[Mark]:
    M, q = floats.dense(float_data(problem).M), float_data(problem).q
    return [
        mark
        for row, constant, name, at in zip(M, q, problem.w_names, places)
        for mark in boundary(window, row, constant, f"{spelling.name(name)} = 0", at)
    ]


@lru_cache(maxsize=4)
def feasible_region(problem: LCP, window: Window, walls: bool = True) -> list[Mark]:
    """z ≥ 0 and w ≥ 0."""
    M, q = floats.dense(float_data(problem).M), float_data(problem).q
    shape = clipped(window, np.vstack([M, np.eye(2)]), [*q, 0, 0])
    named = _walls(problem, window, (0.85, 0.7) * walls)
    return [FEASIBLE._replace(rings=[shape]), cross(window), *named]


@lru_cache(maxsize=4)
def landscape(problem: LCP, window: Window) -> list[Mark]:
    """The contours of f = ½zᵀMz + qᵀz."""
    M, q = floats.dense(float_data(problem).M), float_data(problem).q
    xs, ys = window.grid()
    z = np.stack([xs, ys], axis=-1)
    f = ((z @ M.T / 2 + q) * z).sum(axis=-1)
    return [contours(xs, ys, f), cross(window), *_walls(problem, window, (0.93, 0.86))]
