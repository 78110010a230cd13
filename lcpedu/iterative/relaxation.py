"""Projected Jacobi, SOR and symmetric SOR (Murty, §9.3)."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import entries, floats, spelling
from ..floats import Array
from ..hypotheses import is_indefinite, is_symmetric, least_curvature
from ..iterates import RUNAWAY, IterativeRun, verdict
from ..problem import LCP, require_lcp
from .fixed_point import iterate
from .sweep import SCHEMES, default_scaling, direction
from .sweep import sweep as one_sweep

SWEEPS = ("forward", "backward", "symmetric")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RelaxationRun(IterativeRun):
    """An iteration is one sweep. `residuals` holds max |min(zᵢ, wᵢ)|, relative to the data."""

    scheme: str
    omega: float
    lam: float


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

    >>> sor(LCP([[2, 1], [1, 2]], [-5, -6])).iterates[:3]
    array([[0.    , 0.    ],
           [2.5   , 1.75  ],
           [1.625 , 2.1875]])
    """
    scheme = entries.choice(sweep, "sweep", SWEEPS)
    return relax(problem, scheme, omega, lam, start, tol, max_iterations)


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
    return relax(problem, "jacobi", omega, lam, start, tol, max_iterations)


@np.errstate(all="ignore")
def relax(
    problem: LCP, scheme: str, omega: Any, lam: Any, start: Any, tol: Any, max_iterations: int
) -> RelaxationRun:
    data = require_lcp(problem)._floats
    omega, lam = parameters(omega, lam)
    tol = entries.positive(tol, "tol")
    first = starting_point(start, problem.n)
    steps = omega * default_scaling(data.M)

    def sweeps(z: Array) -> Iterator[Array]:
        for r in itertools.count():
            one_sweep(data.M, data.q, z, steps, lam, direction(scheme, r))
            yield z

    history, residuals, ending = iterate(
        first,
        sweeps(first.copy()),
        data.residual,  # type: ignore[arg-type]
        unit=data.z_unit,
        tol=tol,
        max_iterations=entries.whole(max_iterations, "max_iterations"),
        phases=len(SCHEMES[scheme]),
    )
    return RelaxationRun(
        **verdict(
            problem,
            history,
            ending,
            tol=tol,
            causes=lambda: unmet_hypotheses(data.M, scheme, lam * omega),
            noun="sweep",
            keep_diverged=True,
        ),
        residuals=floats.frozen(residuals),
        scheme=scheme,
        omega=omega,
        lam=lam,
    )


def parameters(omega: Any, lam: Any) -> tuple[float, float]:
    return entries.positive(omega, "omega (ω)"), entries.positive(lam, "lam (λ)", at_most=1)


def starting_point(start: Any, n: int) -> Array:
    z = np.zeros(n) if start is None else floats.vector(start, "the start", n)
    for i in np.flatnonzero(z < 0)[:1]:
        raise ValueError(
            f"{entries.vector_entry('the start', int(i))} is {z[i]:g}; expected 0 or more."
        )
    return z


def unmet_hypotheses(M: Any, scheme: str, step: float) -> list[str]:
    """Which hypotheses of Murty's corollary 9.3 fail, for λω = `step`."""
    found = []
    diagonal = M.diagonal()
    for j in np.flatnonzero(diagonal <= 0)[:1]:
        found.append(f"the diagonal of M has {spelling.number(float(diagonal[j]))} in row {j + 1}")
    if not is_symmetric(M):
        found.append("M is not symmetric")
    if is_indefinite(M):
        found.append("M is not positive semidefinite")
    if step >= 2:
        found.append(f"λω = {spelling.rounded(step, 3)} is not below 2")
    elif scheme == "jacobi" and not found and least_curvature(M) is not None:
        limit = _jacobi_limit(floats.dense(M))
        if step >= limit:
            found.append(f"on this M, Jacobi needs λω below {spelling.rounded(limit, 3)}")
    return found


def _jacobi_limit(M: Array) -> float:
    """The λω at which 2(λωE)⁻¹ − M stops being positive definite."""
    root = np.sqrt(default_scaling(M))
    return float(2 / np.linalg.eigvalsh(root[:, None] * M * root)[-1])


@np.errstate(all="ignore")
def sweeps_needed(
    problem: LCP, scheme: str, omegas: Array, lam: float, start: Array, tol: float, limit: int
) -> Array:
    """How many sweeps each ω takes, or NaN if more than `limit`. All the runs go side by side."""
    data = problem._floats
    M = floats.dense(data.M)
    z = np.tile(start[:, None], len(omegas))
    steps = np.outer(default_scaling(M), omegas)
    needed = np.full(len(omegas), np.nan)
    for r in range(limit + 1):
        residuals = data.residual(z.T)
        needed[np.isnan(needed) & (residuals <= tol)] = r
        if not (np.isnan(needed) & (residuals < RUNAWAY)).any():
            break
        one_sweep(M, data.q[:, None], z, steps, lam, direction(scheme, r))
    return needed
