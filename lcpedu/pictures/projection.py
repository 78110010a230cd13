"""A point that bounces between convex sets, by both rules for choosing the next."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ..core import entries
from ..iterative.projection import RULES, Ball, ProjectionRun, successive_projection
from . import palette
from .chart import Curve, residual_chart
from .frame import Frame, Window
from .geometry import circle, clipped, square
from .marks import Dots, Line, Mark, Picture, Polygon
from .signs import ITERATES, numbered, star

_LOOKS = (ITERATES, Line((), palette.RIVAL, 5.5, marker="square", size=9))
_MOST_DRAWN = 40


def projection_runs(sets: Sequence[Any], start: Any) -> list[ProjectionRun]:
    point = entries.vector(start, "the start", 2)
    return [successive_projection(sets, point, rule=rule, max_iterations=200) for rule in RULES]


def projection_window(runs: Sequence[ProjectionRun]) -> Window:
    rims = [s.centre + k * s.radius for s in runs[0].sets if isinstance(s, Ball) for k in (-1, 1)]
    return square([*runs[0].iterates[:10], *rims], 0.15)


def projection_pictures(runs: Sequence[ProjectionRun], window: Window) -> list[Picture]:
    marks: list[Mark] = []
    for rule, run, look in reversed(list(zip(RULES, runs, _LOOKS))):
        points = run.iterates[:_MOST_DRAWN]
        marks += [look.through(points), numbered(points, f"{rule}, projection")]
    marks += [star([run.x for run in runs if run.success]), Dots(runs[0].iterates[0], size=13)]
    frame = Frame(window, (450, 436), (44, 12, 30, 12))
    shapes = _sets(tuple(runs[0].sets), window)
    curves = [
        Curve(rule, run.residuals, look._replace(width=3))
        for rule, run, look in zip(RULES, runs, _LOOKS)
    ]
    return [
        Picture(frame, "The sets, and the points projected on them.", shapes, marks),
        residual_chart(curves, "projection", "largest distance"),
    ]


@lru_cache(maxsize=2)
def _sets(sets: tuple[Any, ...], window: Window) -> list[Mark]:
    outlines = (
        circle(s.centre, s.radius) if isinstance(s, Ball) else clipped(window, [-s.a], [s.b])
        for s in sets
    )
    return [Polygon([outline], "sky", 0.2, palette.MUTED) for outline in outlines]
