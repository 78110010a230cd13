"""Portfolio selection (Friedman, example 5.2)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from ..core import entries, exact, spelling
from ..core.display import Shown
from ..core.exact import ONE, ZERO
from ..core.problem import LCP, numbered, read_names, require_distinct
from ..pivoting.parametric import ParametricRun, parametric, solution_at
from ..theory.forms import complete_squares
from .program import QuadraticProgram
from .solving import ProgramResult, optimum
from .standard_form import Constraint


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class _ReadOff(ProgramResult):
    """An answer that needed no pivots of its own. Lemke's method runs only if its steps are asked for."""

    run: Any = field(init=False)
    iterations: int = field(init=False)

    def __getattr__(self, name: str) -> Any:
        if name not in ("run", "iterations"):
            raise AttributeError(name)
        return getattr(self._solved, name)

    @cached_property
    def _solved(self) -> ProgramResult:
        return self.model.solve()


class Portfolio(Shown):
    """Minimize the variance xᵀSx with rᵀx = `target`, x ≥ 0 and Σx ≤ 1. The rest is held as cash.

    >>> Portfolio([1, 2], [[1, 0], [0, 1]], target=1).solve().x
    (1/5, 2/5)
    """

    def __init__(
        self,
        returns: Any,
        covariance: Any,
        target: Any,
        *,
        names: Sequence[str] | None = None,
        title: str = "",
    ) -> None:
        self._returns = entries.vector(returns, "returns")
        n = len(self._returns)
        if not n:
            raise ValueError("returns is empty; expected one entry for each stock.")
        self._S = entries.shaped(covariance, "covariance", n, n)
        self._target = entries.number(target, "target")
        self.names, self.title = (
            read_names(names, "names", n) or numbered("x", n),
            entries.title(title),
        )
        require_distinct(self.names)
        skew = [(i, j) for i in range(n) for j in range(i) if self._S[i][j] != self._S[j][i]]
        for i, j in skew:
            what = entries.matrix_entry("covariance", i, j)
            raise ValueError(
                f"{what} is {self._S[i][j]}; expected {self._S[j][i]}, its mirror image."
            )
        if x := complete_squares(self._S).negative:
            raise ValueError(
                f"covariance gives {spelling.vector(x)} a negative variance; "
                "expected a positive semidefinite matrix."
            )

    @cached_property
    def program(self) -> QuadraticProgram:
        n = len(self._returns)
        rows = Constraint((ONE,) * n, "≤", ONE), Constraint(self._returns, "=", self._target)
        Q = tuple(exact.scaled(2, row) for row in self._S)
        return QuadraticProgram(self.names, False, Q, (ZERO,) * n, ZERO, rows, title=self.title)

    def to_lcp(self) -> LCP:
        return self.program.to_lcp()

    def solve(self) -> ProgramResult:
        """`x` holds the weights, in the order of `names`, and `objective` the variance."""
        return self.program.solve()

    def with_target(self, target: Any) -> Portfolio:
        return Portfolio(self._returns, self._S, target, names=self.names, title=self.title)

    def parametric(self) -> ParametricRun:
        """Its LCP with the target as t. Each breakpoint is a kink of the frontier, and a pivot."""
        problem, raised = (self.with_target(t).to_lcp() for t in (0, 1))
        return parametric(problem, exact.minus(raised._exact.q, problem._exact.q))

    def frontier(self, steps: int = 40) -> list[tuple[Any, ProgramResult]]:
        """(target, result) for even steps from 0 to the best return, read off one parametric run."""
        best, steps, run = (
            max(*self._returns, ZERO),
            entries.whole(steps, "steps", least=1),
            self.parametric(),
        )
        targets = dict.fromkeys(best * k / steps for k in range(steps + 1))
        return [(exact.rational(t), on_frontier(self, run, t)) for t in targets]

    def __repr__(self) -> str:
        return f"<Portfolio of {', '.join(self.names)}>"


class Stocks(NamedTuple):
    returns: exact.Vector
    S: exact.Matrix
    target: Fraction


def stocks_of(model: Portfolio) -> Stocks:
    return Stocks(model._returns, model._S, model._target)


def on_frontier(model: Portfolio, run: ParametricRun, target: Fraction) -> ProgramResult:
    program = model.with_target(target).program
    z = solution_at(run, target) if target >= 0 else None
    return (
        _ReadOff(model=program, problem=program.to_lcp(), **optimum(program, z))
        if z
        else program.solve()
    )
