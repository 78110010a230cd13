"""The modulus method of van Bokhoven (Murty, §9.2).

With z = |x| + x and w = |x| − x, the LCP is the fixed point x = b + B|x|, where
B = (I + M)⁻¹(I − M) and b = −(I + M)⁻¹q.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core import floats, spelling
from ..core.floats import Array
from ..core.hypotheses import is_small, least_curvature
from ..core.iterates import Breakdown, Ending, IterativeRun
from ..core.problem import LCP, require_lcp
from ..core.result import Status
from .fixed_point import run_to_solution

_SINGULAR = Ending(Status.NUMERICAL_FAILURE, "I + M is singular")


class ModulusMap:
    def __init__(self, M: Any, q: Array) -> None:
        self.M, self.q = M, q

    def __reduce__(self) -> tuple[Any, ...]:
        # A sparse factorisation cannot be pickled, and is made again when needed.
        return ModulusMap, (self.M, self.q)

    @cached_property
    def solve(self) -> Callable[[Array], Array]:
        """y ↦ (I + M)⁻¹y."""
        try:
            if not floats.is_sparse(self.M):
                return np.linalg.inv(np.eye(len(self.q)) + self.M).dot
            from scipy.sparse.linalg import splu

            return splu((floats.identity_like(self.M) + self.M).tocsc()).solve
        except (np.linalg.LinAlgError, RuntimeError):
            raise Breakdown(_SINGULAR) from None

    @cached_property
    def b(self) -> Array:
        return -self.solve(self.q)

    @cached_property
    def B(self) -> Array:
        with np.errstate(all="ignore"):
            B = 2 * self.solve(np.eye(len(self.q))) - np.eye(len(self.q))
        if not np.isfinite(B).all():
            raise Breakdown(Ending(Status.NUMERICAL_FAILURE, "B is too large for floats"))
        return B

    @cached_property
    def rho(self) -> float:
        return float(np.linalg.norm(self.B, 2))

    def points(self, x: Array, averaged: bool = False) -> Iterator[Array]:
        while True:
            image = self.b + 2 * self.solve(abs(x)) - abs(x)
            x = (x + image) / 2 if averaged else image
            yield x

    def known(self, name: str) -> Any:
        """b, B or ρ; None if I + M is singular, or too large for a dense B."""
        try:
            return getattr(self, name) if name == "b" or is_small(self.M) else None
        except Breakdown:
            return None


def to_z(x: Array) -> Array:
    return abs(x) + x


def unmet_hypotheses(M: Any, mapping: ModulusMap, averaged: bool) -> list[str]:
    curvature, rho = least_curvature(M), mapping.known("rho")
    if curvature is not None and curvature < 0:
        return ["M is not positive semidefinite"]
    if curvature == 0 and not averaged:
        return ["M is not positive definite, so ρ = 1; the averaged method does without that"]
    return [f"ρ = {spelling.number(rho)}"] if rho is not None else []


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ModulusRun(IterativeRun):
    """`iterates` holds z and `x_iterates` holds x. Row r is the chapter's xʳ⁺¹, and x¹ = 0.

    The bounds have one entry for each row. They are None unless ρ < 1, and for an averaged run.
    """

    averaged: bool
    x_iterates: Array
    _map: ModulusMap

    @property
    def B(self) -> Array | None:
        return self._map.known("B")

    @property
    def b(self) -> Array | None:
        return self._map.known("b")

    @property
    def rho(self) -> float | None:
        """‖B‖, which is below 1 just when M is positive definite."""
        return self._map.known("rho")

    @property
    def least_norm(self) -> float | None:
        """Theorem 9.3: ‖x*‖ is at least this."""
        return None if self.rho is None else float(np.linalg.norm(self._map.b)) / (1 + self.rho)

    @property
    def error_bounds(self) -> Array | None:
        """Theorems 9.4 and 9.5: ‖x* − x‖ is at most this."""
        if self.averaged or self.rho is None or self.rho >= 1 - 1e-14:
            return None
        return self.rho ** np.array(self.kept) * np.linalg.norm(self._map.b) / (1 - self.rho)

    @property
    def norm_bounds(self) -> Array | None:
        """Theorem 9.6: ‖x‖ is at least this."""
        errors = self.error_bounds
        return None if errors is None else (self.least_norm or 0) - errors


def modulus(
    problem: LCP, *, averaged: bool = False, tol: float = 1e-8, max_iterations: int = 10_000
) -> ModulusRun:
    """Iterate x ← b + B|x| from 0. With `averaged`, go only half way each time, as in (9.8).

    >>> run = modulus(LCP([[2, 1], [1, 2]], [-5, -6]))
    >>> run.b, round(run.rho, 6)
    (array([1.125, 1.625]), 0.5)
    """
    data, start = require_lcp(problem)._floats, np.zeros(problem.n)
    mapping = ModulusMap(data.M, data.q)
    fields = run_to_solution(
        problem, start, mapping.points(start, averaged), tol, max_iterations,
        lambda: unmet_hypotheses(data.M, mapping, averaged),
        to_z=to_z, unit=max(data.z_unit, data.w_units.max()),
    )  # fmt: skip
    xs = fields.pop("iterates")
    return ModulusRun(
        **fields,
        iterates=floats.frozen(to_z(xs)),
        x_iterates=xs,
        averaged=bool(averaged),
        _map=mapping,
    )
