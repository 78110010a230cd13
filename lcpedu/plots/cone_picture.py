"""The complementary cones of a 2×2 problem, and Lemke's path through them."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ..core import exact, spelling
from ..core.exact import Matrix, Vector
from ..core.floats import Array
from ..core.problem import LCP, require_plane
from ..pivoting.lemke import lemke
from ..pivoting.run import LemkeRun
from ..theory.cones import Cone, complementary_cones, generators, sectors
from . import marks, style
from .picture import Picture, figure, layer

GENERATOR_NAMES = ("e₁", "e₂", "−M₁", "−M₂")
# Of each cone's arc, as a fraction of the picture's reach.
_ARC_RADII = (0.36, 0.48, 0.60, 0.72)
# Off the middle of the arc, where the path usually crosses.
_LABELS_AT = (17, 7, 7, 7)


def cones(problem: LCP, *, covering: Any = None) -> Figure:
    """The four cones, the plane shaded by its number of solutions, q and Lemke's path."""
    run = lemke(require_plane(problem, "the picture of the cones"), covering=covering)
    return figure([cone_picture(run, reach(run))])


def reach(run: LemkeRun) -> float:
    """Half the width of a square that holds the generators, q and the path."""
    data = run.problem._floats
    largest = max(abs(data.M).max(), abs(data.q).max(), abs(_stops(run)).max(), 1)
    return marks.round_up(1.25 * min(largest, 1e300))


def cone_picture(run: LemkeRun, size: float, step: int | None = None) -> Picture:
    """With `step`, the path as far as that many pivots, and the cone that it enters next."""
    problem = run.problem
    M, q = problem._exact
    emphasis = style.SOLUTION_DARK if step in (None, run.iterations) else style.ENTERING
    active = _active(run, step)
    return Picture(
        [
            layer(_frame, size),
            layer(_cones, M, problem._variables, size),
            layer(_arcs, M, size, active, emphasis, 4),
            layer(_path, run, size, step),
            # Last, so that the path does not strike them out.
            layer(_arc_labels, M, problem._variables, size, active, emphasis),
        ],
        f"The complementary cones, with q at {spelling.vector(q)}.",
        size=(560, 570) if step is None else (480, 490),
        margins=(42, 8, 28, 32),
    )


def _frame(ax: Axes, size: float) -> None:
    marks.frame(ax, marks.Window(-size, size, -size, size), "", "")
    keys = [(str(k), Patch(fc=shade, ec=style.FAINT)) for k, shade in enumerate(style.SHADES)]
    marks.legend(ax, [("solutions:", Patch(visible=False)), *keys], handlelength=1.1)


def _angle(x: Vector) -> float:
    largest = max(map(abs, x)) or 1
    return float(np.arctan2(float(x[1] / largest), float(x[0] / largest)))


def _arc(start: float, end: float, radius: float) -> Array:
    angles = np.linspace(start, end, 25)
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def _span(cone: Cone) -> tuple[float, float]:
    start = _angle(cone.a)
    return start, start + (_angle(cone.b) - start + np.pi) % (2 * np.pi) - np.pi


def _wedge(start: float, end: float, size: float) -> Array:
    return np.vstack([(0, 0), _arc(start, end, 2 * size)])


def _far(x: Vector, size: float) -> Array:
    """Where the ray through x leaves the square."""
    return size * np.array(exact.scaled(1 / (max(map(abs, x)) or exact.ONE), x), float)


def _cones(ax: Axes, M: Matrix, names: Sequence[str], size: float) -> None:
    wedges, shades = [], []
    for sector in sectors(M):
        start = _angle(sector.start)
        wedges.append(_wedge(start, start + (_angle(sector.end) - start) % (2 * np.pi), size))
        shades.append(style.SHADES[sector.solutions])
    marks.polygons(ax, wedges, facecolors=shades)
    _arcs(ax, M, size, range(4), style.MUTED, 1.1)
    _arc_labels(ax, M, names, size, range(4), style.MUTED)
    _generators(ax, generators(M), size)


def _arcs(ax: Axes, M: Matrix, size: float, which: Sequence[int], color: str, width: float) -> None:
    all_cones = complementary_cones(M)
    for i in which:
        _outline(ax, all_cones[i], _ARC_RADII[i] * size, size, color, width)


def _arc_labels(
    ax: Axes, M: Matrix, names: Sequence[str], size: float, which: Sequence[int], color: str
) -> None:
    all_cones = complementary_cones(M)
    for cone, radius, place in ((all_cones[i], _ARC_RADII[i], _LABELS_AT[i]) for i in which):
        if cone.kind != "point":
            start, end = _span(cone) if cone.kind == "sector" else [_angle(_edge(cone))] * 2
            words = " ".join(spelling.name(names[v]) for v in cone.variables)
            at = _arc(start, end, radius * size)[place]
            marks.label(ax, at, words, boxed=True, size=style.SMALL, color=color, zorder=5)


