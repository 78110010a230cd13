"""Programs in the plane: the feasible region, contours, gradients and the point of each pivot."""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core import entries, exact, linalg, spelling
from ..core.exact import Vector
from ..models.nearest_point import NearestPoint, NearestPointResult
from ..models.program import Program, require_program
from ..models.solving import ProgramResult
from ..models.standard_form import Constraint
from . import marks, style
from .picture import Picture, figure, layer


def program(model: Program, *, step: int | None = None) -> Figure:
    """A program in two variables, after `step` pivots of Lemke's method or at their end."""
    result = require_program(model, 2).solve()
    k = result.iterations if step is None else min(entries.whole(step, "step"), result.iterations)
    return figure([program_picture(result, program_window(result), k)])


def _walls(model: Program) -> list[Constraint]:
    signed = (j for j, name in enumerate(model.variables) if name not in model.free)
    return [*model._constraints, *(Constraint(exact.unit(j, 2), "≥", exact.ZERO) for j in signed)]


def _stops(result: ProgramResult) -> list[Vector]:
    path, form = result.run._path, result.model._standard
    return [form.x(path[k].z_part(path[k].point())) for k in range(result.iterations + 1)]


def program_window(result: ProgramResult) -> marks.Window:
    walls = _walls(result.model)
    crossings = (linalg.solve((a.a, b.a), (a.b, b.b)) for a, b in itertools.combinations(walls, 2))
    points = [x for x in crossings if x]
    corners = [x for x in points if all(row.slack(x) >= 0 for row in walls)]
    return marks.square(
        [*(corners or points), *_stops(result), *(p.x for p in result._points), (0, 0)]
    )


def program_picture(result: ProgramResult, window: marks.Window, k: int) -> Picture:
    return Picture(
        [layer(_keyed_region, result.model, window), layer(_walk, result, k)],
        "The feasible region, the contours of the objective and the point of each pivot.",
        size=(480, 490),
        margins=(52, 10, 44, 28),
    )


def region(ax: Axes, model: Program, window: marks.Window) -> None:
    marks.plane(ax, window, *model.variables)
    halves = [(exact.scaled(-s, row.a), s * row.b) for row in _walls(model) for s in row.sides]
    shape = marks.clipped(window, [a for a, _ in halves], [b for _, b in halves])
    marks.polygons(ax, [shape], facecolors=style.FEASIBLE, edgecolors=style.SKY, lw=4)
    xs, ys = window.grid()
    x, form = np.stack([xs, ys], axis=-1), model._standard
    values = ((x @ np.array(form.hessian, float) / 2 + np.array(form.cost, float)) * x).sum(axis=-1)
    marks.contours(ax, xs, ys, values)
    for row in model._constraints:
        marks.line(ax, marks.chord(window, row.a, -float(row.b)), color=style.MUTED, lw=1.3)


def _keyed_region(ax: Axes, model: Program, window: marks.Window) -> None:
    region(ax, model, window)
    gradient_key(ax, "uphill" if model.maximizing else "downhill")


def gradient_key(ax: Axes, better: str) -> None:
    keys = [(better, style.IMPROVING), ("active gradients", style.NORMAL)]
    marks.legend(ax, [(words, {"color": color, "lw": 3}) for words, color in keys])


def directions(ax: Axes, at: Any, vectors: Sequence[Any], color: str, length: float) -> None:
    """Arrows of one length: only their directions matter for the KKT conditions."""
    start, reach = np.array(at, float), length * np.ptp(ax.get_xlim())
    ways = [np.array(v, float) for v in vectors if any(v)]
    marks.arrows(ax, [(start, start + reach * v / np.hypot(*v)) for v in ways], color, 3.5)


def _walk(ax: Axes, result: ProgramResult, k: int) -> None:
    model, stops = result.model, _stops(result)[: k + 1]
    x = stops[-1]
    marks.line(ax, stops, color=style.PIVOT_PATH, lw=3)
    marks.dots(ax, stops, style.PIVOT_PATH, 8)
    numbers = defaultdict(list)
    for i, stop in enumerate(stops):
        numbers[stop].append(str(i))
    for stop, ks in numbers.items():
        words = ", ".join(ks) if len(ks) < 4 else f"{ks[0]}…{ks[-1]}"
        marks.label(ax, stop, words, (-11, -13), color=style.PIVOT_PATH, weight="bold", ha="right")
    active = [
        exact.scaled(s, row.a) for row in _walls(model) if row.slack(x) == 0 for s in row.sides
    ]
    directions(ax, x, active, style.NORMAL, 0.16)
    directions(ax, x, [exact.scaled(-1, model._standard.gradient(x))], style.IMPROVING, 0.11)
    marks.dots(ax, [x], "none", 19, mec=style.PIVOT_PATH, mew=2.5)
    if k == result.iterations:
        if not model.convexity:
            marks.dots(ax, [p.x for p in result._points], "white", 9, mec=style.INK, mew=1.5)
            marks.dots(ax, [p.x for p in result._points if p.local_optimum], style.INK, 10)
        marks.star(ax, [result._x] if result._x else [])
        if result._start and result._direction:
            directions(ax, result._start, [result._direction], style.SOLUTION, 0.4)


def nearest_point(model: NearestPoint) -> Figure:
    """The polytope, the point, and the shortest way between them."""
    return figure([nearest_picture(require_planar_polytope(model).solve(), nearest_window(model))])


def require_planar_polytope(model: Any) -> NearestPoint:
    if not isinstance(model, NearestPoint) or len(model._point) != 2:
        raise ValueError(f"The model is {model!r}; expected a NearestPoint in the plane.")
    return model


def nearest_window(model: NearestPoint) -> marks.Window:
    return marks.square([model._point, *model._vertices], 0.2)


def nearest_picture(result: NearestPointResult, window: marks.Window) -> Picture:
    return Picture(
        [layer(_polytope, result.model._vertices, window), layer(_shortest_way, result)],
        f"A polygon, and its point nearest to {spelling.vector(result.model._point)}.",
        margins=(46, 12, 34, 12),
    )


def _polytope(ax: Axes, vertices: Sequence[Vector], window: marks.Window) -> None:
    marks.plane(ax, window, "", "")
    points = np.array(vertices, float)
    edges = [(a, b) for a, b in itertools.permutations(points, 2) if _all_left(a, b, points)]
    centre = points.mean(axis=0)
    marks.polygons(
        ax, [[a, b, centre] for a, b in edges], facecolors=style.FEASIBLE, antialiaseds=False
    )
    for edge in edges:
        marks.line(ax, edge, color=style.SKY)
    marks.dots(ax, points, style.BLUE)
    for point, vertex in zip(points, vertices):
        away = (point - centre) / (np.hypot(*(point - centre)) or 1)
        marks.label(ax, point, spelling.vector(vertex), (26, 15) * away, size=style.SMALL)


def _all_left(a: Any, b: Any, points: Any) -> bool:
    return bool(((points - a) @ [a[1] - b[1], b[0] - a[0]] >= -1e-12).all())


def _shortest_way(ax: Axes, result: NearestPointResult) -> None:
    point, x = np.array(result.model._point, float), np.array(result._x, float)
    turn = np.linspace(0, 2 * np.pi, 120)
    circle = point + np.hypot(*(x - point)) * np.column_stack([np.cos(turn), np.sin(turn)])
    marks.line(ax, circle, color=style.MUTED, lw=1.1, ls="--")
    marks.line(ax, [point, x], color=style.SOLUTION)
    marks.dots(ax, [point], style.HANDLE, 10)
    marks.star(ax, [x])
