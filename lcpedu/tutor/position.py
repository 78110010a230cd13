"""A dictionary in a student's own numbers, and the choices that are right in it.

A slip makes a dictionary that no pivots on the problem lead to, so this cannot be a `Tableau`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from ..core import spelling
from ..core.exact import ONE, ZERO, Vector
from ..formats.work.items import CONSTANT, Key
from ..pivoting.tableau import Tableau

Row = dict[Key, Fraction]


class Judgement(NamedTuple):
    correct: bool
    message: str
    cause: str = ""


def row_of(tableau: Tableau, basic: int) -> Row:
    i = tableau.basic.index(basic)
    row: Row = {CONSTANT - k: a for k, a in enumerate(tableau.perturbed(i)) if a or not k}
    row.update((v, tableau.coefficient(i, v)) for v in tableau.nonbasic)
    return row


def solved_for(row: Row, entering: int, leaving: int) -> Row:
    solved = {key: -a / row[entering] for key, a in row.items() if key != entering}
    return solved | {leaving: ONE / row[entering]}


def substituted(row: Row, entering: int, new: Row) -> Row:
    rest, factor = {key: a for key, a in row.items() if key != entering}, row.get(entering, ZERO)
    return rest | {key: rest.get(key, ZERO) + factor * a for key, a in new.items() if a}


@dataclass(frozen=True)
class Position:
    """`first` is the variable that entered first, and `last` the one that has just left."""

    rows: dict[int, Row]
    names: Sequence[str]
    is_game: bool = False
    first: int | None = None
    last: int | None = None
    opening: int | None = None

    @classmethod
    def of(
        cls, tableau: Tableau, names: Sequence[str], pivots: Sequence[Sequence[int]] = ()
    ) -> Position:
        rows = {v: row_of(tableau, v) for v in tableau.basic}
        ends = (pivots[0][0], pivots[-1][1]) if pivots else ()
        return cls(rows, names, tableau.artificial not in tableau.variables, *ends)

    @property
    def n(self) -> int:
        return len(self.rows)

    @property
    def artificial(self) -> int:
        return 2 * self.n

    def say(self, variable: int) -> str:
        return spelling.name(self.names[variable])

    def complement(self, variable: int) -> int:
        return variable if variable == self.artificial else (variable + self.n) % (2 * self.n)

    def rate(self, basic: int, entering: int) -> Fraction:
        return self.rows[basic].get(entering, ZERO)

    def value(self, variable: int) -> Fraction:
        return self.rows.get(variable, {}).get(CONSTANT, ZERO)

    @property
    def z(self) -> Vector:
        return tuple(map(self.value, range(self.n, 2 * self.n)))

    @property
    def ends(self) -> tuple[int, ...]:
        """The path ends when one of these leaves."""
        if self.is_game:
            return () if self.first is None else (self.first, self.complement(self.first))
        return (self.artificial,)

    @property
    def solved(self) -> bool:
        """Whether it is feasible and complementary. A game's start is no equilibrium."""
        pairs = {v % self.n for v in self.rows if v != self.artificial}
        return (
            len(pairs) == self.n
            and min(map(self.value, self.rows)) >= 0
            and (any(self.z) or not self.is_game)
        )

    @property
    def ended(self) -> bool:
        return self.solved or self.last in self.ends

    @property
    def due(self) -> int:
        """Who enters by the rule. A game may start with any strategy, and the first is usual."""
        if self.last is None:
            return (self.opening or self.n) if self.is_game else self.artificial
        return self.complement(self.last)

    def pivot(self, entering: int, leaving: int) -> Position:
        new = solved_for(self.rows[leaving], entering, leaving)
        rows = {
            (entering if v == leaving else v): new
            if v == leaving
            else substituted(row, entering, new)
            for v, row in self.rows.items()
        }
        return replace(
            self, rows=rows, first=entering if self.first is None else self.first, last=leaving
        )

    def _is_lifting(self, entering: int) -> bool:
        return entering == self.artificial and min(map(self.value, self.rows)) < 0

    def ratios(self, entering: int) -> dict[int, Fraction]:
        """For each row that bounds `entering`. The least wins, also where z₀ lifts negative rows."""
        lifting = self._is_lifting(entering)
        return {
            v: self.value(v) / abs(rate)
            for v in self.rows
            if (rate := self.rate(v, entering)) and (self.value(v) if lifting else rate) < 0
        }

    def tied(self, entering: int) -> list[int]:
        ratios = self.ratios(entering)
        least = min(ratios.values(), default=None)
        return [v for v, ratio in ratios.items() if ratio == least]

    def winner(self, entering: int, ties: str = "lexicographic") -> int | None:
        """By the rule alone, although z₀ may win any tie."""

        def powers(v: int) -> list[Fraction]:
            return [
                self.rows[v].get(CONSTANT - k, ZERO) / abs(self.rate(v, entering))
                for k in range(1, self.n + 1)
            ]

        tied = self.tied(entering)
        return min(tied, key=powers) if tied[1:] and ties != "first" else next(iter(tied), None)

    def leaving(self, entering: int, ties: str = "lexicographic") -> int | None:
        return (
            self.artificial
            if self.artificial in self.tied(entering)
            else self.winner(entering, ties)
        )

    def judge_entering(self, variable: int) -> Judgement:
        who, last = self.say(variable), self.last
        if self.solved:
            return Judgement(
                False, "This dictionary is already a solution, so nothing has to enter."
            )
        if variable in self.rows:
            return Judgement(False, f"{who} is already basic.", "complement" * (last is not None))
        if last is None and self.opening not in (None, variable):
            dropped, due = (v - self.n + 1 for v in (variable, self.due))
            return Judgement(False, f"{who} would drop label {dropped}, not label {due}.")
        if last is None and self.is_game:
            return Judgement(True, f"{who} enters, which drops its label.")
        if variable == self.due:
            if last is None:
                return Judgement(True, f"{who} enters, to lift the negative constants.")
            return Judgement(True, f"{self.say(last)} left, so {who} enters.")
        if self.complement(variable) in self.rows:
            pair = spelling.series(map(self.say, sorted((variable, self.complement(variable)))))
            why = f"{pair} would both be basic, so their product need not stay 0."
        elif variable == last:
            why = f"{who} has just left, so bringing it in would lead back the way you came."
        else:
            why = f"{who} would lose the path."
        if last is None:
            return Judgement(False, why)
        return Judgement(
            False, f"{why} It is not the complement of {self.say(last)}.", "complement"
        )

    def judge_leaving(
        self, entering: int, variable: int | None, ties: str | None = None
    ) -> Judgement:
        who, ratios, right = self.say(entering), self.ratios(entering), self.leaving(entering)
        if variable is None:
            if right is None:
                return Judgement(True, f"Nothing falls as {who} grows, so the path ends on a ray.")
            limit = spelling.number(-self.value(right) / self.rate(right, entering))
            return Judgement(
                False,
                f"{self.say(right)} reaches 0 at {who} = {limit}, so something does leave.",
                "ratio",
            )
        name = self.say(variable)
        if variable not in self.rows:
            return Judgement(False, f"{name} is not basic.")
        if not self.rate(variable, entering):
            return Judgement(
                False,
                f"The row of {name} has no {who} in it, so it cannot be solved for {who}.",
                "ratio",
            )
        if right is not None and variable in self.tied(entering):
            return self._judge_tie(entering, variable, right, ties)
        after = self.pivot(entering, variable)
        worst = min(after.rows, key=after.value)
        if after.value(worst) >= 0:
            return Judgement(
                False,
                f"{name} does not fall as {who} grows, so it is not what stops {who}.",
                "sign",
            )
        harm = f"{self.say(worst)} would become {spelling.number(after.value(worst))}."
        if self._is_lifting(entering):
            return Judgement(False, harm, "ratio")
        if variable not in ratios:
            return Judgement(
                False, f"{harm} Only a row that falls as {who} grows can leave.", "sign"
            )
        if ratios[variable] == max(ratios.values()):
            return Judgement(
                False,
                f"{harm} That is the largest ratio, and the smallest is wanted.",
                "largest ratio",
            )
        return Judgement(False, harm, "ratio")

    def _judge_tie(self, entering: int, variable: int, usual: int, ties: str | None) -> Judgement:
        name = self.say(variable)
        if ties and variable not in (self.artificial, self.winner(entering, ties)):
            rule = "the top row" if ties == "first" else "the lexicographic rule"
            return Judgement(False, f"{name} is in a tie, but {rule} was asked for.", "tie")
        tie = f" It ties with {self.say(usual)}, which the usual rule would take." * (
            variable != usual
        )
        return Judgement(True, f"{name} leaves, and nothing turns negative.{tie}")
