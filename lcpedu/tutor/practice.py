"""Lemke's method by hand: each choice is judged by what it would lead to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..core import entries, spelling
from ..core.display import Shown, ShownInNotation
from ..core.problem import LCP
from ..pivoting.dictionary import Dictionary
from ..pivoting.lemke import lemke
from ..pivoting.path import Step
from ..pivoting.ratio_test import RatioTest, TieRule, bound
from ..pivoting.tableau import Tableau
from .rows import first_difference, read_row


@dataclass(frozen=True, repr=False)
class Feedback(Shown):
    """Whether a move is right, and why. It is true just when the move is."""

    correct: bool
    message: str

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return f"<{'right' if self.correct else 'wrong'}: {self.message}>"


class Practice(ShownInNotation):
    """Choose who enters and who leaves, then pivot. A wrong choice can be followed, and undone.

    >>> practice = Practice(LCP([[2, 1], [1, 2]], [-5, -6]))
    >>> practice.enter("z0").correct
    True
    >>> practice.leave("w1")
    <wrong: w₂ would become −1.>
    >>> practice.pivot("z0", "w2").correct
    True
    """

    def __init__(self, problem: LCP, *, covering: Any = None) -> None:
        start = lemke(problem, covering=covering, max_pivots=0)._path[0]
        self.problem, self._names = problem, problem._variables
        self._tableaux, self._rule = [start], TieRule(favourites=(start.artificial,))
        self._moves: list[tuple[int, int, bool]] = []
        self._clear()

    def _clear(self) -> None:
        self._entering: int | None = None
        self._leaving: int | None = None
        self._ray, self._hints = False, 0

    @property
    def _now(self) -> Tableau:
        return self._tableaux[-1]

    @property
    def dictionary(self) -> Dictionary:
        return Dictionary(self._now, self._names)

    @property
    def pivots(self) -> list[tuple[str, str]]:
        return [
            (self._names[entering], self._names[leaving]) for entering, leaving, _ in self._moves
        ]

    @property
    def solved(self) -> bool:
        """Whether the dictionary is feasible and complementary, with z₀ nonbasic."""
        basic = self._now.basic
        return min(self._now.point()) >= 0 and len(
            {v % self._now.n for v in basic if v != self._now.artificial}
        ) == len(basic)

    @property
    def finished(self) -> bool:
        """Whether it is solved, or the student has rightly said that nothing leaves."""
        return self.solved or self._ray

    @property
    def _astray(self) -> bool:
        return not all(right for *_, right in self._moves)

    @property
    def _due(self) -> int:
        """Who enters by the rule."""
        last = self._moves[-1][1] if self._moves else None
        return (
            self._now.artificial
            if last in (None, self._now.artificial)
            else self._now.complement(last or 0)
        )

    @property
    def _step(self) -> Step | None:
        """The choices so far, to be marked on the dictionary."""
        if self._entering is None:
            return None
        row = None if self._leaving is None else self._now.basic.index(self._leaving)
        return Step(self._now, self._entering, RatioTest((), (), row))

    def _say(self, variable: int) -> str:
        return spelling.name(self._names[variable])

    def _find(self, name: Any, among: Sequence[int], kind: str) -> int:
        for variable in among:
            if str(name) in (self._names[variable], self._say(variable)):
                return variable
        options = ", ".join(self._names[v] for v in among)
        raise ValueError(
            f"{entries.quoted(str(name))} is not a {kind} variable; expected one of {options}."
        )

    def enter(self, name: Any) -> Feedback:
        """Choose the entering variable."""
        variable = self._find(name, self._now.nonbasic, "nonbasic")
        self._entering, self._leaving, self._ray = variable, None, False
        return self._judge_entering(variable)

    def _judge_entering(self, variable: int) -> Feedback:
        now, who = self._now, self._say(variable)
        if self.solved:
            return Feedback(
                False, "This dictionary is already a solution, so nothing has to enter."
            )
        if not self._moves and variable == now.artificial:
            return Feedback(True, f"{who} enters, to lift the negative constants.")
        if variable != now.artificial and now.complement(variable) in now.basic:
            pair = spelling.series(map(self._say, sorted((variable, now.complement(variable)))))
            return Feedback(False, f"{pair} would both be basic, so their product need not stay 0.")
        if variable == self._due:
            return Feedback(True, f"{self._say(self._moves[-1][1])} left, so {who} enters.")
        if variable == self._moves[-1][1]:
            return Feedback(
                False, f"{who} has just left, so bringing it in would lead back the way you came."
            )
        return Feedback(
            False, f"{who} is not the complement of what left, so the path would be lost."
        )

    def leave(self, name: Any) -> Feedback:
        """Choose the leaving variable. None says that nothing leaves, so that there is a ray."""
        if self._entering is None:
            raise ValueError("No variable has entered yet; expected enter() first.")
        variable = None if name is None else self._find(name, self._now.basic, "basic")
        feedback = self._judge_leaving(self._entering, variable)
        possible = variable is not None and self._now.coefficient(
            self._now.basic.index(variable), self._entering
        )
        self._leaving = variable if possible else None
        self._ray = (
            variable is None
            and bool(feedback and self._judge_entering(self._entering))
            and not self._astray
        )
        return feedback

    def _judge_leaving(self, entering: int, variable: int | None) -> Feedback:
        now, who = self._now, self._say(entering)
        test = Step.of(now, entering, self._rule).test
        if variable is None:
            if test.row is None:
                return Feedback(True, f"Nothing falls as {who} grows, so the path ends on a ray.")
            limit, first = (
                spelling.number(bound(now, test.row, entering)[0]),
                self._say(now.basic[test.row]),
            )
            return Feedback(
                False, f"{first} reaches 0 at {who} = {limit}, so something does leave."
            )
        row, name = now.basic.index(variable), self._say(variable)
        if now.coefficient(row, entering) == 0:
            return Feedback(
                False, f"The row of {name} has no {who} in it, so it cannot be solved for {who}."
            )
        if row == test.row or row in test.tied:
            tie = (
                f" It ties with {self._say(now.basic[test.row or 0])}, which the usual rule would take."
                * (row != test.row)
            )
            return Feedback(True, f"{name} leaves, and nothing turns negative.{tie}")
        after = now.pivot(entering, variable)
        worst = min(range(now.n), key=after.constant)
        if after.constant(worst) < 0:
            return Feedback(
                False,
                f"{self._say(after.basic[worst])} would become {spelling.number(after.constant(worst))}.",
            )
        return Feedback(
            False, f"{name} does not fall as {who} grows, so it is not what stops {who}."
        )

    def pivot(self, entering: Any = None, leaving: Any = None) -> Feedback:
        """Make the pivot, right or wrong, with these variables or the ones already chosen."""
        if entering is not None:
            self.enter(entering)
        if leaving is not None and not (said := self.leave(leaving)) and self._leaving is None:
            return said
        if self._entering is None or self._leaving is None:
            raise ValueError("The pivot is not chosen yet; expected enter() and leave() first.")
        feedback = self._judge_entering(self._entering) and self._judge_leaving(
            self._entering, self._leaving
        )
        self._moves.append((self._entering, self._leaving, feedback.correct))
        self._tableaux.append(self._now.pivot(self._entering, self._leaving))
        self._clear()
        if self.solved and feedback:
            return Feedback(
                True, f"Solved: z = {spelling.vector(self._now.z_part(self._now.point()))}."
            )
        return feedback

    def undo(self) -> None:
        """Take back the choices made since the last pivot; if there are none, that pivot."""
        if self._entering is None and self._moves:
            del self._moves[-1], self._tableaux[-1]
        self._clear()

    def hint(self) -> str:
        """A nudge. Asking again gives a stronger one, and the third is the answer."""
        if self.finished:
            return "There is nothing left to do."
        if self._astray:
            return (
                f"Pivot {[right for *_, right in self._moves].index(False) + 1} "
                f"left the path. Undo back to there."
            )
        entered = self._entering == self._due
        # The count starts again when the question changes.
        level = max(0, self._hints * (1 if entered else -1))
        self._hints = (level + 1) * (1 if entered else -1)
        return (self._leaving_hints() if entered else self._entering_hints())[min(level, 2)]

    def _entering_hints(self) -> tuple[str, ...]:
        answer = f"{self._say(self._due)} enters."
        if not self._moves:
            return (
                "Some constants are negative.",
                "Which variable raises every row at once?",
                answer,
            )
        return (
            "Every pair has to keep a zero.",
            f"{self._say(self._moves[-1][1])} has just left. Which is its complement?",
            answer,
        )

    def _leaving_hints(self) -> tuple[str, ...]:
        now, who = self._now, self._say(self._due)
        step = Step.of(now, self._due, self._rule)
        if step.leaving is None:
            return (
                f"Which rows fall as {who} grows?",
                f"Look for a negative coefficient of {who}.",
                "Nothing leaves.",
            )
        limits = (
            f"{self._say(now.basic[i])} at {spelling.number(bound(now, i, self._due)[0])}"
            for i in step.test.bounding
        )
        question = (
            f"Which negative row needs the most of {who}?"
            if step.test.lifting
            else f"Which row reaches 0 first as {who} grows?"
        )
        return (
            question,
            f"As {who} grows, these reach 0: {spelling.series(limits)}.",
            f"{self._say(step.leaving)} leaves.",
        )

    def check_row(self, row: Any) -> Feedback:
        """Check, entry by entry, the entering variable's new row: typed text, or sympy."""
        if self._entering is None or self._leaving is None:
            raise ValueError("The pivot is not chosen yet; expected enter() and leave() first.")
        after, name = self._now.pivot(self._entering, self._leaving), self._names[self._entering]
        left, terms = read_row(row, after.n)
        if left not in (None, name):
            return Feedback(
                False,
                f"The new row is solved for {self._say(self._entering)}, "
                f"not for {spelling.name(left or '')}.",
            )
        wrong = first_difference(after, self._names, after.basic.index(self._entering), terms)
        return (
            Feedback(False, f"Not yet: {wrong.what} is not {spelling.number(wrong.found)}.")
            if wrong
            else Feedback(True, "Every entry is right.")
        )

    def __repr__(self) -> str:
        return f"<Practice after {spelling.count(len(self._moves), 'pivot')}>"
