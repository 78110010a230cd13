"""The central path, and the interior-point methods that follow it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core import spelling
from ..core.problem import LCP, float_data, require_drawable
from ..interior.central_path import CentralPath, central_path
from ..interior.damped import interior_point
from ..interior.full_newton import full_newton
from ..interior.run import InteriorRun
from . import palette
from .chart import TALL, WIDE, Curve, chart
from .frame import Window
from .geometry import quadrant
from .marks import Key, Line, Mark, Picture
from .problem import FEASIBLE, feasible_region, plane
from .signs import METHODS, cursor, look_of, notice, numbered, rule, star

STEPS_PER_DECADE = 10
PATH = Line(width=4.5)
_MOST_NAMED = 4


@dataclass(frozen=True, eq=False)
class PathStudy:
    """The path over the decades of µ that suit the data, and a run of each method."""

    decades: tuple[int, int]
    path: CentralPath
    runs: dict[str, InteriorRun]

    @classmethod
    def of(cls, problem: LCP) -> "PathStudy":
        data = float_data(require_drawable(problem))
        w_unit = float(np.median(data.w_units))
        middle = 3 * round((math.log10(data.z_unit) + math.log10(w_unit)) / 4)
        low, high = middle - 5, middle + 2
        mu = np.logspace(low, high, STEPS_PER_DECADE * (high - low) + 1)
        theta = (12 * problem.n) ** -0.5
        newton = full_newton(problem, theta=theta)
        if newton.status == "numerical_failure":
            newton = full_newton(problem, theta=theta, zeta=(2 * data.z_unit, 2 * w_unit))
        runs = {"damped": interior_point(problem), "full_newton": newton}
        return cls((low, high), central_path(problem, mu), runs)

    def nearest(self, mu: float) -> int | None:
        """The row of the path at µ, if the path gets there."""
        misses = abs(np.log10(self.path.mu / mu))
        return int(misses.argmin()) if (misses < 1 / STEPS_PER_DECADE).any() else None

    @cached_property
    def _unmarked(self) -> list[Picture]:
        if self.path.problem.n == 2:
            return [_region(self), _components(self, WIDE), _progress(self, WIDE)]
        return [_components(self, TALL), _progress(self, TALL)]

    def pictures(self, mu: float | None) -> list[Picture]:
        row = None if mu is None else self.nearest(mu)
        if row is None:
            return self._unmarked
        *region, components, progress = self._unmarked
        z, w, at = self.path.z[row], self.path.w[row], self.path.mu[row]
        points = cursor([(at, value) for value in (*z, *w)], 10)
        marked = components.showing(rule(components.frame, at), points)
        return [*(picture.showing(cursor(z, 18)) for picture in region), marked, progress]


def _region(study: PathStudy) -> Picture:
    path, problem = study.path, study.path.problem
    starts = [run.iterates[0] for run in study.runs.values()]
    ends = [run.z for run in study.runs.values() if run.success]
    window = quadrant([*starts, *ends, *path.z[:-STEPS_PER_DECADE]], 1.1)
    marks: list[Mark] = [*feasible_region(problem, window), PATH.through(path.z)]
    keys = [Key("feasible", FEASIBLE), Key("path", PATH)]
    for name, run in study.runs.items():
        label, look = METHODS[name].words, look_of(name)._replace(width=2)
        marks.append(look.through(run.iterates, size=9 if name == "damped" else 5))
        marks.append(numbered(run.iterates, f"{label}, iteration", run.kept))
        keys.append(Key(label, look))
    what = "The central path in the feasible region."
    return Picture(plane(window, problem.z_names), what, [*marks, star(ends)], (), keys)


def _components(study: PathStudy, size: tuple[int, int]) -> Picture:
    path, problem = study.path, study.path.problem
    values, curves = np.hstack([path.z, path.w]), []
    low, high = (values.min() / 2, values.max() * 2) if values.size else (1e-4, 1e2)
    for j, name in enumerate(problem.z_names + problem.w_names if values.size else ()):
        is_w, i = divmod(j, problem.n)
        look, label = (
            Line((), palette.series(i), dash="dashed" if is_w else ""),
            spelling.name(name),
        )
        if problem.n > _MOST_NAMED:
            look = look._replace(color=palette.series(is_w), width=1.4)
            label = ("each zᵢ", "each wᵢ")[is_w] * (i == 0)
        elif i:
            look = look._replace(marker=palette.MARKERS[i], every=STEPS_PER_DECADE, size=8)
        curves.append(Curve(label, values[:, j], look, path.mu))
    window = Window(10.0 ** study.decades[0], 10.0 ** study.decades[1], low, high)
    picture = chart(curves, window, "µ", "value", log="xy", size=size)
    return picture if curves else picture._replace(backdrop=[notice(picture.frame, path.message)])


def _progress(study: PathStudy, size: tuple[int, int]) -> Picture:
    runs = study.runs
    top = 10 * max(max(run.gaps[0], run.residuals[0]) for run in runs.values())
    longest = max(run.iterations for run in runs.values())
    window = Window(0, max(longest, 5) * 1.03, min(1e-10, top * 1e-10), top)
    curves = [
        Curve(f"{METHODS[name].words}, {what}", ys.clip(window.bottom), look)
        for name, run in runs.items()
        for what, ys, look in (
            ("gap", run.gaps, look_of(name)),
            ("residual", run.residuals, look_of(name)._replace(dash="dotted")),
        )
    ]
    keys = [Key(METHODS[name].words, look_of(name)._replace(width=0, size=9)) for name in runs]
    keys += [Key("gap zᵀw", Line()), Key("residual", Line(dash="dotted"))]
    return chart(curves, window, "iteration", "", log="y", size=size, counted=True)._replace(
        legend=keys
    )
