"""Projected SOR, symmetric SOR and Jacobi: the best known cases of (9.9) (Murty, §9.3)."""

from typing import Any

import numpy as np

from ..core import entries, floats
from ..core.floats import Array
from ..core.problem import LCP, require_lcp
from .relaxation import SWEEPS, RelaxationRun, relax, scheme_for
from .sweep import Sweep, default_scaling, direction


def sor(
    problem: LCP,
    *,
    omega: Any = 1,
    lam: Any = 1,
    sweep: str = "forward",
    start: Any = None,
    tol: float = 1e-8,
    max_iterations: int = 10_000,
) -> RelaxationRun:
    """Projected SOR: each zⱼ in turn moves to (zⱼ − ω·wⱼ/Mⱼⱼ)⁺, or the fraction λ of the way.

    A "symmetric" run alternates forward and backward sweeps, and counts each as an iteration.
    A sparse M stays sparse, which makes this the scheme (9.33).

    >>> sor(LCP([[2, 1], [1, 2]], [-5, -6])).iterates[:3]
    array([[0.    , 0.    ],
           [2.5   , 1.75  ],
           [1.625 , 2.1875]])
    """
    name = entries.choice(sweep, "sweep", SWEEPS)
    return relax(
        problem,
        scheme_for(require_lcp(problem)._floats.M, name, omega, lam),
        start,
        tol,
        max_iterations,
    )


def jacobi(
    problem: LCP,
    *,
    omega: Any = 1,
    lam: Any = 1,
    start: Any = None,
    tol: float = 1e-8,
    max_iterations: int = 10_000,
) -> RelaxationRun:
    """Projected Jacobi: like `sor`, but all the zⱼ move together, from the same w.

    >>> jacobi(LCP([[2, 1], [1, 2]], [-5, -6])).iterates[1]
    array([2.5, 3. ])
    """
    return relax(
        problem,
        scheme_for(require_lcp(problem)._floats.M, "jacobi", omega, lam),
        start,
        tol,
        max_iterations,
    )


@np.errstate(all="ignore")
def sweeps_needed(
    problem: LCP, scheme: str, omegas: Array, lam: float, start: Array, tol: float, limit: int
) -> Array:
    """How many sweeps each ω takes, or NaN if more than `limit`. All the runs go side by side."""
    data = problem._floats
    M = floats.dense(data.M)
    z = np.tile(start[:, None], len(omegas))
    sweep = Sweep(M, data.q[:, None], np.outer(default_scaling(M), omegas), lam)
    needed = np.full(len(omegas), np.nan)
    for r in range(limit + 1):
        residuals = data.residual(z.T)
        needed[np.isnan(needed) & (residuals <= tol)] = r
        if not (
            np.isnan(needed) & (abs(z).max(axis=0) < 1e24 * max(data.z_unit, start.max()))
        ).any():
            break
        sweep(z, direction(scheme, r))
    return needed
