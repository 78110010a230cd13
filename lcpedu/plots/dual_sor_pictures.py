"""SOR on the dual of a program, and a linear program under its ε-perturbation."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core import entries, spelling
from ..core.floats import Array
from ..models import dual_sor as method
from ..models.dual_sor import ProgramDualRun
from ..models.perturbation import perturbed
from ..models.perturbation import threshold as threshold_of
from ..models.program import LinearProgram, Program
from . import charts, marks, style
from .charts import Curve
from .picture import Picture, arranged, layer
from .program_pictures import program_window, region

_SQUARE = (440, 420), (54, 10, 44, 12)


def dual_sor(program: Program, *, omega: Any = 1) -> Figure:
    """The residual by sweep; for two variables, also the x that goes with each sweep."""
    run = method.dual_sor(program, omega=omega, max_iterations=200)
    return arranged(dual_sor_pictures(program, plane_for(program), run))


def plane_for(program: Program) -> marks.Window | None:
    if len(program.variables) != 2:
        return None
    window, start = program_window(program.solve()), method.dual_sor(program, max_iterations=0).x
    return marks.square([*window.corners, start + 0.1 * np.sign(start)], 0)


def dual_sor_pictures(
    program: Program, window: marks.Window | None, run: ProgramDualRun
) -> list[Picture]:
    chart = charts.residual_chart(
        [Curve("", run.residuals, charts.solid(style.BLUE, "o"))], "sweep"
    )
    if window is None:
        return [chart]
    return [
        Picture(
            [layer(region, program, window), layer(_xs, run)], "The x of each sweep.", *_SQUARE
        ),
        chart,
    ]


def _xs(ax: Axes, run: ProgramDualRun) -> None:
    marks.line(ax, run.x_iterates[:60].clip(-1e6, 1e6), **charts.solid(style.BLUE, "o"))
    marks.star(ax, [run.x] * run.success)


@dataclass(frozen=True, eq=False)
class PerturbationStudy:
    """The exact optimum for each ε of a grid around the threshold."""

    program: Any
    threshold: Fraction | float
    epsilons: Array
    xs: Array
    window: marks.Window | None

    @classmethod
    def of(cls, program: LinearProgram) -> "PerturbationStudy":
        threshold, _ = threshold_of(program)
        middle = round(math.log10(threshold)) if threshold < math.inf else 0
        grid = [float(f"{e:.2g}") for e in np.logspace(middle - 1.5, middle + 1.5, 31)]
        xs = np.array([perturbed(program, e).solve()._x for e in grid], float)
        window = program_window(program.solve()) if xs.shape[1] == 2 else None
        return cls(program, threshold, np.array(grid), xs, window)


def perturbation(program: LinearProgram, *, epsilon: Any = 1) -> Figure:
    """The optimum of the ε-perturbed program against ε, and the ε below which it stays put."""
    epsilon = entries.positive(epsilon, "epsilon (ε)")
    run = method.dual_sor(perturbed(program, epsilon))
    return arranged(perturbation_pictures(PerturbationStudy.of(program), epsilon, run.x))


def perturbation_pictures(study: PerturbationStudy, epsilon: float, x: Array) -> list[Picture]:
    low, high = min(study.xs.min(), 0), max(study.xs.max(), 0)
    room = 0.12 * (high - low or 1)
    names = study.program.variables
    curves = [
        Curve(
            spelling.name(name) if len(names) < 6 else "",
            values,
            charts.solid(style.series(i)),
            study.epsilons,
        )
        for i, (name, values) in enumerate(zip(names, study.xs.T))
    ]
    if study.threshold < math.inf:
        curves.append(
            Curve(
                "threshold",
                [low - room, high + room],
                charts.limit(style.SOLUTION),
                [study.threshold] * 2,
            )
        )
    window = marks.Window(study.epsilons[0], study.epsilons[-1], low - room, high + room)
    pictures = [charts.chart(curves, window, "ε", "optimum", log="x", cursor=epsilon)]
    if study.window:
        layers = [layer(_track, study), layer(marks.cursor, x, 13)]
        pictures.insert(0, Picture(layers, "The optimum as ε changes.", *_SQUARE))
    return pictures


def _track(ax: Axes, study: PerturbationStudy) -> None:
    assert study.window
    region(ax, study.program, study.window)
    marks.line(ax, study.xs, color=style.INK, lw=3)
