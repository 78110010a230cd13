"""Iterating a map until its point solves the problem, runs away or starts to repeat itself."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .. import entries, floats, spelling
from ..floats import Array
from ..iterates import (
    CONVERGED,
    LOOSEST,
    OUT_OF_ITERATIONS,
    RAN_AWAY,
    Breakdown,
    Ending,
    History,
    has_run_away,
    verdict,
)
from ..problem import LCP
from ..progress import tick
from ..result import Status

_NOISE = 1e-11


def starting_point(start: Any, n: int) -> Array:
    z = np.zeros(n) if start is None else floats.vector(start, "the start", n)
    floats.require_entries(z, z >= 0, "the start", "0 or more")
    return z


@np.errstate(all="ignore")
def run_to_solution(
    problem: LCP,
    start: Array,
    points: Iterator[Array],
    tol: Any,
    max_iterations: Any,
    causes: Callable[[], list[str]],
    noun: str = "iteration",
    phases: int = 1,
    to_z: Callable[[Array], Array] = lambda z: z,
    unit: float | None = None,
) -> dict[str, Any]:
    """The fields of the run. `to_z` turns a point of the method into a z of the problem."""
    data, tol = problem._floats, entries.positive(tol, "tol")
    history, residuals, ending = iterate(
        start,
        points,
        lambda point: float(data.residual(to_z(point))),
        unit=unit or data.z_unit,
        tol=tol,
        max_iterations=entries.whole(max_iterations, "max_iterations"),
        phases=phases,
    )
    z = to_z(history.last)
    fields = verdict(
        problem, history, ending, tol=tol, causes=causes, noun=noun, keep_diverged=True, z=z
    )
    return fields | {"residuals": floats.frozen(residuals)}


def iterate(
    start: Array,
    points: Iterator[Array],
    residual: Callable[[Array], float],
    *,
    unit: float,
    tol: float,
    max_iterations: int,
    phases: int = 1,
) -> tuple[History, list[float], Ending]:
    """Draw from `points` until the residual is at most `tol`.

    `unit` is the natural size of a point, and the map repeats after `phases` iterations.
    """
    history, residuals = History(start), [float(residual(start))]
    unit = max(unit, abs(start).max())
    marked, mark = 0, history.last
    while residuals[-1] > min(tol, LOOSEST):
        if history.iterations == max_iterations:
            return history, residuals, OUT_OF_ITERATIONS
        try:
            z = next(points)
        except Breakdown as breakdown:
            return history, residuals, breakdown.ending
        size = float(residual(z))
        if not np.isfinite(size):
            return history, residuals, RAN_AWAY
        history.add(z)
        residuals.append(size)
        tick("iterations", history.iterations)
        if has_run_away(z, unit):
            return history, residuals, RAN_AWAY
        # Brent's method: compare with one marked iterate, and move the mark ever more rarely.
        period = history.iterations - marked
        if size == residuals[marked] > tol and period % phases == 0 and np.array_equal(z, mark):
            return history, residuals, _repeating(period, size)
        if period > marked:
            marked, mark = history.iterations, history.last
    return history, residuals, CONVERGED


def _repeating(period: int, residual: float) -> Ending:
    if period == 1 or residual < _NOISE:
        what = f"rounding errors hold the residual at {spelling.rounded(residual)}"
        return Ending(Status.NUMERICAL_FAILURE, what)
    return Ending(Status.DIVERGED, f"the iterates oscillate for ever, with period {period}")
