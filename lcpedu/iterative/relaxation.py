"""The general relaxation scheme (9.9) (Murty, §9.3 and §9.5)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core import entries, floats
from ..core.floats import Array
from ..core.iterates import IterativeRun
from ..core.problem import LCP, require_lcp
from .conditions import Conditions, conditions, coupling, unmet_hypotheses
from .fixed_point import run_to_solution, starting_point
from .sweep import SCHEMES, Sweep, default_scaling, direction

SWEEPS = ("forward", "backward", "symmetric")
_NAMED_K = {"lower": "forward", "upper": "backward", "alternate": "symmetric", "zero": "jacobi"}


@dataclass(frozen=True, eq=False)
class Scheme:
    """The parameters of (9.9). `K` is set only if it is no triangle of M, nor 0."""

    M: Any
    name: str
    omega: float
    lam: float
    E: Array
    K: Array | None = None

    @cached_property
    def conditions(self) -> Conditions:
        def couplings(M: Array) -> list[Array]:
            return [coupling(M, way) for way in SCHEMES[self.name]] if self.K is None else [self.K]

        return conditions(self.M, self.E, couplings, self.omega, self.lam)

    def causes(self) -> list[str]:
        triangular = self.name != "jacobi" and self.K is None
        limit = self.conditions.sor_limit if triangular else self.conditions.omega_limit
        return unmet_hypotheses(self.M, self.omega, self.lam, limit)

    def points(self, q: Array, start: Array, **bounds: Any) -> Iterator[Array]:
        steps = self.omega * self.E
        if self.K is None:
            yield from Sweep(self.M, q, steps, self.lam, **bounds).repeated(start, self.name)
            return
        z = start.copy()
        while True:
            # Mz + q + K(z_new − z) is a sweep with the matrix K, and the rest in its constant.
            Sweep(self.K, q + self.M @ z - self.K @ z, steps, self.lam)(z, direction(self.name, 0))
            yield z


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RelaxationRun(IterativeRun):
    """An iteration is one sweep. `residuals` holds max |min(zᵢ, wᵢ)|, relative to its row."""

    scheme: str
    omega: float
    lam: float
    _scheme: Scheme

    @property
    def conditions(self) -> Conditions:
        """The conditions (9.10) and (9.19), and Ahn's ρ(Q), for this run's parameters."""
        return self._scheme.conditions

    @property
    def objectives(self) -> Array:
        """f(z) = ½zᵀMz + qᵀz for each row of `iterates`."""
        data = self.problem._floats
        with np.errstate(all="ignore"):
            return ((data.w(self.iterates) + data.q) * self.iterates).sum(axis=1) / 2


def relaxation(
    problem: LCP,
    *,
    omega: Any = 1,
    lam: Any = 1,
    E: Any = None,
    K: Any = "lower",
    start: Any = None,
    tol: float = 1e-8,
    max_iterations: int = 10_000,
) -> RelaxationRun:
    """The general scheme (9.9). E is a positive diagonal, by default the inverse of M's.

    K is a strictly triangular matrix, or "lower", "upper", "alternate" (those of M) or "zero".

    >>> relaxation(LCP([[2, 1], [1, 2]], [-5, -6]), E=[1, 1], K="zero").conditions.omega_limit
    0.6666666666666666
    """
    M = require_lcp(problem)._floats.M
    if isinstance(K, str):
        name, matrix = _NAMED_K[entries.choice(K, "K", _NAMED_K)], None
    else:
        matrix = np.array(entries.shaped(K, "K", problem.n, problem.n), float)
        if np.triu(matrix).any() and np.tril(matrix).any():
            raise ValueError(
                "K is not strictly triangular; expected zeros on its diagonal and to one side."
            )
        name = "backward" if np.triu(matrix).any() else "forward"
    return relax(problem, scheme_for(M, name, omega, lam, E, matrix), start, tol, max_iterations)


def scheme_for(
    M: Any, name: str, omega: Any, lam: Any, E: Any = None, K: Array | None = None
) -> Scheme:
    scaling = default_scaling(M) if E is None else floats.diagonal(E, "E", M.shape[0])
    floats.require_entries(scaling, scaling > 0, "E", "a number above 0")
    return Scheme(M, name, *parameters(omega, lam), scaling, K)


def relax(problem: LCP, scheme: Scheme, start: Any, tol: Any, max_iterations: int) -> RelaxationRun:
    first = starting_point(start, problem.n)
    points = scheme.points(problem._floats.q, first)
    phases = len(SCHEMES[scheme.name])
    return RelaxationRun(
        **run_to_solution(
            problem, first, points, tol, max_iterations, scheme.causes, "sweep", phases
        ),
        scheme=scheme.name,
        omega=scheme.omega,
        lam=scheme.lam,
        _scheme=scheme,
    )


def parameters(omega: Any, lam: Any) -> tuple[float, float]:
    return entries.positive(omega, "omega (ω)"), entries.positive(lam, "lam (λ)", at_most=1)


def scheme_of(run: RelaxationRun) -> Scheme:
    return run._scheme
