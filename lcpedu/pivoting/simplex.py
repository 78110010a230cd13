"""The simplex rule: let in a variable that improves the objective, as far as the ratio test allows."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..core.result import Status
from .path import Step
from .ratio_test import TieRule
from .rule import Choice, Reason, Rule, Stage, because
from .tableau import Layout, Tableau


@dataclass(frozen=True)
class Simplex(Rule):
    """`sense` is 1 for a maximum and −1 for a minimum. Bland's indices are the order of the columns."""

    layout: Layout
    sense: int = 1
    bland: bool = False
    lexicographic: bool = True

    @property
    def ties(self) -> TieRule:  # type: ignore[override]
        favourites = self.layout.columns if self.bland else (self.layout.artificial,)
        return TieRule(self.lexicographic and not self.bland, favourites)

    def begun(self, tableau: Tableau) -> Stage:
        """ε is added afresh, so that every row starts above 0 whatever came before."""
        layout = self.layout._replace(reference=tuple(self.shown(tableau).bounded))
        return Stage(tableau, replace(self, layout=layout))

    def shown(self, tableau: Tableau) -> Tableau:
        return tableau.part(self.layout)

    def improving(self, tableau: Tableau) -> list[int]:
        """In the order in which the rule would take them."""
        gains = {
            v: self.sense * tableau.coefficient(-1, v)
            for v in self.layout.columns
            if v in tableau.nonbasic
        }
        found = [v for v, gain in gains.items() if gain > 0]
        return found if self.bland else sorted(found, key=lambda v: -gains[v])

    def choose(self, tableau: Tableau) -> Choice:
        for entering in self.improving(tableau):
            step = Step.of(tableau, entering, self.ties)
            return Choice(
                self._why(tableau, entering),
                step,
                Status.UNBOUNDED if step.leaving is None else None,
            )
        why = f"No coefficient in the row of {{}} is {self._sign}, so nothing can improve it."
        return Choice(because(why, self.layout.objective), status=Status.SOLVED)

    @property
    def _sign(self) -> str:
        return "positive" if self.sense > 0 else "negative"

    def _why(self, tableau: Tableau, entering: int) -> Reason:
        best = "the largest" if self.sense > 0 else "the most negative"
        has = f"is the first with a {self._sign}" if self.bland else f"has {best}"
        why = f"{{}} enters: it {has} coefficient in the row of {{}}, namely {{}}."
        return because(why, entering, self.layout.objective, tableau.coefficient(-1, entering))

    def objection(self, tableau: Tableau, entering: int, strict: bool) -> Reason | None:
        rate, (why, step, _) = tableau.coefficient(-1, entering), self.choose(tableau)
        if step is None or step.test.lifting:
            return super().objection(tableau, entering, strict)
        if self.sense * rate <= 0:
            words = "{} has the coefficient {} in the row of {}, so it brings no improvement."
            return because(words, entering, rate, self.layout.objective)
        is_as_good = entering == step.entering or (
            not self.bland and rate == tableau.coefficient(-1, step.entering)
        )
        return None if is_as_good or not strict else why


@dataclass(frozen=True)
class FirstPhase(Simplex):
    """Lift every row by x₀, and maximize −x₀. Once x₀ has left, `then` takes over."""

    then: Simplex | None = None

    def on(self, tableau: Tableau) -> Stage:
        shown, x0 = self.shown(tableau), self.layout.artificial
        if x0 in shown.basic or min(shown.constants[:-1], default=0) < 0:
            return Stage(tableau, self)
        assert self.then
        stage = self.then.begun(tableau)
        if set(shown.bounded) == set(self.layout.reference):
            return stage
        news = because(
            "{} has left, so this point is feasible. Phase 2 drops {}, and has the objective {}.",
            x0,
            x0,
            self.then.layout.objective,
        )
        return replace(stage, news=news.then(stage.news or Reason("")))

    def choose(self, tableau: Tableau) -> Choice:
        x0, objective = self.layout.artificial, self.layout.objective
        if x0 not in tableau.basic:
            why = because(
                "{} enters, to lift every negative constant. Phase 1 then maximizes ${} = −{}$.",
                x0,
                objective,
                x0,
            )
            return Choice(why, Step.of(tableau, x0, self.ties))
        if (found := super().choose(tableau)).step:
            return found
        why = because(
            "Yet ${} = {}$ is above 0, so the constraints cannot do without it.",
            x0,
            tableau.value(x0),
        )
        return Choice(found.why.then(why), status=Status.INFEASIBLE)
