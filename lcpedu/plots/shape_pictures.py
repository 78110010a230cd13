"""Iterates that are shapes: a convex fit, a membrane, and a point bouncing between sets."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ..core import entries
from ..core.floats import Array
from ..core.iterates import IterativeRun
from ..iterative.projection import RULES, Ball, HalfSpace, ProjectionRun, successive_projection
from ..iterative.sor import sor
from ..models.obstacle import Obstacle
from ..models.regression import ConvexRegression
from ..pivoting.lemke import lemke
from . import charts, marks, style
from .charts import Curve
from .picture import CHART_MARGINS, TALL, Picture, arranged, layer

_RULE_LOOKS = dict(zip(RULES, [charts.solid(style.BLUE, "o"), charts.solid(style.ORANGE, "s")]))


def require(model: Any, kind: type) -> Any:
    if not isinstance(model, kind):
        raise ValueError(f"The model is {entries.quoted(model)}; expected a {kind.__name__}.")
    return model


def regression(model: ConvexRegression, *, omega: Any = 1.5, sweeps: int = 5000) -> Figure:
    """The data, the fit that Lemke's method finds, and how far SOR has got."""
    problem = require(model, ConvexRegression).to_lcp()
    run = sor(problem, omega=omega, max_iterations=sweeps)
    return arranged(regression_pictures(model, lemke(problem, exact=False), run, len(run.kept) - 1))


def regression_pictures(
    model: ConvexRegression, exact: IterativeRun, run: IterativeRun, row: int
) -> list[Picture]:
    data = np.array(model._data, float)
    room = 0.1 * (np.ptp(data) or 1)
    curves = [
        Curve(
            "data", data, charts.solid(style.MUTED, "o") | {"ls": "none", "ms": 4, "markevery": 1}
        ),
        Curve("Lemke", model.fit(exact.z), charts.solid(style.SOLUTION) | {"lw": 4}),
        Curve("SOR", model.fit(run.iterates[row]), charts.solid(style.BLUE)),
    ]
    window = marks.Window(-1, len(data), data.min() - room, data.max() + room)
    return [charts.chart(curves, window, "t", ""), _progress(run, row)]


def _progress(run: IterativeRun, row: int) -> Picture:
    curves = [Curve("", run.residuals, charts.solid(style.BLUE))]
    window = marks.Window(0, charts.tidy_length(run.iterations), 1e-8, 1e2)
    return charts.chart(curves, window, "sweep", "residual", log="y", cursor=run.kept[row])


def obstacle(model: Obstacle, *, sweeps: int = 1000, omega: Any = None) -> Figure:
    """The membrane and where it touches, after at most `sweeps` sweeps from a flat start."""
    run = obstacle_run(require(model, Obstacle), omega, sweeps)
    return arranged(obstacle_pictures(model, run, len(run.kept) - 1))


def obstacle_run(model: Obstacle, omega: Any, sweeps: int) -> IterativeRun:
    top = max(model._heights.max(), 0) + 0.2 * (np.ptp(model._heights) or 1)
    return model.solve(omega=omega, start=top - model._heights, tol=1e-6, max_iterations=sweeps)


def obstacle_pictures(model: Obstacle, run: IterativeRun, row: int) -> list[Picture]:
    z, top = run.iterates[row], run.iterates[0, 0] + model._heights[0]
    backdrop, shape = (_profile, _string) if model.dimensions == 1 else (_floor, _sheet)
    size = TALL if model.dimensions == 1 else (420, 408)
    layers = [layer(backdrop, model, top), layer(shape, model, z, top)]
    return [
        Picture(layers, "The membrane, and where it touches.", size, CHART_MARGINS),
        _progress(run, row),
    ]


