"""A membrane that settles on an obstacle."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..core.floats import Array
from ..core.iterates import IterativeRun
from ..models.obstacle import Obstacle, ground_of
from . import palette
from .chart import MARGINS, TALL
from .contours import rings_between
from .frame import Frame, Window
from .iterates import progress
from .marks import Dots, Key, Line, Mark, Picture, Polygon

_WHAT = "The membrane, and where it touches."
_GROUND, _MEMBRANE = Polygon((), palette.FAINT), Line((), palette.ITERATE, glides=True)
_TOUCH = Dots((), palette.CONTACT, 10)
_HIGHER, _CONTACT = (
    Polygon((), "sky", 0.16, "sky", 1),
    Polygon((), palette.CONTACT, edge=palette.INK),
)
_LEVELS = np.linspace(0.1, 0.9, 7)
# A finer grid is sampled, since a pixel could not show more.
_FINEST = 200


def obstacle_run(model: Obstacle, omega: Any, sweeps: int) -> IterativeRun:
    """From a flat start above the obstacle."""
    terrain = ground_of(model)
    top = max(terrain.heights.max(), 0) + 0.2 * (np.ptp(terrain.heights) or 1)
    return model.solve(omega=omega, start=top - terrain.heights, tol=1e-6, max_iterations=sweeps)


def obstacle_pictures(model: Obstacle, run: IterativeRun) -> Callable[[int], list[Picture]]:
    """The pictures of one row of the iterates."""
    top, residual = run.iterates[0, 0] + ground_of(model).heights[0], progress(run, "sweep")
    picture, shape = (
        (_profile(model, top), _string) if model.dimensions == 1 else (_floor(), _sheet)
    )
    peak = model.membrane(run.z).max()
    scale = peak if peak > 0 else top
    return lambda row: [picture.showing(*shape(model, run.iterates[row], scale)), residual(row)]


def _profile(model: Obstacle, top: float) -> Picture:
    terrain = ground_of(model)
    bottom, xs = min(-0.4 * top, -terrain.load / 8), terrain.axis
    frame = Frame(Window(0, 1, bottom, 1.2 * top), TALL, MARGINS, "position", "height")
    outline = np.column_stack([xs, terrain.heights.clip(bottom)])
    ground = _GROUND._replace(rings=[np.vstack([(xs[0], bottom), outline, (xs[-1], bottom)])])
    keys = [Key("obstacle", _GROUND), Key("membrane", _MEMBRANE), Key("contact", _TOUCH)]
    return Picture(frame, _WHAT, [ground], (), keys)


def _string(model: Obstacle, z: Array, scale: float) -> Iterator[Mark]:
    points = np.column_stack([ground_of(model).axis, model.membrane(z)])
    yield _MEMBRANE.through(np.vstack([(0, 0), points, (1, 0)]))
    yield _TOUCH._replace(points=points[z == 0])


def _floor() -> Picture:
    frame = Frame(Window(0, 1, 0, 1), (420, 400), MARGINS, "x", "y")
    keys = [Key("higher", _HIGHER._replace(opacity=0.6)), Key("contact", _CONTACT)]
    return Picture(frame, _WHAT, legend=keys)


def _sheet(model: Obstacle, z: Array, scale: float) -> Iterator[Mark]:
    kept = np.unique(np.linspace(0, model.points + 1, _FINEST).round().astype(int))
    axis, grid = kept / (model.points + 1), np.ix_(kept, kept)
    heights = np.pad(model.membrane(z), 1)[grid] / scale
    for level in _LEVELS:
        yield _HIGHER._replace(rings=rings_between(axis, axis, heights, level, np.inf))
    touching = np.pad(z.reshape(model.points, -1) == 0, 1)[grid]
    yield _CONTACT._replace(rings=rings_between(axis, axis, 1.0 * touching, 0.5, np.inf))
