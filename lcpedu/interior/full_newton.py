"""The infeasible full-Newton-step method of Drummer's thesis (table 4.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .. import entries, floats, spelling
from ..floats import Array, FloatData
from ..iterates import CONVERGED, LOOSEST, OUT_OF_ITERATIONS, Ending, History, verdict
from ..problem import LCP, require_lcp
from ..result import Status, is_solution
from .newton import SINGULAR, newton_step, unmet_hypotheses
from .run import CHECK_SLACK, InteriorRun

# Centering converges quadratically, so this many steps in a row mean that it will not.
_MAX_CENTERING = 50


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FullNewtonRun(InteriorRun):
    """An iteration is one feasibility step and the centering steps after it.

    `centering_steps` counts those over the whole run. `mus` and `deltas` hold µ and the
    proximity δ for the start and after each iteration.
    """

    theta: float
    tau: float
    zeta: tuple[float, float]
    centering_steps: int
    mus: Array
    deltas: Array


class _Point(NamedTuple):
    z: Array
    w: Array
    mu: float

    @property
    def delta(self) -> float:
        """δ = ½‖v − 1/v‖ with v = √(zw/µ): zero on the central path."""
        v = np.sqrt(self.z * self.w / self.mu)
        return float(np.linalg.norm(v - 1 / v) / 2)


class _Breakdown(Exception):
    def __init__(self, ending: Ending) -> None:
        self.ending = ending


@np.errstate(all="ignore")
def full_newton(
    problem: LCP,
    *,
    theta: Any = None,
    tau: Any = 0.25,
    zeta: Any = (1, 1),
    tol: float = 1e-4,
    max_iterations: int = 1_000_000,
) -> FullNewtonRun:
    """Shrink µ and the residual by 1 − θ with each full Newton step, then centre to within τ.

    θ defaults to 1/(12n). The start is z = ζ₁e, w = ζ₂e.

    >>> import lcpedu
    >>> run = full_newton(lcpedu.example("drummer-eh1"))
    >>> run.iterations, run.centering_steps
    (374, 0)
    """
    data, n = require_lcp(problem)._floats, problem.n
    theta = entries.positive(1 / (12 * n) if theta is None else theta, "theta (θ)", below=1)
    tau, tol = entries.positive(tau, "tau (τ)"), entries.positive(tol, "tol")
    zeta_p, zeta_d = (
        entries.positive(x, entries.vector_entry("zeta (ζ)", i), below=1e100)
        for i, x in enumerate(entries.vector(zeta, "zeta (ζ)", 2))
    )
    max_iterations = entries.whole(max_iterations, "max_iterations")
    point = _Point(np.full(n, zeta_p), np.full(n, zeta_d), zeta_p * zeta_d)
    zs, ws = History(point.z), History(point.w)
    log, centering_steps, ending = [], 0, CONVERGED
    iterations = _iterations(data, point, theta, tau)
    while True:
        gap, residual = point.z @ point.w, np.linalg.norm(point.w - data.w(point.z))
        log.append((gap, residual, point.mu, point.delta))
        # As in the thesis's appendix, the test is on the residual that the steps aim at.
        aimed = log[0][1] * point.mu / log[0][2]
        if max(gap, aimed) < tol and is_solution(problem, point.z, min(CHECK_SLACK * tol, LOOSEST)):
            break
        if zs.iterations == max_iterations:
            ending = OUT_OF_ITERATIONS
            break
        try:
            *_, point = steps = next(iterations)
        except _Breakdown as breakdown:
            ending = breakdown.ending
            break
        centering_steps += len(steps) - 1
        zs.add(point.z)
        ws.add(point.w)
    gaps, residuals, mus, deltas = floats.frozen(log).T

    def causes() -> list[str]:
        found = unmet_hypotheses(problem)
        if ending == OUT_OF_ITERATIONS:
            return found
        if theta > 1.000001 / (12 * n):
            found.append(f"θ = {spelling.rounded(theta, 3)} is above the thesis's safe 1/(12n)")
        return found or ["the start ζ has to be at least as large as a solution"]

    return FullNewtonRun(
        **verdict(problem, zs, ending, tol=CHECK_SLACK * tol, causes=causes),
        w_iterates=ws.rows,
        gaps=gaps,
        residuals=residuals,
        theta=theta,
        tau=tau,
        zeta=(zeta_p, zeta_d),
        centering_steps=centering_steps,
        mus=mus,
        deltas=deltas,
    )


def _iterations(data: FloatData, point: _Point, theta: float, tau: float) -> Iterator[list[_Point]]:
    """For each iteration, the points after its feasibility step and its centering steps."""
    residual = point.w - data.w(point.z)
    while True:
        point = _full_step(data, point, (1 - theta) * point.mu, theta * residual, "feasibility")
        residual = (1 - theta) * residual
        steps = [point]
        while point.delta >= tau:
            if len(steps) > _MAX_CENTERING:
                raise _Breakdown(Ending(Status.NUMERICAL_FAILURE, "centering does not reach δ < τ"))
            point = _full_step(data, point, point.mu, 0.0, "centering")
            steps.append(point)
        yield steps


def _full_step(data: FloatData, point: _Point, mu: float, residual: Any, kind: str) -> _Point:
    step = newton_step(data.M, point.z, point.w, mu, residual)
    if step is None or mu < 1e-280:
        raise _Breakdown(SINGULAR)
    z, w = point.z + step[0], point.w + step[1]
    if min(z.min(), w.min()) <= 0:
        what = f"the next full {kind} step would leave the positive orthant"
        raise _Breakdown(Ending(Status.NUMERICAL_FAILURE, what))
    return _Point(z, w, mu)
