"""Following a student's pivots under a rule, from their own numbers."""

import itertools
from collections.abc import Collection, Sequence
from dataclasses import replace

from ..core import spelling
from ..core.exact import ONE, ZERO
from ..formats.work.figures import NOTHING
from ..formats.work.items import (
    CONSTANT,
    Enters,
    Equation,
    Gap,
    Leaves,
    Pivot,
    Rows,
    Step,
    is_epsilon,
)
from ..pivoting.parametric import Parametric
from ..pivoting.rule import Rule, Stage
from ..pivoting.tableau import Tableau
from ..pivoting.walk import MAX_PIVOTS, stages
from .dictionaries import Comparison, Move, Standing, with_usual_signs
from .objective_rows import ObjectiveRows
from .position import Judgement, Position, Row, substituted
from .report import Mistake
from .ruled import Ruled

_MOST_SKIPPED = 50


def _position(tableau: Tableau, stage: Stage, names: Sequence[str]) -> tuple[Position, Tableau]:
    """All rows, also those that a phase hides, with the ε of that phase."""
    whole = replace(tableau, layout=stage.shown.layout)
    return Position.of(whole, names), whole


class RuleFollower:
    """`tables` has the lines that are rows of a tableau, whose objective row has its signs by custom."""

    def __init__(
        self,
        start: Stage,
        names: Sequence[str],
        ties: str | None,
        strict: bool,
        tables: Collection[int],
    ) -> None:
        self.stage, self._names, self._ties, self._strict = (
            start,
            names,
            ties,
            strict,
        )
        own, true = _position(start.tableau, start, names)
        self._standing, self._first = Standing(own, own, true), own.rows
        self._base: Rule = Parametric() if isinstance(start.rule, Parametric) else start.rule
        self._move: Move | None = None
        self._entering: Enters | None = None
        self._leaving: Leaves | None = None
        self._objectives = ObjectiveRows(tables)
        self._visited: dict[object, int] = {(frozenset(start.tableau.basic), start.rule): 0}
        self._lost = self.stopped = self.on_ray = self.has_rows = False
        self.mistakes: list[Mistake] = []
        self.trail: list[Stage] = []
        self.pivots = self.skipped = 0

    @property
    def now(self) -> Ruled:
        return Ruled.at(self.stage, self._names, self._strict)

    @property
    def entering(self) -> int | None:
        return self._entering and self._entering.variable

    def take(self, step: Step) -> None:
        """A pivot waits until the next begins, since its dictionary may stand before or after its words."""
        done = (
            self._move[1:] if self._move and not self._entering and not self._leaving else (-1, -1)
        )
        match step:
            case _ if self.stopped:
                pass
            case Gap():
                self._lost, self._entering, self._leaving = True, None, None
            case Rows():
                self._rows(step)
            case Pivot(line, entering, leaving) if (entering, leaving) != done:
                self.take(Enters(line, entering))
                self.take(Leaves(line, leaving))
            case Enters(_, variable) if variable not in (self.entering, done[0]):
                self.finish(only_whole=self._entering is None)
                self._entering = step
            case Leaves(_, variable) if variable != done[1] and not self.on_ray:
                if self._leaving and self._leaving.variable != variable:
                    self.finish(only_whole=False)
                self._leaving = step

    def finish(self, only_whole: bool = True) -> None:
        """Make the pivot that is waiting. Unless `only_whole`, the rule supplies a half that is missing."""
        entering, leaving, now = self._entering, self._leaving, self.now
        if self._lost or self.stopped or not (entering or leaving):
            return
        if only_whole and not (entering and leaving):
            return
        self._entering = self._leaving = None
        new, line = entering.variable if entering else now.due, (leaving or entering or (0,))[0]
        if new < 0:
            return
        self._pivot(
            line,
            new,
            leaving.variable
            if leaving
            else now.leaving(new)
            if new in self.stage.shown.nonbasic
            else None,
        )

    def judge_rest(self) -> None:
        """Of a choice that still stands alone."""
        self.finish(only_whole=not (self._leaving and self._leaving.variable is None))
        if self._entering and not self.stopped and not self._lost:
            self._record(
                self._entering.line,
                "entering",
                self.now.judge_entering(self._entering.variable),
                self._entering.variable,
                self.now.due,
            )

    def _record(
        self, line: int, kind: str, said: Judgement, found: int | None, right: int | None
    ) -> bool:
        if not said.correct:
            was, due = (None if v is None or v < 0 else self._names[v] for v in (found, right))
            k = self.pivots + 1
            self.mistakes.append(
                Mistake(
                    k, kind, f"At pivot {k}: {said.message}", was, due, said.cause, line or None
                )
            )
        return said.correct

    def _pivot(self, line: int, entering: int, leaving: int | None) -> None:
        now, shown = self.now, self.stage.shown
        is_right = self._record(line, "entering", now.judge_entering(entering), entering, now.due)
        if is_right:
            said = now.judge_leaving(entering, leaving, self._ties)
            is_right = self._record(line, "leaving", said, leaving, now.leaving(entering))
        if leaving is None:
            self.on_ray = is_right
        elif (
            entering in shown.nonbasic
            and leaving in shown.bounded
            and shown.rate(leaving, entering)
        ):
            self._advance(entering, leaving)
            first = self._visited.setdefault(
                (frozenset(self.stage.tableau.basic), self.stage.rule), self.pivots
            )
            if first < self.pivots and not self.mistakes:
                message = f"Pivot {self.pivots} leads back to the dictionary after pivot {first}: a cycle."
                self.mistakes.append(
                    Mistake(self.pivots, "cycle", message, cause="cycle", line=line or None)
                )
        else:
            self.stopped = True

    def _advance(self, entering: int, leaving: int) -> None:
        before = self.stage
        self.trail.append(before)
        self._move, self._standing = (
            Move(self._standing, entering, leaving),
            self._standing.pivot(entering, leaving),
        )
        self._base, self.pivots = (
            before.rule.after(before.tableau, entering, leaving),
            self.pivots + 1,
        )
        self._enter(self._base.on(before.tableau.pivot(entering, leaving)))

    def _enter(self, stage: Stage) -> None:
        self.stage = stage
        if type(stage.rule) is not type(self._base):
            for pivot in stage.setup:
                self._standing = self._standing.pivot(*pivot)
            # The old ε stays a fair reading, as not every book starts it afresh.
            old, true = self._standing.own, self._standing.true
            fresh = _position(stage.tableau, stage, self._names)[0]
            self._standing = Standing(fresh, old, true and replace(true, layout=stage.shown.layout))
            self._base, self._move = stage.rule, None if stage.setup else self._move

    def _rows(self, block: Rows) -> None:
        rows = self._labelled(block)
        if not rows:
            return
        waiting = self._leaving and self._leaving.variable
        if self._entering and self._leaving and waiting not in rows and waiting is not None:
            self.finish()
        new = [v for v in rows if v not in self.stage.tableau.basic]
        if self.stopped or (new and not self._reach(block.line, rows, new)):
            return
        self._lost, self.has_rows = False, True
        own, shown = self._standing.own, self.stage.shown
        ordinary = {v: row for v, row in rows.items() if not self._is_objective(v)}
        written = {v: row for v, row in rows.items() if v not in ordinary}
        rows = with_usual_signs(own, ordinary) if block.condensed else ordinary
        x0, goal, first_goal = range(len(self._names) - 3, len(self._names))
        for v, row in written.items():
            # One letter often serves the objectives of both phases.
            is_open = (
                v == goal and first_goal not in written and (x0 in row.terms or x0 in shown.basic)
            )
            meant, usual = self._objectives.read(
                row, {u: own.rows[u] for u in (v, *[first_goal] * is_open)}
            )
            rows[meant] = usual
        found = Comparison(
            self._standing,
            self._move,
            self.pivots,
            rows,
            set(),
            [v for v in shown.nonbasic if v not in self._artificials],
        )
        self._standing = found.standing
        self.mistakes += found.mistakes
        if found.mistakes:
            self._go_on_from_own()

    @property
    def _artificials(self) -> set[int]:
        """Their columns may be left out. x₀ is numbered just before the objectives."""
        rule = getattr(self.stage.rule, "then", None) or self.stage.rule
        return (
            {len(self._names) - 3, *dict(getattr(rule, "artificials", ()))}
            if self.stage.shown.layout
            else set()
        )

    def _is_objective(self, variable: int) -> bool:
        """The two objectives are numbered last."""
        return bool(self.stage.shown.layout) and variable >= len(self._names) - 2

    def _go_on_from_own(self) -> None:
        """A row that a phase hides is worked out afresh, as a student would when it is needed."""
        rows, nonbasic = dict(self._standing.own.rows), self.stage.tableau.nonbasic
        for v in (rows.keys() & self._first.keys()) - {*self.stage.shown.basic}:
            row: Row = self._first[v]
            for basic in [key for key in row if key in rows]:
                row = substituted(row, int(basic), rows[int(basic)])
            rows[v] = row
        self._standing = self._standing._replace(own=replace(self._standing.own, rows=rows))
        numbers = {
            v: tuple(row.get(key, ZERO) for key in (*nonbasic, CONSTANT)) for v, row in rows.items()
        }
        self._enter(self._base.on(Tableau.of(numbers, nonbasic)))

    def _reach(self, line: int, rows: dict[int, Equation], new: list[int]) -> bool:
        """Pivot to the basis of these rows."""
        gone = [v for v in self.stage.shown.bounded if v not in rows]
        if len(gone) > len(new):
            gone = [
                v for v in gone if any(row.terms.get(v, NOTHING).value for row in rows.values())
            ]
        if len(new) == len(gone) == 1 and not self._lost:
            if self.entering in (new[0], None):
                self._entering = self._leaving = None
            self._pivot(line, new[0], gone[0])
            return rows.keys() <= {*self.stage.tableau.basic}
        ahead = itertools.islice(stages(self.stage), MAX_PIVOTS if self._lost else _MOST_SKIPPED)
        count = next(
            (k for k, stage in enumerate(ahead) if rows.keys() <= {*stage.tableau.basic}), 0
        )
        for _ in range(count):
            step = self.stage.choice.step
            assert step
            self._advance(step.entering, step.leaving or 0)
        if not count:
            old, basis = (
                tuple(self._names[v] for v in each) for each in (self.stage.shown.basic, rows)
            )
            words = (spelling.series(map(spelling.name, x)) for x in (old, basis))
            message = "At pivot {}: the method does not lead from {} to {}.".format(
                self.pivots + 1, *words
            )
            self.mistakes.append(
                Mistake(self.pivots + 1, "basis", message, basis, old, line=line or None)
            )
        if self.entering in self.stage.tableau.basic:
            self._entering = self._leaving = None
        self.skipped, self.stopped = self.skipped + max(count - 1, 0), not count
        return bool(count)

    def _labelled(self, block: Rows) -> dict[int, Equation]:
        """A row with no name belongs to a unit column. Equations that have none need only be true."""
        if all(row.basic is not None for row in block.equations):
            return {row.basic or 0: row for row in block.equations}
        rows, likely = {}, {*self.stage.shown.basic, self.entering}
        for row in block.equations:
            units = [
                v for v, x in row.terms.items()
                if isinstance(v, int) and v >= 0 and x.value == -ONE
                and sum(bool(each.terms.get(v, NOTHING).value) for each in block.equations) == 1
            ]  # fmt: skip
            if not units or (not self.pivots and not self._entering and not likely & {*units}):
                self._require_true(block)
                return {}
            basic = max(units, key=likely.__contains__)
            rows[basic] = row._replace(basic=basic)
        return rows

    def _require_true(self, block: Rows) -> None:
        """With every artificial variable at 0."""
        own, artificials = self._standing.own.rows, self._artificials
        plain = dict(own)
        for a, mu in getattr(self.stage.rule, "artificials", ()):
            plain = (
                Position(plain, self._names).pivot(mu, a).rows
                if a in plain and mu not in plain
                else plain
            )
        for line, _, terms in block.equations:
            row: Row = {key: x.value for key, x in terms.items()}
            for basic in [key for key in row if key in plain]:
                row = substituted(row, int(basic), plain[int(basic)])
            # With no slack in it, it is the problem's own constraint.
            has_slack = any(key in self._first for key in terms)
            if (
                has_slack
                and not (self.pivots or self.has_rows)
                and any(
                    a for key, a in row.items() if key not in artificials and not is_epsilon(key)
                )
            ):
                self.mistakes.append(
                    Mistake(
                        0,
                        "entry",
                        "At the start, this equation does not follow from the problem.",
                        line=line or None,
                    )
                )
