"""Following a student's pivots, from their own numbers, wherever they lead."""

import itertools
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from ..core import spelling
from ..core.exact import ONE
from ..core.problem import LCP, exact_data, variable_names
from ..core.progress import tick
from ..formats.errors import ReadError
from ..formats.work.figures import NOTHING
from ..formats.work.items import Enters, Equation, Gap, Leaves, Pivot, Rows, Step, is_epsilon
from ..pivoting.lemke import covering_vector
from ..pivoting.path import complementary_path
from ..pivoting.ratio_test import TieRule
from ..pivoting.tableau import Tableau
from .dictionaries import (
    Comparison,
    Move,
    Standing,
    is_ratio_test,
    with_own_epsilon,
    with_usual_signs,
)
from .position import Judgement, Position
from .report import Mistake

_MOST_SKIPPED, _MOST_CARRIED = 1_000_000, 50


def starting_tableau(problem: LCP, is_game: bool, covering: Any) -> Tableau:
    if is_game and covering is not None:
        raise ValueError("A covering vector was given, but Lemke-Howson has no z₀; expected none.")
    return Tableau.start(
        *exact_data(problem), None if is_game else covering_vector(covering, problem.n)
    )


class Follower:
    """If `strict`, a dictionary must have all its rows, and be one pivot from the one before.

    `opening` is the strategy that has to enter a game first.
    """

    def __init__(
        self,
        problem: LCP,
        is_game: bool,
        covering: Any,
        ties: str | None,
        primal: set[int],
        strict: bool = False,
        opening: int | None = None,
    ) -> None:
        self.covering, start = covering, starting_tableau(problem, is_game, covering)
        own = replace(Position.of(start, variable_names(problem)), opening=opening)
        self._start, self._ties, self._primal, self._strict = start, ties, primal, strict
        self._standing = Standing(own, own, start)
        self._move: Move | None = None
        self._entering: list[Enters] = []
        self._leaving: Leaves | None = None
        self._visited: dict[tuple[frozenset[int], int | None], int] = {}
        self._order: list[int] = []
        self._shown: set[int] = set()
        self._perturbed = self._inferred = self._stopped = False
        self.mistakes: list[Mistake] = []
        self._copied: dict[int, Mistake] = {}
        self.pivots = self.skipped = 0
        self.on_ray = self.lost = self.has_rows = False

    @property
    def now(self) -> Position:
        return self._standing.own

    @property
    def unwritten(self) -> list[int]:
        """The rows that are missing from a dictionary that was begun."""
        return [v for v in self.now.rows if v not in self._shown] if self._shown else []

    @property
    def entering(self) -> int | None:
        """A variable that has been chosen, and waits for one to leave."""
        return self._entering[0].variable if self._entering else None

    def take(self, step: Step) -> None:
        if self._stopped:
            return
        match step:
            case Gap():
                self.lost, self._entering, self._leaving = True, [], None
            case Rows():
                self._rows(step)
            case Enters() if self.lost:
                self._entering = [step]
            case _ if self.lost:
                self._entering = []
            case Enters():
                self._enters(step)
            case Leaves():
                self._leaves(step)
            case Pivot(line, entering, leaving):
                if not (self._inferred and self._move and self._move[1:] == (entering, leaving)):
                    self._pivot(line, entering, leaving)
                self._inferred, self._entering, self._leaving = False, [], None

    def finish(self) -> None:
        """Judge a choice that still stands alone."""
        self._catch_up()
        if self._stopped or self.lost:
            return
        for line, variable in self._entering:
            self._judge_entering(line, variable)
        if self._leaving and not self.now.ended and self.now.due not in self.now.rows:
            self._judge_leaving(self._leaving.line, self.now.due, self._leaving.variable)

    def take_ray(self, line: int) -> None:
        """The work says that the path ends on a ray here."""
        if not (self.on_ray or self.now.ended or any(m.pivot > self.pivots for m in self.mistakes)):
            self.take(Leaves(line, None))

    def _enters(self, step: Enters) -> None:
        is_repeated = self._move and self._move.entering == step.variable and not self._leaving
        if is_repeated or step.variable == self.entering:
            return
        self._entering.append(step)
        if self._leaving:
            self._leaves(self._leaving)

    def _leaves(self, step: Leaves) -> None:
        if not self._entering and (step.variable == self.now.last is not None or self.on_ray):
            return
        self._catch_up()
        if self._entering or (step.variable is None and not self.now.ended):
            entering = self._entering.pop().variable if self._entering else self.now.due
            self._leaving = None
            self._pivot(step.line, entering, step.variable)
        elif step.variable is not None:
            if self._leaving and self._leaving.variable != step.variable:
                self._pivot(self._leaving.line, self.now.due, self._leaving.variable)
            self._leaving = step

    def _catch_up(self) -> None:
        """Where only the entering variables are named, the rule says who left."""
        while self._entering[1:] and not self._stopped:
            (line, entering), following = self._entering.pop(0), self._entering[0].variable
            tied = self.now.tied(entering)
            named = [v for v in tied if v == self.now.complement(following)]
            self._pivot(line, entering, named[0] if named else self.now.leaving(entering))

    def _mistake(
        self, line: int, kind: str, why: Judgement, found: int | None, right: int | None
    ) -> None:
        now, k, verb = self.now, self.pivots + 1, "enters" if kind == "entering" else "leaves"
        message = (
            f"At pivot {k}: {why.message} "
            f"{'Nothing' if right is None else now.say(right)} {verb} instead."
        )
        if right is None and kind == "entering":
            message = f"At pivot {k}: {why.message}"
        was, due = (None if v is None else now.names[v] for v in (found, right))
        self.mistakes.append(Mistake(k, kind, message, was, due, why.cause, line or None))

    def _judge_entering(self, line: int, variable: int) -> bool:
        now = self.now
        said = now.judge_entering(variable)
        # After a wrong pivot the complement can be basic already, and then there is no rule.
        if said.correct or (now.due in now.rows and variable not in now.rows and not now.solved):
            return True
        self._mistake(line, "entering", said, variable, None if now.solved else now.due)
        return False

    def _judge_leaving(self, line: int, entering: int, variable: int | None) -> bool:
        now, true, ties = self.now, self._standing.true, self._ties
        said = now.judge_leaving(entering, variable, ties)
        if said.correct:
            return True
        others = [self._standing.rounded]
        if ties == "first" and {*self._order} == now.rows.keys():
            others.append(replace(now, rows={v: now.rows[v] for v in self._order}))
        if true and any(m.kind == "entry" for m in self.mistakes):
            others.append(replace(now, rows=Position.of(true, now.names).rows))
        if any(other.judge_leaving(entering, variable, ties).correct for other in others):
            return True
        # Once a slip has made a row negative, it is fair to pass over that row.
        ratios = {v: r for v, r in now.ratios(entering).items() if r >= 0}
        if (
            self.mistakes
            and self.pivots
            and said.cause != "tie"
            and variable is not None
            and ratios.get(variable, -ONE) == min(ratios.values(), default=ONE)
        ):
            return True
        self._mistake(
            line, "leaving", said, variable, now.leaving(entering, ties or "lexicographic")
        )
        return False

    def _pivot(self, line: int, entering: int, leaving: int | None) -> None:
        """A wrong pivot is made if it can be. If it cannot, the right one stands in for it."""
        entered = self._judge_entering(line, entering)
        if self.now.solved or (entering in self.now.rows and self.now.due in self.now.rows):
            self._stopped = True
            return
        if entering in self.now.rows:
            entering = self.now.due
        left = self._judge_leaving(line, entering, leaving) if entered else False
        if leaving is None:
            self.on_ray = left
            return
        if not self._standing.allows(entering, leaving):
            entering = entering if entered or self.now.due in self.now.rows else self.now.due
            leaving = self.now.leaving(entering)
        if leaving is None:
            self._stopped = True
            return
        self._move = Move(self._standing, entering, leaving)
        self._standing, self._inferred = self._standing.pivot(entering, leaving), False
        self.pivots, self._shown, self.on_ray = self.pivots + 1, set(), False
        tick("pivots", self.pivots)
        self._look_for_cycle(line)

    def _look_for_cycle(self, line: int) -> None:
        k, state = self.pivots, (frozenset(self.now.rows), self.now.last)
        first = self._visited.setdefault(state, k)
        if first < k and not any(m.kind == "cycle" or m.pivot > first for m in self.mistakes):
            message = (
                f"After pivot {k}, the dictionary is the one after pivot {first} again, so this is "
                "a cycle. Break the ties with ε, by the lexicographic rule."
            )
            self.mistakes.append(Mistake(k, "cycle", message, cause="cycle", line=line or None))

    def _rows(self, block: Rows) -> None:
        rows = self._labelled(block)
        if self._is_working(rows, block.condensed):
            return
        new, now = [v for v in rows if v not in self.now.rows], self.now
        is_short = len(rows) < now.n
        if new and not self._reach(block.line, rows, new):
            return
        if is_short and self._strict and not self._shown:
            self._compare(rows, block.condensed)
            if not self.mistakes:
                self._basis_mistake(block.line, rows)
            return
        self._compare(rows, block.condensed)

    def _is_working(self, rows: dict[int, Equation], condensed: bool) -> bool:
        """Whether the rows are a ratio test, or the dictionary on which a named pivot is to be made."""
        move = self._move
        if is_ratio_test(self.now, self.now.due, rows) or (
            move and is_ratio_test(move.before.own, move.entering, rows)
        ):
            return True
        if (
            not move
            or self._inferred
            or self._shown
            or self.lost
            or rows.keys() != move.before.own.rows.keys()
        ):
            return False
        self._standing, self._move, self.pivots = move.before, None, self.pivots - 1
        self._compare(rows, condensed)
        self._move, self.pivots, self._shown = (
            move._replace(before=self._standing),
            self.pivots + 1,
            set(),
        )
        if self._standing.allows(*move[1:]):
            self._standing = self._standing.pivot(*move[1:])
        else:
            self._stopped = True
        return True

    def run_on(self, basis: Collection[int] | None = None) -> bool:
        """Make the pivots that the work leaves out after a slip: to a basis, or else to the end."""
        standing, move = self._standing, self._move
        for k in range(1, _MOST_CARRIED):
            own = standing.own
            if own.ended or own.due in own.rows or (leaving := own.leaving(own.due)) is None:
                return False
            move, standing = Move(standing, own.due, leaving), standing.pivot(own.due, leaving)
            if standing.own.ended if basis is None else {*basis} <= standing.own.rows.keys():
                self._standing, self._move, self.pivots = standing, move, self.pivots + k
                self._entering, self._leaving, self._shown, self.skipped = (
                    [],
                    None,
                    set(),
                    self.skipped + k - 1,
                )
                return True
        return False

    def _compare(self, rows: dict[int, Equation], condensed: bool) -> None:
        if (
            condensed
            and self.now.last is None
            and self.now.artificial not in next(iter(rows.values())).terms
        ):
            condensed = False
        rows = with_usual_signs(self.now, rows) if condensed else rows
        if not self._perturbed and any(
            is_epsilon(key) for row in rows.values() for key in row.terms
        ):
            self._standing, self._perturbed = with_own_epsilon(self._standing, rows), True
        found = Comparison(self._standing, self._move, self.pivots, rows, self._primal)
        self._standing, self._order, self.lost = found.standing, list(rows), False
        self._shown, self.has_rows = self._shown | rows.keys(), True
        # An old row that was copied out is no slip if it is then substituted.
        mended = [m for v, m in self._copied.items() if v in rows and m.pivot == self.pivots]
        self.mistakes = [m for m in self.mistakes if m not in mended] + found.mistakes
        self._copied = {v: m for v, m in self._copied.items() if v not in rows} | found.copied

    def _reach(self, line: int, rows: dict[int, Equation], new: list[int]) -> bool:
        """Pivot to the basis of these rows."""
        gone = [v for v in self.now.rows if v not in rows]
        if len(gone) > len(new):
            gone = [
                v for v in gone if any(row.terms.get(v, NOTHING).value for row in rows.values())
            ]
        is_one_pivot = len(new) == len(gone) == 1
        if is_one_pivot and not self.lost:
            if self._entering and self._entering[0].variable != new[0]:
                self._judge_entering(*self._entering[0])
            if self._leaving and self._leaving.variable != gone[0] and new[0] == self.now.due:
                self._judge_leaving(self._leaving.line, new[0], self._leaving.variable)
            self._entering, self._leaving = self._entering[1:], None
            self._pivot(line, new[0], gone[0])
            self._inferred = True
            return rows.keys() <= self.now.rows.keys()
        if (self.lost or not self._strict) and (
            (self.mistakes and self.run_on(rows)) or self._skip_to(rows.keys())
        ):
            return True
        self._basis_mistake(line, rows)
        reached = self._start.with_basis(rows) if len(rows) == self.now.n else None
        if reached:
            last = next((v for v in gone if self.now.complement(v) not in rows), gone[0])
            self._arrive(reached, new[0], last, 1)
        return bool(reached)

    def _basis_mistake(self, line: int, rows: Collection[int]) -> None:
        now, k = self.now, self.pivots + 1
        old, new = (tuple(now.names[v] for v in each) for each in (now.rows, rows))
        message = "At pivot {}: one pivot cannot lead from {} to {}.".format(
            k, *(spelling.series(map(spelling.name, x)) for x in (old, new))
        )
        self.mistakes.append(Mistake(k, "basis", message, new, old, line=line or None))

    def _skip_to(self, basis: Collection[int]) -> bool:
        """Whether the basis lies ahead on the path, by any rule that is allowed."""
        now, true = self.now, self._standing.true
        if true is None or now.ended or now.due in now.rows:
            return False
        starts = (
            [now.due, *range(now.n, 2 * now.n)] if now.is_game and now.last is None else [now.due]
        )
        rules = [self._ties != "first"] if self._ties else [True, False]
        for entering, lexicographic, favourites in itertools.product(
            starts, rules, [(now.artificial,), ()]
        ):
            ends, seen = now.ends or (entering, now.complement(entering)), set()
            path = complementary_path(true, entering, ends, TieRule(lexicographic, favourites))
            for k, step in enumerate(itertools.islice(path, _MOST_SKIPPED), 1):
                tick("pivots", k)
                if step.leaving is None or (state := (*step.before.basic, step.entering)) in seen:
                    break
                seen |= set() if lexicographic else {state}
                if {*basis} <= {*step.before.basic, step.entering} - {step.leaving}:
                    self._judge_entering(0, entering)
                    self._arrive(
                        step.before.pivot(step.entering, step.leaving), entering, step.leaving, k
                    )
                    return True
        return False

    def _arrive(self, tableau: Tableau, first: int, last: int, count: int) -> None:
        first = first if self.now.first is None else self.now.first
        own = Position.of(tableau, self.now.names, [(first, last)])
        self._standing, self._move, self._leaving = Standing(own, own, tableau), None, None
        self._entering = [step for step in self._entering[-1:] if step.variable not in own.rows]
        self.pivots, self._shown = self.pivots + count, set()
        self.skipped += count - 1

    def _labelled(self, block: Rows) -> dict[int, Equation]:
        """A row with no name belongs to a unit column; if there are several, to the likeliest."""
        if all(row.basic is not None for row in block.equations):
            return {row.basic or 0: row for row in block.equations}
        now = self.now
        coming = self._shown and not now.ended
        likely = {*now.rows, now.due} - {now.leaving(now.due)} if coming else {*now.rows}

        def misfit(variable: int, row: Equation) -> tuple[int, bool]:
            wrong = (
                not other.terms.get(variable, NOTHING).agrees(-ONE * (other is row))
                for other in block.equations
            )
            return sum(wrong) + (
                not row.terms.get(variable, NOTHING).value
            ) * now.n, variable not in likely

        rows = {}
        for row in block.equations:
            basic = min(self._start.variables, key=lambda v: misfit(v, row))
            if misfit(basic, row)[0] > 1 or basic in rows:
                raise ReadError(
                    f"Line {row.line}: no unit column shows which variable "
                    "is basic in this row; write its name first.",
                    row.line,
                    1,
                )
            rows[basic] = row
        return rows
