"""The modulus method of van Bokhoven (Murty, §9.2).

With z = |x| + x and w = |x| − x, the LCP is the fixed point x = b + B|x|, where
B = (I + M)⁻¹(I − M) and b = −(I + M)⁻¹q.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .. import entries, floats, spelling
from ..floats import Array
from ..hypotheses import is_small, least_curvature
from ..iterates import CONVERGED, OUT_OF_ITERATIONS, Breakdown, Ending, History, IterativeRun
from ..judge import Judge
from ..problem import LCP, require_lcp
from ..progress import tick
from ..result import Status
from .fixed_point import run_to_solution

_SINGULAR = Ending(Status.NUMERICAL_FAILURE, "I + M is singular")


class _Map:
    def __init__(self, M: Any, q: Array) -> None:
        self.M, self.q = M, q

    def __reduce__(self) -> tuple[Any, ...]:
        # A sparse factorisation cannot be pickled, and is made again when needed.
        return _Map, (self.M, self.q)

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


def _to_z(x: Array) -> Array:
    return abs(x) + x


def _causes(M: Any, mapping: _Map, averaged: bool) -> list[str]:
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
    _map: _Map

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
    mapping = _Map(data.M, data.q)
    fields = run_to_solution(
        problem, start, mapping.points(start, averaged), tol, max_iterations,
        lambda: _causes(data.M, mapping, averaged), to_z=_to_z, unit=max(data.z_unit, data.w_units.max()),
    )  # fmt: skip
    xs = fields.pop("iterates")
    return ModulusRun(
        **fields,
        iterates=floats.frozen(_to_z(xs)),
        x_iterates=xs,
        averaged=bool(averaged),
        _map=mapping,
    )


class Sign(NamedTuple):
    """After `iterations` more, `variable` was proved positive. The chapter allows `bound`."""

    variable: str
    iterations: int
    bound: int


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FiniteModulusRun(IterativeRun):
    """`signs` lists what each stage proved. The last iteration solves for the basis found."""

    signs: list[Sign]


@np.errstate(all="ignore")
def finite_modulus(problem: LCP, *, max_iterations: int = 100_000) -> FiniteModulusRun:
    """Iterate until the error bound proves the sign of one xᵢ, remove that pair, and start again.

    >>> finite_modulus(LCP([[2, 1], [1, 2]], [-5, -6])).signs
    [Sign(variable='z2', iterations=3, bound=4), Sign(variable='z1', iterations=1, bound=2)]
    """
    data, max_iterations = (
        require_lcp(problem)._floats,
        entries.whole(max_iterations, "max_iterations"),
    )
    if not is_small(data.M):
        raise ValueError(f"The problem has n = {problem.n}, too large for a dense B; use modulus.")
    history, ending = History(np.zeros(problem.n)), CONVERGED
    signs: list[Sign] = []
    residuals = [data.residual(history.last)]
    try:
        for z in _stages(problem, signs):
            if history.iterations == max_iterations:
                raise Breakdown(OUT_OF_ITERATIONS)
            history.add(z)
            residuals.append(data.residual(z))
            tick("signs", len(signs), problem.n)
    except Breakdown as breakdown:
        ending = breakdown.ending
    fields = Judge(problem, 1e-9).verdict(
        history, ending, causes=lambda: _causes(data.M, _Map(data.M, data.q), False)
    )
    return FiniteModulusRun(**fields, residuals=floats.frozen(residuals), signs=signs)


def _stages(problem: LCP, signs: list[Sign]) -> Iterator[Array]:
    data = problem._floats
    M, n = floats.dense(data.M), problem.n
    basic: list[int] = []
    rest = list(range(n))

    def whole(part: Array) -> Array:
        z = np.zeros(n)
        z[rest] = part
        z[basic] = carried @ np.append(part, 1)
        return z

    while True:
        # The basic zᵢ follow from the rest, since their wᵢ are 0: a principal pivot.
        columns = np.column_stack([M[:, rest], data.q])
        carried = -np.linalg.solve(M[np.ix_(basic, basic)], columns[basic])
        reduced = columns[rest] + M[np.ix_(rest, basic)] @ carried
        if (reduced[:, -1] >= -1e-12 * data.terms(whole(np.zeros(len(rest))))[rest]).all():
            yield from [whole(np.zeros(len(rest)))] * bool(signs)
            return
        mapping, size = _Map(reduced[:, :-1], reduced[:, -1]), len(rest)
        rho = mapping.rho
        if rho >= 1 - 1e-14:
            raise Breakdown(
                Ending(Status.NUMERICAL_FAILURE, "without ρ < 1 no bound proves a sign")
            )
        for r, x in enumerate(mapping.points(np.zeros(size)), 1):
            yield whole(_to_z(x))
            i = int(abs(x).argmax())
            if abs(x[i]) > rho**r * np.linalg.norm(mapping.b) / (1 - rho):
                break
        bound = (
            math.ceil(
                math.log((1 - rho) / (1 + size**0.5) / (1 + rho)) / math.log(max(rho, 1e-300))
            )
            + 1
        )
        signs.append(Sign((problem.z_names if x[i] > 0 else problem.w_names)[rest[i]], r, bound))
        basic += [rest[i]] * bool(x[i] > 0)
        del rest[i]