def _edge(cone: Cone) -> Vector:
    return cone.a if any(cone.a) else cone.b


def _outline(ax: Axes, cone: Cone, radius: float, size: float, color: str, width: float) -> None:
    """A sector's arc; a degenerate cone is a broad band along its ray or line."""
    if cone.kind == "sector":
        marks.line(ax, _arc(*_span(cone), radius), color=color, lw=width, zorder=2)
    else:
        band = [_far(cone.a, size), (0, 0), _far(cone.b, size)]
        marks.line(ax, band, color=color, lw=10, alpha=0.4, zorder=2, solid_capstyle="round")
        if cone.kind == "point":
            marks.dots(ax, [(0, 0)], color, 14, alpha=0.5)


def _generators(ax: Axes, columns: Matrix, size: float) -> None:
    placed: list[Array] = []
    for pair, color in ((slice(0, 2), style.INK), (slice(2, 4), style.COLUMN)):
        rays = [point for column in columns[pair] for point in ((0, 0), _far(column, size))]
        marks.line(ax, rays, color=color, lw=1.2, zorder=2.5)
        marks.arrows(ax, [((0, 0), column) for column in columns[pair]], color)
        for name, column in zip(GENERATOR_NAMES[pair], columns[pair]):
            # Labels sit at the rim, and step inwards when two rays nearly coincide.
            spots = [_far(column, size) * k for k in (0.9, 0.78, 0.66, 0.54)]
            at = next(
                (
                    s
                    for s in spots
                    if all((abs(s - p) > (size / 4.5, size / 9)).any() for p in placed)
                ),
                spots[-1] - (0, size / 9),
            )
            placed.append(at)
            words, offset = (name, (0, 0)) if any(column) else (f"{name} = 0", (-32, -14))
            marks.label(ax, at, words, offset, boxed=True, color=color, weight="bold")


def _active(run: LemkeRun, step: int | None) -> tuple[int, ...]:
    """Which cones to pick out: those that hold q, or the one that the path is in."""
    M, q = run.problem._exact
    all_cones = complementary_cones(M)
    if step is None:
        return tuple(i for i, cone in enumerate(all_cones) if cone.contains(q))
    move = run._path.step(step)
    present = {*run._path[step].basic, *([move.entering] if move else [])}
    return tuple(i for i, cone in enumerate(all_cones) if {*cone.variables} <= present)


def _stops(run: LemkeRun) -> Array:
    """q + z₀d after each number of pivots."""
    data = run.problem._floats
    z0 = [
        float(min(run._path[k].point()[-1], Fraction(10**300))) for k in range(run.iterations + 1)
    ]
    return data.q + np.outer(z0, np.array(run._covering, float))


def _path(ax: Axes, run: LemkeRun, size: float, step: int | None) -> None:
    stops, d = _stops(run), _far(run._covering, size)
    q, last = stops[0], run.iterations if step is None else step
    side = np.array([-d[1], d[0]]) / np.hypot(*d)
    if run.iterations:
        marks.line(ax, [q, q + 3 * d], color=style.PIVOT_PATH, lw=1.3, ls=(0, (4, 3)))
    moves = list(zip(stops[1:last], stops[2 : last + 1]))
    ray = run._path.ray
    if ray and last == run.iterations and ray.before.direction(ray.entering)[-1]:
        moves.append((stops[-1], stops[-1] + 0.18 * d))
    # Moves away from q run beside the line, so that a path that turns back can be read.
    lanes = [np.array(move) - side * size / 25 * ((move[1] - move[0]) @ d > 0) for move in moves]
    marks.arrows(ax, [(lane[0], lane[1]) for lane in lanes], style.PIVOT_PATH, 3.5)
    numbers = defaultdict(list)
    for k in range(1, last + 1):
        numbers[tuple(stops[k])].append(str(k))
    marks.dots(ax, list(numbers), style.PIVOT_PATH, 8)
    for at, ks in numbers.items():
        if max(map(abs, at)) <= size:
            look: dict[str, Any] = {"color": style.PIVOT_PATH, "weight": "bold", "ha": "right"}
            marks.label(ax, at, ", ".join(ks), 14 * side, **look)
    marks.dots(ax, [q], style.HANDLE, 10, zorder=7)
    marks.label(ax, q, "q", -19 * d / np.hypot(*d), weight="bold", size=15)
    if step is not None:
        marks.dots(ax, [stops[step]], "none", 19, mec=style.PIVOT_PATH, mew=2.5)
