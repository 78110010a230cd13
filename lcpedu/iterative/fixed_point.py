"""Iterating a map until its point solves the problem, runs away or starts to repeat itself."""

from collections.abc import Callable, Iterator

import numpy as np

from .. import spelling
from ..floats import Array
from ..iterates import (
    CONVERGED,
    LOOSEST,
    OUT_OF_ITERATIONS,
    RAN_AWAY,
    Ending,
    History,
    has_run_away,
)
from ..result import Status

_NOISE = 1e-11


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
        z = next(points)
        size = float(residual(z))
        if not np.isfinite(size):
            return history, residuals, RAN_AWAY
        history.add(z)
        residuals.append(size)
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
