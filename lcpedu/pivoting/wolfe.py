"""Wolfe's rule: the simplex method on the KKT system, with entry restricted to keep it complementary."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..core.result import Status
from .path import Step
from .rule import Choice, Reason, Stage, because
from .simplex import Simplex
from .tableau import Tableau


@dataclass(frozen=True)
class Wolfe(Simplex):
    """`pairs` must keep a zero. Each of `artificials` is listed with the µ whose row it can take."""

    pairs: tuple[tuple[int, int], ...] = ()
    artificials: tuple[tuple[int, int], ...] = ()

    def begun(self, tableau: Tableau) -> Stage:
        """Where µ would be negative, or phase 1 has made its partner basic, an artificial takes its place."""
        setup = [
            (a, mu)
            for a, mu in self.artificials
            if (tableau.value(mu) < 0 or self.partner(mu) in tableau.basic)
            and (tableau.value(mu) < 0) == (tableau.rate(mu, a) > 0)
        ]
        for pivot in setup:
            tableau = tableau.pivot(*pivot)
        unused = {a for a, _ in self.artificials} - {a for a, _ in setup}
        layout = self.layout._replace(
            columns=tuple(v for v in self.layout.columns if v not in unused)
        )
        why = "Where $µ$ cannot be basic, an artificial variable takes its row. Minimize their sum {}."
        news = because(why, layout.objective) if setup else None
        return replace(Simplex.begun(replace(self, layout=layout), tableau), news=news, setup=setup)

    def improving(self, tableau: Tableau) -> list[int]:
        return [v for v in super().improving(tableau) if v not in dict(self.artificials)]

    def partner(self, variable: int) -> int:
        return next(a + b - variable for a, b in self.pairs if variable in (a, b))

    def _is_barred(self, tableau: Tableau, entering: int) -> bool:
        """A basic partner bars it, unless that leaves in the same pivot."""
        partner = self.partner(entering)
        return partner in tableau.basic and Step.of(tableau, entering, self.ties).leaving != partner

    def choose(self, tableau: Tableau) -> Choice:
        goal, barred = self.layout.objective, list[int]()
        if not tableau.value(goal):
            return Choice(
                because("${} = 0$, so the KKT conditions hold.", goal), status=Status.SOLVED
            )
        for entering in self.improving(tableau):
            if not self._is_barred(tableau, entering):
                why = because("{} enters: of those that may, it lowers {} fastest.", entering, goal)
                return Choice(
                    why.then(self._passed_over(barred)), Step.of(tableau, entering, self.ties)
                )
            barred.append(entering)
        if barred:
            return Choice(
                because("Nothing that may enter lowers {}.", goal).then(self._passed_over(barred)),
                status=Status.STALLED,
            )
        why = because("Nothing can lower {} to 0, so the KKT system has no solution.", goal)
        return Choice(why, status=Status.UNBOUNDED)

    def _passed_over(self, barred: list[int]) -> Reason:
        if not barred:
            return Reason("")
        words = (
            "{} may not, as their partners {} are basic."
            if barred[1:]
            else "{} may not, as its partner {} is basic."
        )
        return because(words, barred, [*map(self.partner, barred)])

    def objection(self, tableau: Tableau, entering: int, strict: bool) -> Reason | None:
        if entering in dict(self.artificials):
            return because("{} is artificial, and stays out once it has left.", entering)
        partner = self.partner(entering)
        step = Step.of(tableau, entering, self.ties)
        if partner in tableau.basic and tableau.basic.index(partner) not in step.test.tied:
            return because(
                "{} may not enter, as its partner {} is basic and would stay so.", entering, partner
            )
        return super().objection(tableau, entering, strict=False)
