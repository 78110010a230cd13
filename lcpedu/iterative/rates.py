"""How fast a scheme converges for each ω: as observed, and by Ahn's bound."""

from functools import lru_cache

import numpy as np

from ..core.floats import Array
from ..core.iterates import IterativeRun
from ..core.problem import LCP
from .relaxation import RelaxationRun, relax, scheme_for

LARGEST_OMEGA = 2.5
OMEGAS = np.arange(1, 20 * LARGEST_OMEGA + 1) / 20


def observed_rate(run: IterativeRun) -> float:
    """The factor by which the steps shrank in each sweep, over the second half of the run."""
    moves = abs(np.diff(run.iterates, axis=0)).max(axis=1, initial=0)
    half = len(moves) // 2
    if len(moves) < 4 or not moves[half]:
        return 0.0 if run.success else 1.0
    shrinkage = moves[-2:].max() / moves[half - 1 : half + 1].max()
    rate = float(shrinkage ** (1 / (len(moves) - 1 - half)))
    return max(rate, 1.0) if run.status == "diverged" else rate


def rates_by_omega(run: RelaxationRun) -> Array:
    """Ahn's ρ(Q) and the observed rate of this run's scheme, for each of `OMEGAS`."""
    scheme = run._scheme
    K = None if scheme.K is None else tuple(scheme.K.ravel())
    return _rates(run.problem, scheme.name, scheme.lam, tuple(scheme.E), K)


@lru_cache(maxsize=8)
def _rates(
    problem: LCP, name: str, lam: float, E: tuple[float, ...], K: tuple[float, ...] | None
) -> Array:
    M, coupling = problem._floats.M, None if K is None else np.reshape(K, (problem.n, -1))
    schemes = (scheme_for(M, name, omega, lam, np.array(E), coupling) for omega in OMEGAS)
    runs = (relax(problem, scheme, None, 1e-10, 60) for scheme in schemes)
    return np.array([(run.conditions.ahn_radius, observed_rate(run)) for run in runs], float).T


def safe_omega(run: RelaxationRun) -> float:
    """The ω up to which (9.10) promises descent, or for a nonsymmetric M, Ahn's ρ(Q) is below 1."""
    if run.conditions.symmetric:
        return run.conditions.omega_limit or run.conditions.sor_limit
    return float(OMEGAS[rates_by_omega(run)[0] < 1].max(initial=0))