def _profile(ax: Axes, model: Obstacle, top: float) -> None:
    bottom = min(-0.4 * top, -model._load / 8)
    marks.frame(ax, marks.Window(0, 1, bottom, 1.2 * top), "position", "height")
    ax.fill_between(model._axis, bottom, model._heights.clip(bottom), color=style.FAINT, lw=0)
    touch = charts.solid(style.VERMILION, "o") | {"ls": "none"}
    marks.legend(
        ax,
        [
            ("obstacle", Patch(fc=style.FAINT)),
            ("membrane", {"color": style.BLUE}),
            ("contact", touch),
        ],
    )


def _string(ax: Axes, model: Obstacle, z: Array, top: float) -> None:
    points = np.column_stack([model._axis, model.membrane(z)])
    marks.line(ax, [(0, 0), *points, (1, 0)], color=style.BLUE)
    marks.dots(ax, points[z == 0], style.VERMILION, 7)


def _floor(ax: Axes, model: Obstacle, top: float) -> None:
    marks.frame(ax, marks.Window(0, 1, 0, 1), "x", "y")
    marks.legend(ax, [("higher", Patch(fc=style.SKY)), ("contact", Patch(fc=style.VERMILION))])


def _sheet(ax: Axes, model: Obstacle, z: Array, top: float) -> None:
    heights = (np.pad(model.membrane(z), 1) / top).clip(0, 1)[..., None]
    colors = 1 - heights * (1 - np.array([0.2, 0.6, 0.86]))
    colors[np.pad(z.reshape(model.points, -1) == 0, 1)] = (0.84, 0.37, 0)
    edge = 0.5 / (model.points + 1)
    ax.imshow(
        colors, extent=(-edge, 1 + edge) * 2, origin="lower", aspect="auto", interpolation="nearest"
    )


def projection(sets: Sequence[Any], start: Any) -> Figure:
    """Successive projection on half-planes and discs, by both rules."""
    runs = projection_runs(sets, start)
    return arranged(projection_pictures(runs, projection_window(runs)))


def projection_runs(sets: Sequence[Any], start: Any) -> list[ProjectionRun]:
    point = entries.vector(start, "the start", 2)
    return [successive_projection(sets, point, rule=rule, max_iterations=200) for rule in RULES]


def projection_window(runs: Sequence[ProjectionRun]) -> marks.Window:
    rims = [s.centre + k * s.radius for s in runs[0].sets if isinstance(s, Ball) for k in (-1, 1)]
    return marks.square([*runs[0].iterates[:10], *rims], 0.15)


def projection_pictures(runs: Sequence[ProjectionRun], window: marks.Window) -> list[Picture]:
    curves = [
        Curve(rule, run.residuals, look) for run, (rule, look) in zip(runs, _RULE_LOOKS.items())
    ]
    length = charts.tidy_length(max(run.iterations for run in runs))
    layers = [layer(_sets, runs[0].sets, window), layer(_bounces, runs)]
    return [
        Picture(
            layers, "The sets, and the points projected on them.", (450, 430), (44, 12, 30, 12)
        ),
        charts.chart(
            curves, marks.Window(0, length, 1e-8, 1e2), "projection", "largest distance", log="y"
        ),
    ]


def _sets(ax: Axes, sets: Sequence[Any], window: marks.Window) -> None:
    marks.frame(ax, window, "", "")
    turn = np.linspace(0, 2 * np.pi, 150)
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    shapes = [s.centre + s.radius * circle for s in sets if isinstance(s, Ball)]
    shapes += [marks.clipped(window, [-s.a], [s.b]) for s in sets if isinstance(s, HalfSpace)]
    marks.polygons(ax, shapes, facecolors=style.SKY + "30", edgecolors=style.MUTED, lw=1.2)


def _bounces(ax: Axes, runs: Sequence[ProjectionRun]) -> None:
    for run, look, width in zip(runs[::-1], [*_RULE_LOOKS.values()][::-1], (4, 2)):
        marks.line(ax, run.iterates[:40], **look, lw=width)
    marks.star(ax, [run.x for run in runs if run.success])
    marks.dots(ax, runs[0].iterates[0], style.HANDLE, 10)
