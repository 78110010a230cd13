"""A pivoting method as a rule, which looks at one dictionary and says what to do and why.

The same rule drives a run, judges a student's practice and follows their written work.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from ..core import spelling
from ..core.result import Status
from .path import Step
from .ratio_test import TieRule
from .tableau import Tableau


class Reason(NamedTuple):
    """Each {} stands for a variable's number, a list of those, or a Fraction. Mathematics is between $."""

    template: str
    parts: tuple[Any, ...] = ()

    def spelled(self, names: Sequence[str]) -> str:
        def word(part: Any) -> str:
            if isinstance(part, list):
                return spelling.series(map(word, part))
            return (
                spelling.number(part) if isinstance(part, Fraction) else spelling.name(names[part])
            )

        return self.template.replace("$", "").format(*map(word, self.parts))

    def then(self, other: Reason) -> Reason:
        return Reason(f"{self.template} {other.template}".strip(), self.parts + other.parts)


def because(template: str, *parts: Any) -> Reason:
    return Reason(template, parts)


class Choice(NamedTuple):
    """A step, or else the status with which the run ends. On a ray it has both."""

    why: Reason
    step: Step | None = None
    status: Status | None = None


class Rule:
    """Subclasses are frozen dataclasses. One with phases or a memory hands on to a changed copy."""

    ties = TieRule(lexicographic=False)

    def on(self, tableau: Tableau) -> Stage:
        """Where the method stands once it has looked at this tableau."""
        return Stage(tableau, self)

    def after(self, tableau: Tableau, entering: int, leaving: int) -> Rule:
        return self

    def shown(self, tableau: Tableau) -> Tableau:
        return tableau

    def choose(self, tableau: Tableau) -> Choice:
        """Of the tableau that is shown."""
        raise NotImplementedError

    def objection(self, tableau: Tableau, entering: int, strict: bool) -> Reason | None:
        """Why a variable may not enter. Unless `strict`, any that some version of the method takes may."""
        why, step, _ = self.choose(tableau)
        return None if step and step.entering == entering else why


@dataclass(frozen=True, eq=False)
class Stage:
    """`setup` has the pivots that only set up a new phase, and `news` what has changed with it."""

    tableau: Tableau
    rule: Rule
    news: Reason | None = None
    setup: Sequence[tuple[int, int]] = ()

    @cached_property
    def shown(self) -> Tableau:
        return self.rule.shown(self.tableau)

    @cached_property
    def choice(self) -> Choice:
        return self.rule.choose(self.shown)

    def pivot(self, entering: int, leaving: int) -> Stage:
        return self.rule.after(self.tableau, entering, leaving).on(
            self.tableau.pivot(entering, leaving)
        )
