"""The potential and the end of the path; the full-Newton method; the thesis's counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ..core import entries, floats
from ..core.problem import LCP, require_drawable, require_plane
from ..interior import full_newton as method
from ..interior import potential as theory
from ..interior.central_path import CentralPath, central_path
from ..pivoting.enumeration import enumerate_solutions
from ..textbook.thesis import ThesisTable
from . import charts, marks, style
from .charts import Curve
from .path_pictures import feasible_region
from .picture import WIDE, Picture, arranged, layer
from .sor_pictures import known_solutions

MUS = np.logspace(-3, 1, 41)
_KINDS = {"feasibility": (style.BLUE, "o"), "centering": (style.ORANGE, "s")}
_NEIGHBOURHOOD = "#fbf3a6"


@dataclass(frozen=True, eq=False)
class LimitStudy:
    """The path from µ = 10^(middle − 3) to 10^(middle + 1), and its limit."""

    middle: int
    path: CentralPath
    limit: theory.PathLimit

    @classmethod
    def of(cls, problem: LCP) -> "LimitStudy":
        limit = theory.path_limit(require_plane(problem, "the picture of the potential"))
        data = problem._floats
        middle = 3 * round(np.log10(data.z_unit * data.w_units.min()) / 4)
        return cls(middle, central_path(problem, 10.0**middle * MUS), limit)


def potential(problem: LCP, *, mu: Any = 1) -> Figure:
    """The contours of the potential at µ, the central path, its limit and Lemke's vertex."""
    return arranged([potential_picture(LimitStudy.of(problem), entries.positive(mu, "mu (µ)"))])


def potential_picture(study: LimitStudy, mu: float) -> Picture:
    layers = [layer(_path_and_limit, study), layer(_potential, study, mu)]
    return Picture(
        layers, "The contours of the potential, and the central path.", (540, 520), (56, 12, 46, 28)
    )


def _window(study: LimitStudy) -> marks.Window:
    return marks.quadrant([*study.path.z[-4:-3], *known_solutions(study.path.problem)], 1.2)


def _path_and_limit(ax: Axes, study: LimitStudy) -> None:
    problem, limit = study.path.problem, study.limit
    feasible_region(ax, problem, _window(study), walls=False)
    for face in enumerate_solutions(problem)._faces:
        marks.line(ax, face.vertices, color=style.SOLUTION, lw=6, alpha=0.6)
    marks.line(ax, [*[limit.z] * limit.success, *study.path.z], color=style.INK, lw=3)
    vertex: dict[str, Any] = {"color": style.PIVOT_PATH, "marker": "D", "ms": 10, "ls": "none"}
    marks.line(ax, limit.vertex._z or [], zorder=6, **vertex)
    marks.star(ax, [limit.z] * limit.success)
    centre = {"color": style.SOLUTION, "marker": "*", "ms": 14, "ls": "none"}
    marks.legend(
        ax,
        [("path", {"color": style.INK, "lw": 3}), ("analytic centre", centre), ("Lemke", vertex)],
    )


def _potential(ax: Axes, study: LimitStudy, mu: float) -> None:
    if not len(study.path.mu):
        return
    problem = study.path.problem
    row = abs(np.log(study.path.mu / mu)).argmin()
    centre = (
        study.path.z[row] if np.isclose(study.path.mu[row], mu) else central_path(problem, [mu]).z
    )
    # A grid in the positive quadrant, finest near the axes, where the contours crowd.
    axis = ax.get_xlim()[1] * np.linspace(0.002, 1, 110) ** 1.5
    xs, ys = np.meshgrid(axis, axis)
    values = theory.potential(problem, np.column_stack([xs.ravel(), ys.ravel()]), mu)
    excess = (values / mu - 2 * (1 - np.log(mu))).clip(max=1e9).reshape(xs.shape)
    marks.level_lines(ax, xs, ys, excess, [0.05, 0.2, 0.5, 1, 2, 4, 8, 16, 50], color=style.BLUE)
    marks.cursor(ax, centre, 13)


def full_newton(problem: LCP, *, step: int = 0, **options: Any) -> Figure:
    """δ and the gap beside their bounds; for n = 2, also the steps. Options as for the method."""
    run = method.full_newton(require_drawable(problem), **options)
    return arranged(newton_pictures(run, min(entries.whole(step, "step"), len(run.trail) - 1)))


