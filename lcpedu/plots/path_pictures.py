"""The central path, and the interior-point methods that follow it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ..core import entries, floats, spelling
from ..core.problem import LCP, require_drawable
from ..interior import central_path as path
from ..interior.damped import interior_point
from ..interior.full_newton import full_newton
from ..interior.run import InteriorRun
from . import marks, style
from .picture import CHART_MARGINS, TALL, WIDE, Picture, arranged, layer

STEPS_PER_DECADE = 10


@dataclass(frozen=True, eq=False)
class PathStudy:
    """The path over the decades of µ that suit the data, and a run of each method."""

    decades: tuple[int, int]
    path: path.CentralPath
    runs: dict[str, InteriorRun]

    @classmethod
    def of(cls, problem: LCP) -> "PathStudy":
        data = require_drawable(problem)._floats
        w_unit = float(np.median(data.w_units))
        middle = 3 * round((math.log10(data.z_unit) + math.log10(w_unit)) / 4)
        low, high = middle - 5, middle + 2
        mu = np.logspace(low, high, STEPS_PER_DECADE * (high - low) + 1)
        theta = (12 * problem.n) ** -0.5
        newton = full_newton(problem, theta=theta)
        if newton.status == "numerical_failure":
            newton = full_newton(problem, theta=theta, zeta=(2 * data.z_unit, 2 * w_unit))
        runs = {"damped": interior_point(problem), "full_newton": newton}
        return cls((low, high), path.central_path(problem, mu), runs)

    def nearest(self, mu: float) -> int | None:
        """The row of the path at µ, if the path gets there."""
        misses = abs(np.log10(self.path.mu / mu))
        return int(misses.argmin()) if (misses < 1 / STEPS_PER_DECADE).any() else None


def central_path(problem: LCP, *, mu: Any = None) -> Figure:
    """The path against µ and the progress of both methods; for n = 2, also in the plane."""
    at = None if mu is None else entries.positive(mu, "mu (µ)")
    return arranged(path_pictures(PathStudy.of(problem), at))


def path_pictures(study: PathStudy, mu: float | None) -> list[Picture]:
    planar = study.path.problem.n == 2
    row = None if mu is None else study.nearest(mu)
    size = WIDE if planar else TALL
    region = [layer(_region, study), layer(_point, study, row)]
    components = [layer(_components, study), layer(_cursor, study, row)]
    return [
        *([Picture(region, "The central path in the feasible region.")] if planar else []),
        Picture(components, "Each variable against µ.", size, CHART_MARGINS),
        Picture([layer(_progress, study)], "Gap and residual by iteration.", size, CHART_MARGINS),
    ]


def feasible_region(ax: Axes, problem: LCP, window: marks.Window, walls: bool = True) -> None:
    """z ≥ 0 and w ≥ 0, in the plane of z."""
    M, q = floats.dense(problem._floats.M), problem._floats.q
    marks.plane(ax, window, *problem.z_names)
    shape = marks.clipped(window, np.vstack([M, np.eye(2)]), [*q, 0, 0])
    marks.polygons(ax, [shape], facecolors=style.FEASIBLE)
    for i, name in enumerate(problem.w_names if walls else ()):
        marks.boundary(ax, window, M[i], q[i], f"{spelling.name(name)} = 0", (0.85, 0.7)[i])


def _region(ax: Axes, study: PathStudy) -> None:
    line, runs = study.path, study.runs
    points = [run.iterates[0] for run in runs.values()]
    points += [run.z for run in runs.values() if run.success]
    feasible_region(ax, line.problem, marks.quadrant([*points, *line.z[:-STEPS_PER_DECADE]], 1.1))
    marks.line(ax, line.z, color=style.INK, lw=3.5)
    for name, run in runs.items():
        look = style.METHODS[name].line(lw=1.4, ms=6 if name == "damped" else 3.5)
        marks.line(ax, run.iterates, **look)
    marks.star(ax, [run.z for run in runs.values() if run.success])
    keys: list[Any] = [
        ("feasible", Patch(fc=style.FEASIBLE)),
        ("path", {"color": style.INK, "lw": 3}),
    ]
    keys += [(style.METHODS[name].label, style.METHODS[name].line(lw=1.4)) for name in runs]
    marks.legend(ax, keys, handlelength=1.1, columnspacing=0.6)


def _point(ax: Axes, study: PathStudy, row: int | None) -> None:
    if row is not None:
        marks.cursor(ax, study.path.z[row], 13)


def _components(ax: Axes, study: PathStudy) -> None:
    line, problem = study.path, study.path.problem
    values = np.hstack([line.z, line.w])
    heights = (values.min() / 2, values.max() * 2) if values.size else (1e-4, 1e2)
    window = marks.Window(*(10.0**k for k in study.decades), *heights)  # type: ignore[call-arg]
    marks.frame(ax, window, "µ", "value", log="xy")
    if not values.size:
        marks.notice(ax, line.message)
        return
    named = problem.n <= 4
    keys = []
    for j, name in enumerate(problem.z_names + problem.w_names):
        is_w, i = divmod(j, problem.n)
        look = {"color": style.SERIES[i if named else is_w], "ls": "--" if is_w else "-"}
        marks.line(
            ax, np.column_stack([line.mu, values[:, j]]), lw=style.LINE if named else 1, **look
        )
        if named or i == 0:
            keys.append((spelling.name(name) if named else ("each zᵢ", "each wᵢ")[is_w], look))
    marks.legend(ax, keys, columnspacing=0.6)


def _cursor(ax: Axes, study: PathStudy, row: int | None) -> None:
    if row is not None:
        line = study.path
        marks.rule(ax, line.mu[row])
        points = [(line.mu[row], value) for value in (*line.z[row], *line.w[row])]
        marks.cursor(ax, points, 7)


def _progress(ax: Axes, study: PathStudy) -> None:
    runs = study.runs
    top = 10 * max(max(run.gaps[0], run.residuals[0]) for run in runs.values())
    longest = max(run.iterations for run in runs.values())
    window = marks.Window(0, max(longest, 5) * 1.03, min(1e-10, top * 1e-10), top)
    marks.frame(ax, window, "iteration", "", log="y")
    keys: list[Any] = []
    for name, run in runs.items():
        look = style.METHODS[name]
        for values, dash in (run.gaps, "-"), (run.residuals, ":"):
            points = list(enumerate(values.clip(window.bottom, 1e300)))
            marks.line(ax, points, **look.line(ls=dash, markevery=1 + len(points) // 15))
        keys.append((look.label, look.line(ls="none")))
    keys += [("gap zᵀw", {"color": style.INK}), ("residual", {"color": style.INK, "ls": ":"})]
    marks.legend(ax, keys)
