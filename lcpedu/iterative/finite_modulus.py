"""The finite version of the modulus method, which proves one sign at a time (Murty, §9.2)."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core import entries, floats
from ..core.floats import Array, FloatData
from ..core.hypotheses import is_small
from ..core.iterates import CONVERGED, OUT_OF_ITERATIONS, Breakdown, Ending, History, IterativeRun
from ..core.problem import LCP, require_lcp
from ..core.progress import tick
from ..core.result import Status
from ..pivoting.judge import Judge
from .modulus import ModulusMap, to_z, unmet_hypotheses

_NO_BOUND = Ending(Status.NUMERICAL_FAILURE, "without ρ < 1 no bound proves a sign")


class Sign(NamedTuple):
    """After `iterations` more, `variable` was proved positive. The chapter allows `bound`."""

    variable: str
    iterations: int
    bound: int


def stages(problem: LCP) -> Iterator[Array | Sign]:
    """Each iterate z, and each sign as soon as the bound on the error proves it."""
    data, n = problem._floats, problem.n
    basic: list[int] = []
    rest = list(range(n))
    while True:
        M, q, whole = _reduced(data, basic, rest)
        corner = whole(np.zeros(len(rest)))
        if (q >= -1e-12 * data.terms(corner)[rest]).all():
            yield from [corner] * (len(rest) < n)
            return
        mapping = ModulusMap(M, q)
        if (rho := mapping.rho) >= 1 - 1e-14:
            raise Breakdown(_NO_BOUND)
        for r, x in enumerate(mapping.points(np.zeros(len(rest))), 1):
            yield whole(to_z(x))
            i = int(abs(x).argmax())
            if abs(x[i]) > rho**r * np.linalg.norm(mapping.b) / (1 - rho):
                break
        names = problem.z_names if x[i] > 0 else problem.w_names
        yield Sign(names[rest[i]], r, _most_iterations(rho, len(rest)))
        basic += [rest[i]] * bool(x[i] > 0)
        del rest[i]


def _reduced(
    data: FloatData, basic: list[int], rest: list[int]
) -> tuple[Array, Array, Callable[[Array], Array]]:
    """M and q of the pairs that are left, and the whole z that goes with a z of theirs."""
    M = floats.dense(data.M)
    # The basic zᵢ follow from the rest, since their wᵢ are 0: a principal pivot.
    columns = np.column_stack([M[:, rest], data.q])
    carried = -np.linalg.solve(M[np.ix_(basic, basic)], columns[basic])
    reduced = columns[rest] + M[np.ix_(rest, basic)] @ carried

    def whole(part: Array) -> Array:
        z = np.zeros(len(M))
        z[rest], z[basic] = part, carried @ np.append(part, 1)
        return z

    return reduced[:, :-1], reduced[:, -1], whole


def _most_iterations(rho: float, n: int) -> int:
    return (
        math.ceil(math.log((1 - rho) / (1 + n**0.5) / (1 + rho)) / math.log(max(rho, 1e-300))) + 1
    )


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
        for step in stages(problem):
            if isinstance(step, Sign):
                signs.append(step)
                continue
            if history.iterations == max_iterations:
                raise Breakdown(OUT_OF_ITERATIONS)
            history.add(step)
            residuals.append(data.residual(step))
            tick("signs", len(signs), problem.n)
    except Breakdown as breakdown:
        ending = breakdown.ending
    fields = Judge(problem, 1e-9).verdict(
        history, ending, causes=lambda: unmet_hypotheses(data.M, ModulusMap(data.M, data.q), False)
    )
    return FiniteModulusRun(**fields, residuals=floats.frozen(residuals), signs=signs)
