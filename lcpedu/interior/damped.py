"""The damped infeasible interior-point method of the notes "Solving LPs, QPs, and LCPs"."""

from dataclasses import dataclass

import numpy as np

from .. import entries, floats
from ..floats import Array
from ..iterates import (
    CONVERGED,
    LOOSEST,
    OUT_OF_ITERATIONS,
    RAN_AWAY,
    History,
    has_run_away,
    verdict,
)
from ..problem import LCP, require_lcp
from ..result import is_solution
from .newton import SINGULAR, distance_to_boundary, newton_step, unmet_hypotheses
from .run import CHECK_SLACK, InteriorRun

_DAMPING = 0.999


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DampedRun(InteriorRun):
    """`sigmas` and `step_lengths` (for z, then w) have one row for each iteration."""

    sigmas: Array
    step_lengths: Array


@np.errstate(all="ignore")
def interior_point(problem: LCP, *, tol: float = 1e-8, max_iterations: int = 200) -> DampedRun:
    """Take damped Newton steps towards zᵢwᵢ = σ·zᵀw/n, until gap and residual are below `tol`.

    The notes misprint two lines: the start is w = max(Mz + q, 2), and τ is zᵀw/n throughout.

    >>> run = interior_point(LCP([[2, 1], [1, 2]], [-5, -6]))
    >>> run.iterations, run.z.round(4)
    (6, array([1.3333, 2.3333]))
    """
    data, n = require_lcp(problem)._floats, problem.n
    tol = entries.positive(tol, "tol")
    max_iterations = entries.whole(max_iterations, "max_iterations")
    z = np.full(n, 2.0)
    w = np.maximum(data.w(z), 2)
    zs, ws = History(z), History(w)
    gaps, residuals, sigmas = [], [], []
    lengths: list[tuple[float, float]] = []
    while True:
        residual = w - data.w(z)
        gap, rho = z @ w, abs(residual).max()
        gaps.append(gap)
        residuals.append(rho)
        if max(gap, rho) <= tol and is_solution(problem, z, min(CHECK_SLACK * tol, LOOSEST)):
            ending = CONVERGED
            break
        if has_run_away(z, max(data.z_unit, 2)) or zs.iterations == max_iterations:
            ending = OUT_OF_ITERATIONS if zs.iterations == max_iterations else RAN_AWAY
            break
        sigma = _centering(gap, rho, lengths[-1], tol) if lengths else 0.0
        step = newton_step(data.M, z, w, sigma * gap / n, residual)
        if step is None:
            ending = SINGULAR
            break
        dz, dw = step
        t_z = min(1.0, _DAMPING * distance_to_boundary(z, dz))
        t_w = min(1.0, _DAMPING * distance_to_boundary(w, dw))
        z, w = z + t_z * dz, w + t_w * dw
        zs.add(z)
        ws.add(w)
        sigmas.append(sigma)
        lengths.append((t_z, t_w))
    return DampedRun(
        **verdict(
            problem, zs, ending, tol=CHECK_SLACK * tol, causes=lambda: unmet_hypotheses(problem)
        ),
        w_iterates=ws.rows,
        gaps=floats.frozen(gaps),
        residuals=floats.frozen(residuals),
        sigmas=floats.frozen(sigmas),
        step_lengths=floats.frozen(lengths).reshape(-1, 2),
    )


def _centering(gap: float, rho: float, lengths: tuple[float, float], tol: float) -> float:
    """σ: small after long steps, and 1 while only the residual is left to reduce."""
    if gap <= tol < rho:
        return 1.0
    balance = abs(rho - gap) / (rho + 10 * gap) if rho + gap > 0 else 0.0
    return min(0.5, *((1 - t) ** 2 for t in lengths), balance)
