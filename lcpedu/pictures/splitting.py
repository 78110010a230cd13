"""The iterates of a splitting, and their residuals."""

from ..core.iterates import IterativeRun
from .chart import Curve, residual_chart
from .frame import Window
from .iterates import walk
from .marks import Picture
from .problem import landscape, plane, window_from
from .signs import ITERATES, star


def splitting_pictures(run: IterativeRun, window: Window | None = None) -> list[Picture]:
    problem = run.problem
    residuals = residual_chart([Curve("", run.residuals, ITERATES)], "iteration")
    if problem.n != 2:
        return [residuals]
    window = window or window_from(problem, run.iterates[0])
    iterates = Picture(
        plane(window, problem.z_names, (430, 400)),
        "The iterates over the contours of f.",
        landscape(problem, window),
        [*walk(run.iterates[:60], "iteration"), star([run.z] * run.success)],
    )
    return [iterates, residuals]
