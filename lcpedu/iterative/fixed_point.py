"""Iterating a map until its point solves the problem, runs away or starts to repeat itself."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..core import entries, floats, spelling
from ..core.float_check import LOOSEST
from ..core.floats import Array
from ..core.iterates import CONVERGED, OUT_OF_ITERATIONS, RAN_AWAY, Breakdown, Ending, History
from ..core.problem import LCP
from ..core.progress import tick
from ..core.result import Status
from ..pivoting.judge import Judge

_NOISE = 1e-11
# Iterates this many times their first size seldom come back.
_FAR = 1e12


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
    judge = Judge(problem, tol)
    history, residuals, ending = iterate(
        start,
        points,
        lambda point: float(data.residual(to_z(point))),
        lambda point: judge.accepts(to_z(point)),
        unit=unit or data.z_unit,
        tol=tol,
        max_iterations=entries.whole(max_iterations, "max_iterations"),
        phases=phases,
    )
    z = to_z(history.last)
    fields = judge.verdict(history, ending, causes=causes, noun=noun, keep_diverged=True, z=z)
    return fields | {"residuals": floats.frozen(residuals)}


def iterate(
    start: Array,
    points: Iterator[Array],
    residual: Callable[[Array], float],
    accepts: Callable[[Array], bool],
    *,
    unit: float,
    tol: float,
    max_iterations: int,
    phases: int = 1,
) -> tuple[History, list[float], Ending]:
    """Draw from `points` until the residual is at most `tol`, and the point is accepted.

    `unit` is the natural size of a point, and the map repeats after `phases` iterations.
    """
    history, residuals = History(start), [float(residual(start))]
    growth = _Growth(max(unit, abs(start).max()))
    marked, mark = 0, history.last
    while not (residuals[-1] <= min(tol, LOOSEST) and accepts(history.last)):
        if history.iterations == max_iterations:
            if growth.goes_on(len(start)):
                return growth.cut(history, residuals)
            return history, residuals, OUT_OF_ITERATIONS
        try:
            z = next(points)
        except Breakdown as breakdown:
            return history, residuals, breakdown.ending
        size = float(residual(z))
        if not (math.isfinite(size) and np.isfinite(z).all()):
            return growth.cut(history, residuals)
        history.add(z)
        residuals.append(size)
        growth.watch(history)
        tick("iterations", history.iterations)
        # Brent's method: compare with one marked iterate, and move the mark ever more rarely.
        period = history.iterations - marked
        if size == residuals[marked] and period % phases == 0 and np.array_equal(z, mark):
            if growth.until_far and period > phases and size > _NOISE:
                return growth.cut(history, residuals)
            return history, residuals, _repeating(period, size)
        if period > marked:
            marked, mark = history.iterations, history.last
    return history, residuals, CONVERGED


class _Growth:
    """Iterates that go far may be on their way to a large solution, so the run goes on.

    If they then overflow, or still grow at the end, it is reported up to where they went far.
    """

    def __init__(self, unit: float) -> None:
        self._unit = unit
        self._sizes: list[float] = []
        self.until_far: History | None = None

    def watch(self, history: History) -> None:
        self._sizes.append(float(abs(history.last).max()))
        # Scaling can make the first step far larger than the unit, but not by more than this.
        natural = min(max(self._sizes[0], self._unit), _FAR**2 * self._unit)
        if not self.until_far and self._sizes[-1] > _FAR * natural:
            self.until_far = history.so_far()

    def goes_on(self, n: int) -> bool:
        # Within n iterations, growth may just be passing from one entry to the next.
        count = len(self._sizes)
        return bool(
            self.until_far and count > 2 * n and self._sizes[-1] > 1e3 * self._sizes[count // 2]
        )

    def cut(self, history: History, residuals: list[float]) -> tuple[History, list[float], Ending]:
        history = self.until_far or history
        return history, residuals[: history.iterations + 1], RAN_AWAY


def _repeating(period: int, residual: float) -> Ending:
    if period == 1 or residual < _NOISE:
        what = f"rounding errors hold the residual at {spelling.rounded(residual)}"
        return Ending(
            Status.NUMERICAL_FAILURE, what if residual else "rounding errors hide the answer"
        )
    return Ending(Status.DIVERGED, f"the iterates oscillate for ever, with period {period}")
