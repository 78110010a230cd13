"""The Lagrangian dual of one constraint, with the others kept as they are (Friedman, §10)."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ..core import entries
from ..core.exact import ONE, Vector
from .program import Program, require_program
from .solving import ProgramResult, dual_value, lagrangian

_DOUBLINGS, _HALVINGS = 30, 44


@dataclass(frozen=True, eq=False)
class Dual:
    program: Program
    constraint: int
    primal: ProgramResult

    @classmethod
    def of(cls, program: Program, constraint: int) -> "Dual":
        rows = require_program(program)._constraints
        if entries.whole(constraint, "constraint") >= len(rows) or rows[constraint].relation == "=":
            raise ValueError(
                f"constraint is {constraint}; expected the index of an inequality, from 0."
            )
        primal = program.solve()
        if not primal.success:
            raise ValueError(
                f"The program needs an optimum to compare its dual with. {primal.message}"
            )
        return cls(program, constraint, primal)

    def _only(self, u: Fraction) -> list[Fraction | None]:
        return [u if i == self.constraint else None for i in range(len(self.program._constraints))]

    def lagrangian(self, u: Fraction) -> Program:
        return lagrangian(self.program, self._only(u))

    def at(self, u: Fraction) -> tuple[Fraction | float, Vector | None]:
        return dual_value(self.program, self._only(u))

    @property
    def optimum(self) -> Fraction:
        return self.program._value(self.primal._x or ())

    def _wants_more(self, u: Fraction) -> bool:
        """Whether the Lagrangian's best x, or its ray, breaks the constraint: the dual's slope."""
        row, result = self.program._constraints[self.constraint], self.lagrangian(u).solve()
        if result._x:
            return row.slack(result._x) < 0
        return row._replace(b=0 * ONE).slack(result._direction or ()) < 0

    @cached_property
    def best(self) -> Fraction:
        """The multiplier with the tightest bound, by bisection; exact if it is a simple fraction."""
        low, high = 0 * ONE, ONE
        if not self._wants_more(low):
            return low
        while self._wants_more(high) and high < 2**_DOUBLINGS:
            low, high = high, 2 * high
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if self._wants_more(middle) else (low, middle)
        return high.limit_denominator(100_000)

    def gap(self, u: Fraction) -> Fraction | float:
        value = self.at(u)[0]
        return abs(self.optimum - value) if isinstance(value, Fraction) else abs(value)