def newton_pictures(run: method.FullNewtonRun, k: int) -> list[Picture]:
    size = (WIDE[0], 215) if run.problem.n == 2 else charts.TALL
    length = charts.tidy_length(max(run.iterations, round(run.bound)))
    by_kind = [
        Curve(
            kind,
            [s.delta for s in steps],
            charts.solid(*look) | {"ls": "none"},
            [s.iteration for s in steps],
        )
        for kind, look in _KINDS.items()
        for steps in [[s for s in run.trail if s.kind == kind]]
    ]
    tau = Curve("τ", [run.tau] * 2, charts.limit(), [0, length])
    top = 10 ** np.ceil(np.log10(max(run.gaps[0], run.residuals[0])))
    progress = [
        Curve("gap", run.gaps, charts.solid(style.BLUE)),
        Curve("residual", run.residuals, charts.solid(style.BLUE) | {"ls": ":"}),
        Curve("bound on the iterations", [run.tol / 100, top], charts.limit(), [run.bound] * 2),
    ]
    pictures = [
        charts.chart(
            [*by_kind, tau], marks.Window(0, length, 1e-5, 10), "iteration", "δ", log="y", size=size
        ),
        charts.chart(
            progress,
            marks.Window(0, length, run.tol / 10, top),
            "iteration",
            "",
            log="y",
            size=size,
        ),
    ]
    if run.problem.n == 2:
        window = marks.quadrant([run.iterates[0], *known_solutions(run.problem)], 1.25)
        layers = [
            layer(_plane, run.problem, window),
            layer(_neighbourhood, run, k),
            layer(_steps, run.trail, k),
        ]
        pictures.insert(
            0,
            Picture(
                layers, "The steps, and the neighbourhood of the path.", (440, 430), (54, 8, 44, 28)
            ),
        )
    return pictures


def _plane(ax: Axes, problem: LCP, window: marks.Window) -> None:
    feasible_region(ax, problem, window)
    keys: list[Any] = [(kind, charts.solid(*look)) for kind, look in _KINDS.items()]
    marks.legend(ax, [*keys, ("δ < τ", Patch(fc=_NEIGHBOURHOOD, ec=style.MUTED))])


def _neighbourhood(ax: Axes, run: method.FullNewtonRun, k: int) -> None:
    """Where δ < τ at this step's µ, in the problem perturbed by this step's residual."""
    step, data = run.trail[k], run.problem._floats
    shift = step.w - data.w(step.z)
    centre = central_path(LCP(data.M, data.q + shift), [step.mu])
    if not centre.success:
        return
    # Along each of many directions from the centre, bisect for the edge.
    angles = np.linspace(0, 2 * np.pi, 60)
    rates = np.diag(centre.w[0]) + centre.z[0][:, None] * floats.dense(data.M)
    ways = np.column_stack([np.cos(angles), np.sin(angles)]) @ np.linalg.pinv(rates).T * step.mu
    low, high = np.zeros(len(ways)), np.full(len(ways), 20 * (1 + run.tau) ** 2)
    for _ in range(16):
        middle = (low + high) / 2
        z = centre.z + middle[:, None] * ways
        inside = method.proximity(z, data.w(z) + shift, step.mu) < run.tau
        low, high = np.where(inside, middle, low), np.where(inside, high, middle)
    marks.polygons(
        ax,
        [centre.z + low[:, None] * ways],
        facecolors=_NEIGHBOURHOOD,
        edgecolors=style.MUTED,
        lw=1,
    )
    marks.dots(ax, centre.z, style.INK, 8, marker="+", mec=style.INK)


def _steps(ax: Axes, trail: Sequence[method.NewtonStep], k: int) -> None:
    for kind, (color, marker) in _KINDS.items():
        moves = [(a.z, b.z) for a, b in zip(trail, trail[1:400]) if b.kind == kind]
        marks.line(ax, [p for move in moves for p in (*move, (np.nan, np.nan))], color=color, lw=2)
        marks.dots(ax, [b for _, b in moves], color, 5, marker=marker, mew=0)
    marks.dots(ax, trail[k].z, "none", 13, mec=style.INK, mew=1.5)


def thesis_picture(table: ThesisTable) -> Picture:
    rows = [row for row in table if row.computed]
    sizes = [row.n for row in rows]
    curves = [
        Curve(
            "printed",
            [row.printed for row in table],
            charts.solid(style.ORANGE, "s") | {"ls": "none", "ms": 10},
            [row.n for row in table],
        ),
        Curve(
            "computed",
            [row.computed for row in rows],
            charts.solid(style.BLUE, "o") | {"ls": "none"},
            sizes,
        ),
        Curve("bound", [row.bound for row in rows], charts.limit(), sizes),
    ]
    return charts.chart(
        curves, marks.Window(2, 300, 20, 1e5), "n", "iterations", log="xy", size=(480, 400)
    )


def thesis_table(table: ThesisTable) -> Figure:
    """Iterations against n, for a table from `lcpedu.thesis_table`."""
    if not isinstance(table, ThesisTable):
        raise ValueError(
            f"The table is {entries.quoted(table)}; expected one from lcpedu.thesis_table."
        )
    return arranged([thesis_picture(table)])
