"""Pivoting by hand: each choice is judged by what it would lead to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..core import entries, spelling
from ..core.display import Shown, ShownInNotation
from ..core.exact import ZERO
from ..core.problem import LCP, require_lcp, variable_names
from ..formats.work.figures import NOTHING
from ..formats.work.items import CONSTANT, Key, is_epsilon
from ..formats.work.objects import right_side
from ..formats.work.vocabulary import Vocabulary
from ..models.game import Game, equilibrium_of
from ..models.program import Program, standard_form_of
from ..pivoting.dictionary import Dictionary
from ..pivoting.path import Step
from ..pivoting.ratio_test import RatioTest
from ..pivoting.rule import Stage
from ..pivoting.tableau import Tableau
from .follower import starting_tableau
from .pivot_work import pivoted_lcp
from .position import Judgement, Position, solved_for
from .ruled import STARTS, Ruled
from .slips import differing, entry_name


@dataclass(frozen=True, repr=False)
class Feedback(Shown):
    """Whether a move is right, and why. It is true just when the move is."""

    correct: bool
    message: str

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return f"<{'right' if self.correct else 'wrong'}: {self.message}>"


def _feedback(said: Judgement) -> Feedback:
    return Feedback(said.correct, said.message)


class Practice(ShownInNotation):
    """Choose who enters and who leaves, then pivot. A wrong choice can be followed, and undone.

    An LCP or a program is solved by Lemke's method, and a game by Lemke-Howson. Or `method` is
    "simplex", "simplex-bland", "wolfe", "principal-pivoting", "criss-cross", or
    "parametric" with a `direction`.

    >>> practice = Practice(LCP([[2, 1], [1, 2]], [-5, -6]))
    >>> practice.enter("z0").correct
    True
    >>> practice.leave("w1")
    <wrong: w₂ would become −1.>
    >>> practice.pivot("z0", "w2").correct
    True
    """

    def __init__(
        self,
        problem: LCP | Program | Game,
        *,
        covering: Any = None,
        method: str = "lemke",
        direction: Any = None,
    ) -> None:
        self._model = problem if isinstance(problem, Program | Game) else require_lcp(problem)
        self.problem = pivoted_lcp(problem)
        self._stages: list[Stage] = []
        if entries.choice(method, "method", ("lemke", *STARTS)) == "lemke":
            names = variable_names(self.problem)
            self._tableaux = [starting_tableau(self.problem, isinstance(problem, Game), covering)]
        else:
            start, names = STARTS[method](problem, direction)
            self._stages, self._tableaux = [start], [start.shown]
        self._vocabulary = Vocabulary(names)
        self._moves: list[tuple[int, int, bool]] = []
        self._clear()

    def _clear(self) -> None:
        self._entering: int | None = None
        self._leaving: int | None = None
        self._ray, self._hints = False, 0
        names = self._vocabulary.names
        self._now = (
            Ruled.at(self._stages[-1], names)
            if self._stages
            else Position.of(self._tableaux[-1], names, self._moves)
        )

    @property
    def dictionary(self) -> Dictionary:
        return Dictionary(self._tableaux[-1], tuple(self._now.names))

    @property
    def pivots(self) -> list[tuple[str, str]]:
        names = self._now.names
        return [(names[entering], names[leaving]) for entering, leaving, _ in self._moves]

    @property
    def solved(self) -> bool:
        """Whether the dictionary is feasible and complementary, with z₀ nonbasic."""
        return self._now.solved

    @property
    def finished(self) -> bool:
        """Whether it is solved or at its rule's end, or the student has rightly said that nothing leaves."""
        return (
            self.solved
            or self._ray
            or (bool(self._stages) and self._now.ended and not self._astray)
        )

    @property
    def _astray(self) -> bool:
        return not all(right for *_, right in self._moves)

    def _find(self, name: Any, among: Sequence[int], kind: str) -> int:
        if (variable := self._vocabulary.find(name)) is not None and variable in among:
            return variable
        options = ", ".join(self._now.names[v] for v in among)
        raise ValueError(
            f"{entries.quoted(str(name))} is not a {kind} variable; expected one of {options}."
        )

    def enter(self, name: Any) -> Feedback:
        """Choose the entering variable."""
        variable = self._find(name, self._tableaux[-1].nonbasic, "nonbasic")
        self._entering, self._leaving, self._ray = variable, None, False
        return _feedback(self._now.judge_entering(variable))

    def leave(self, name: Any) -> Feedback:
        """Choose the leaving variable. None says that nothing leaves, so that there is a ray."""
        now, entering = self._now, self._entering
        if entering is None:
            raise ValueError("No variable has entered yet; expected enter() first.")
        variable = None if name is None else self._find(name, list(now.rows), "basic")
        said = now.judge_leaving(entering, variable)
        self._leaving = variable if variable is not None and now.rate(variable, entering) else None
        is_right = said.correct and now.judge_entering(entering).correct and not self._astray
        self._ray = variable is None and is_right
        return _feedback(said)

    def pivot(self, entering: Any = None, leaving: Any = None) -> Feedback:
        """Make the pivot, right or wrong, with these variables or the ones already chosen."""
        if entering is not None:
            self.enter(entering)
        if leaving is not None and not (said := self.leave(leaving)) and self._leaving is None:
            return said
        new, old = self._chosen()
        feedback = _feedback(self._now.judge_entering(new)) and _feedback(
            self._now.judge_leaving(new, old)
        )
        self._moves.append((new, old, feedback.correct))
        self._stages += [stage.pivot(new, old) for stage in self._stages[-1:]]
        self._tableaux.append(
            self._stages[-1].shown if self._stages else self._tableaux[-1].pivot(new, old)
        )
        self._clear()
        if isinstance(now := self._now, Ruled) and feedback:
            news = now.stage.news.spelled(now.names) if now.stage.news else ""
            return Feedback(
                True,
                f"{feedback.message} {news} {now.reason * now.ended}".replace("  ", " ").strip(),
            )
        return (
            Feedback(True, f"Solved: {self._answer()}.") if self.solved and feedback else feedback
        )

    def _chosen(self) -> tuple[int, int]:
        if self._entering is None or self._leaving is None:
            raise ValueError("The pivot is not chosen yet; expected enter() and leave() first.")
        return self._entering, self._leaving

    def _answer(self) -> str:
        model, z = self._model, self._now.z
        if isinstance(model, Game):
            return f"{repr(equilibrium_of(model, z))[1:-1]} is an equilibrium"
        if isinstance(model, Program):
            names, x = ", ".join(map(spelling.name, model.variables)), standard_form_of(model).x(z)
            return f"z = {spelling.vector(z)}, so ({names}) = {spelling.vector(x)}"
        return f"z = {spelling.vector(z)}"

    def undo(self) -> None:
        """Take back the choices made since the last pivot; if there are none, that pivot."""
        if self._entering is None and self._moves:
            del self._moves[-1], self._tableaux[-1], self._stages[-1:]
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
        entering = self._entering
        entered = entering is not None and self._now.judge_entering(entering).correct
        # The count starts again when the question changes.
        level = max(0, self._hints * (1 if entered else -1))
        self._hints = (level + 1) * (1 if entered else -1)
        return (self._leaving_hints(entering or 0) if entered else self._entering_hints())[
            min(level, 2)
        ]

    def _entering_hints(self) -> tuple[str, ...]:
        now = self._now
        answer = f"{now.say(now.due)} enters."
        if isinstance(now, Ruled):
            look = (
                "Look at the row of the objective."
                if now.stage.shown.layout
                else "Find the first row that is negative."
            )
            return look, now.reason, answer
        if now.last is not None:
            question = f"{now.say(now.last)} has just left. Which is its complement?"
            return "Every pair has to keep a zero.", question, answer
        if now.is_game:
            return "Nobody plays anything yet.", "Any one strategy may be raised first.", answer
        return "Some constants are negative.", "Which variable raises every row at once?", answer

    def _leaving_hints(self, entering: int) -> tuple[str, ...]:
        now, who = self._now, self._now.say(entering)
        if (leaving := now.leaving(entering)) is None:
            return (
                f"Which rows fall as {who} grows?",
                f"Look for a negative coefficient of {who}.",
                "Nothing leaves.",
            )
        if isinstance(now, Ruled) and not now.stage.shown.layout:
            return "There is no ratio test here.", now.reason, f"{now.say(leaving)} leaves."
        limits = (
            f"{now.say(v)} at {spelling.number(abs(ratio))}"
            for v, ratio in now.ratios(entering).items()
        )
        question = (
            f"Which negative row needs the most of {who}?"
            if entering == now.artificial
            else f"Which row reaches 0 first as {who} grows?"
        )
        return (
            question,
            f"As {who} grows, these reach 0: {spelling.series(limits)}.",
            f"{now.say(leaving)} leaves.",
        )

    def check_row(self, row: Any) -> Feedback:
        """Check, entry by entry, the entering variable's new row: typed text, or sympy."""
        now, (entering, leaving) = self._now, self._chosen()
        left, terms = right_side(row, self._vocabulary)
        if left not in ("", now.say(entering)):
            return Feedback(
                False, f"The new row is solved for {now.say(entering)}, not for {left}."
            )
        right = solved_for(now.rows[leaving], entering, leaving)
        perturbed = any(map(is_epsilon, terms))
        keys: list[Key] = [
            key for key in {CONSTANT: ZERO} | right | terms if perturbed or not is_epsilon(key)
        ]
        for key in differing(terms, right, keys)[:1]:
            return Feedback(
                False,
                f"Not yet: {entry_name(key, now.names)} is not {terms.get(key, NOTHING).spelled()}.",
            )
        return Feedback(True, "Every entry is right.")

    def __repr__(self) -> str:
        return f"<Practice after {spelling.count(len(self._moves), 'pivot')}>"


def position_of(practice: Practice) -> Position:
    return practice._now


def tableaux_of(practice: Practice) -> list[Tableau]:
    return practice._tableaux


def moves_of(practice: Practice) -> list[tuple[int, int, bool]]:
    """Who entered, who left, and whether that was right."""
    return practice._moves


def choices_of(practice: Practice) -> Step | None:
    """The choices since the last pivot, to be marked on the dictionary."""
    if practice._entering is None:
        return None
    tableau = practice._tableaux[-1]
    row = None if practice._leaving is None else tableau.basic.index(practice._leaving)
    return Step(tableau, practice._entering, RatioTest((), (), row))
