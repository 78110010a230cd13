"""The infeasible full-Newton-step method of Drummer's thesis (table 4.1)."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..core import entries, floats, spelling
from ..core.floats import Array, FloatData
from ..core.iterates import CONVERGED, OUT_OF_ITERATIONS, Breakdown, Ending, History
from ..core.problem import LCP, require_lcp
from ..core.progress import tick
from ..core.result import Status
from ..pivoting.judge import Judge
from .newton import SINGULAR, newton_step, unmet_hypotheses
from .run import InteriorRun

# Centering converges quadratically, so this many steps in a row mean that it will not.
_MAX_CENTERING = 50
_TRAIL = 5000


class NewtonStep(NamedTuple):
    """The point after a "feasibility" or a "centering" step, or the "start"."""

    kind: str
    iteration: int
    z: Array
    w: Array
    mu: float

    @property
    def delta(self) -> float:
        """δ = ½‖v − 1/v‖ with v = √(zw/µ): zero on the central path."""
        return float(proximity(self.z, self.w, self.mu))


@np.errstate(all="ignore")
def proximity(z: Array, w: Array, mu: float) -> Array:
    """δ for one point or for each of many; infinite outside the positive orthant."""
    v = np.sqrt(z * w / mu)
    return np.where(
        ((z > 0) & (w > 0)).all(axis=-1), np.linalg.norm(v - 1 / v, axis=-1) / 2, np.inf
    )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FullNewtonRun(InteriorRun):
    """An iteration is one feasibility step and the centering steps after it.

    `centering_steps` counts those over the whole run. `mus` and `deltas` hold µ and the
    proximity δ for the start and after each iteration. `trail` holds the single steps, as far
    as the first 5,000; if a step left the orthant, it is the last.
    """

    theta: float
    tau: float
    zeta: tuple[float, float]
    tol: float
    centering_steps: int
    mus: Array
    deltas: Array
    trail: tuple[NewtonStep, ...]

    @property
    def thesis_bound(self) -> float:
        """The formula of theorem 5.2.5, (1/θ)·ln(33·z⁰ᵀw⁰ / 32ε). It allows for the gap alone."""
        return _iterations_from(33 / 32 * self.gaps[0], self.tol, self.theta)

    @property
    def bound(self) -> float:
        """The same with the first residual too, which the stopping rule also waits for."""
        return max(self.thesis_bound, _iterations_from(self.residuals[0], self.tol, self.theta))


def _iterations_from(size: float, tol: float, theta: float) -> float:
    return (math.log(max(tol, min(size, 1e308))) - math.log(tol)) / theta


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
    if 1 - theta == 1:
        raise ValueError(f"theta (θ) is {theta:g}, so 1 − θ rounds to 1; expected at least 1e-15.")
    tau, tol = entries.positive(tau, "tau (τ)"), entries.positive(tol, "tol")
    zeta_p, zeta_d = (
        entries.positive(x, entries.vector_entry("zeta (ζ)", i), below=1e100)
        for i, x in enumerate(entries.vector(zeta, "zeta (ζ)", 2))
    )
    max_iterations = entries.whole(max_iterations, "max_iterations")
    point = NewtonStep("start", 0, np.full(n, zeta_p), np.full(n, zeta_d), zeta_p * zeta_d)
    zs, ws, trail = History(point.z), History(point.w), [point]
    log, centering_steps, ending = [], 0, CONVERGED
    farthest = max(n * point.mu, float(np.linalg.norm(point.w - data.w(point.z))))
    iterations = _iterations(data, point, theta, tau, trail)
    judge = Judge(problem, tol, products=True)
    while True:
        gap, residual = point.z @ point.w, np.linalg.norm(point.w - data.w(point.z))
        log.append((gap, residual, point.mu, point.delta))
        # As in the thesis's appendix, the test is on the residual that the steps aim at.
        aimed = log[0][1] * point.mu / log[0][2]
        if max(gap, aimed) < tol and judge.accepts(point.z):
            break
        if zs.iterations == max_iterations:
            ending = OUT_OF_ITERATIONS
            break
        try:
            point, centerings = next(iterations)
        except Breakdown as breakdown:
            ending = breakdown.ending
            break
        centering_steps += centerings
        zs.add(point.z)
        ws.add(point.w)
        tick("iterations", zs.iterations, math.ceil(_iterations_from(farthest, tol, theta)))
    gaps, residuals, mus, deltas = floats.frozen(log).T

    def causes() -> list[str]:
        found = unmet_hypotheses(problem)
        if ending == OUT_OF_ITERATIONS:
            return found
        if theta > 1.000001 / (12 * n):
            found.append(f"θ = {spelling.rounded(theta, 3)} is above the thesis's safe 1/(12n)")
        return found or ["the start ζ has to be at least as large as a solution"]

    return FullNewtonRun(
        **judge.verdict(zs, ending, causes=causes),
        w_iterates=ws.rows,
        gaps=gaps,
        residuals=residuals,
        theta=theta,
        tau=tau,
        zeta=(zeta_p, zeta_d),
        centering_steps=centering_steps,
        tol=tol,
        trail=tuple(trail),
        mus=mus,
        deltas=deltas,
    )


def _iterations(
    data: FloatData, point: NewtonStep, theta: float, tau: float, trail: list[NewtonStep]
) -> Iterator[tuple[NewtonStep, int]]:
    """The point after each iteration, and how many centering steps it took."""

    def full_step(kind: str, k: int, mu: float, residual: Any) -> NewtonStep:
        step = newton_step(data.M, point.z, point.w, mu, residual)
        if step is None or mu < 1e-280:
            raise Breakdown(SINGULAR)
        after = NewtonStep(kind, k, point.z + step[0], point.w + step[1], mu)
        if len(trail) < _TRAIL:
            trail.append(after)
        if min(after.z.min(), after.w.min()) <= 0:
            what = f"the next full {kind} step would leave the positive orthant"
            raise Breakdown(Ending(Status.NUMERICAL_FAILURE, what))
        return after

    residual = point.w - data.w(point.z)
    for k in itertools.count(1):
        point = full_step("feasibility", k, (1 - theta) * point.mu, theta * residual)
        residual, centerings = (1 - theta) * residual, 0
        while point.delta >= tau:
            if centerings == _MAX_CENTERING:
                raise Breakdown(Ending(Status.NUMERICAL_FAILURE, "centering does not reach δ < τ"))
            point, centerings = full_step("centering", k, point.mu, 0.0), centerings + 1
        yield point, centerings
