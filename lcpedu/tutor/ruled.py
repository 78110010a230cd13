"""A dictionary under one of the rules, and the choices that are right in it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ..core.problem import LCP, variable_names
from ..core.result import Status
from ..models.simplex import simplex_start
from ..models.wolfe import wolfe_start
from ..pivoting.parametric import parametric_start
from ..pivoting.path import Step
from ..pivoting.principal import principal_start
from ..pivoting.rule import Stage
from ..pivoting.wolfe import Wolfe
from .position import Judgement, Position, row_of


def _lcp(problem: Any) -> LCP:
    return problem if isinstance(problem, LCP) else problem.to_lcp()


def _principal(rule: str) -> Callable[[Any, Any], tuple[Stage, tuple[str, ...]]]:
    return lambda problem, _: (
        principal_start(_lcp(problem), rule),
        variable_names(_lcp(problem))[:-1],
    )


# From a problem and a direction to the first stage, and the names of its variables.
STARTS: dict[str, Callable[[Any, Any], tuple[Stage, tuple[str, ...]]]] = {
    "simplex": lambda problem, _: simplex_start(problem),
    "simplex-bland": lambda problem, _: simplex_start(problem, "bland"),
    "wolfe": lambda problem, _: wolfe_start(problem),
    "principal-pivoting": _principal("least-index"),
    "criss-cross": _principal("criss-cross"),
    "parametric": lambda problem, direction: parametric_start(_lcp(problem), direction),
}


@dataclass(frozen=True, kw_only=True)
class Ruled(Position):
    """If `strict`, only the rule's own choice may enter, where others would improve the objective too."""

    stage: Stage
    strict: bool = False

    @classmethod
    def at(cls, stage: Stage, names: Sequence[str], strict: bool = False) -> Ruled:
        rows = {v: row_of(stage.shown, v) for v in stage.shown.bounded}
        return cls(rows, names, stage=stage, strict=strict or getattr(stage.rule, "bland", False))

    @property
    def artificial(self) -> int:
        return self.stage.shown.artificial if self.stage.shown.layout else -1

    @property
    def reason(self) -> str:
        return self.stage.choice.why.spelled(self.names)

    @property
    def ended(self) -> bool:
        return self.stage.choice.step is None

    @property
    def solved(self) -> bool:
        is_feasible = not self.stage.shown.layout or min(map(self.value, self.rows), default=0) >= 0
        return self.stage.choice.status == Status.SOLVED and is_feasible

    @property
    def due(self) -> int:
        return step.entering if (step := self.stage.choice.step) else -1

    def leaving(self, entering: int, ties: str = "lexicographic") -> int | None:
        shown, step = self.stage.shown, self.stage.choice.step
        if shown.layout:
            return Step.of(shown, entering, self.stage.rule.ties).leaving
        return step.leaving if step and step.entering == entering else self.complement(entering)

    def complement(self, variable: int) -> int:
        return self.stage.shown.complement(variable)

    def judge_entering(self, variable: int) -> Judgement:
        who, shown = self.say(variable), self.stage.shown
        if variable not in shown.nonbasic:
            return Judgement(
                False,
                f"{who} is {'already basic' if variable in shown.basic else 'no part of this phase'}.",
            )
        rule = self.stage.rule
        if (
            isinstance(rule, Wolfe)
            and self.stage.choice.status == Status.STALLED
            and not shown.coefficient(-1, variable)
        ):
            why = (
                rule.objection(shown, variable, False)
                if variable in dict(rule.artificials) or rule.partner(variable) in self.rows
                else None
            )
            return Judgement(
                not why,
                why.spelled(self.names)
                if why
                else f"{who} keeps the sum as it is, and may open a way on.",
            )
        if self.ended:
            return Judgement(False, f"{self.reason} So nothing enters.")
        if why := self.stage.rule.objection(shown, variable, self.strict):
            return Judgement(False, why.spelled(self.names), "rule")
        return Judgement(
            True,
            self.reason
            if variable == self.due
            else f"{who} may enter, although the rule would take {self.say(self.due)}.",
        )

    def judge_leaving(
        self, entering: int, variable: int | None, ties: str | None = None
    ) -> Judgement:
        rule, right = self.stage.rule, self.leaving(entering)
        if variable in self.rows and not self.rate(variable, entering):
            return Judgement(
                False,
                f"The row of {self.say(variable)} has no {self.say(entering)} in it.",
                "ratio",
            )
        if not self.stage.shown.layout:
            is_right = variable == right is not None
            return Judgement(
                is_right,
                f"{self.say(right or 0)} leaves." if is_right else self.reason,
                "rule" * (not is_right),
            )
        if (
            variable is not None
            and variable not in self.rows
            and variable in self.stage.shown.basic
        ):
            return Judgement(False, f"{self.say(variable)} is the objective, which never leaves.")
        said = super().judge_leaving(
            entering, variable, None if getattr(rule, "bland", False) else ties
        )
        if said.correct and variable != right and getattr(rule, "bland", False):
            return Judgement(
                False, "Of the tied rows, Bland's rule takes the one with the least index.", "tie"
            )
        if said.correct and isinstance(rule, Wolfe) and entering not in dict(rule.artificials):
            partner = rule.partner(entering)
            if partner in self.rows and partner != variable:
                return Judgement(
                    False,
                    f"{self.say(entering)} and its partner {self.say(partner)} would both be basic.",
                    "complement",
                )
        return said
