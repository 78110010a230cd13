"""A written dictionary, checked against the one before it in the student's own numbers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..core.exact import ONE, ZERO
from ..formats.work.figures import NOTHING, Figure
from ..formats.work.items import CONSTANT, Equation, Key, Terms, is_epsilon
from ..pivoting.tableau import Tableau
from . import slips
from .formulation import block_slips
from .position import Position, Row, row_of, substituted
from .report import Mistake, wrong_entry
from .slips import Slip, differing


class Standing(NamedTuple):
    """Three readings of where the student is. An entry that agrees with any of them is right.

    `own` carries their slips, and `rounded` their rounding too. `true` has neither, for a slip
    that was only one of copying; it is None if its pivot was 0.
    """

    own: Position
    rounded: Position
    true: Tableau | None

    def pivot(self, entering: int, leaving: int) -> "Standing":
        own, rounded, true = self
        if true and not true.coefficient(true.basic.index(leaving), entering):
            true = None
        if not own.rate(leaving, entering):
            assert true, "one reading or the other allows the pivot"
            own = replace(own, rows=Position.of(true, own.names).rows)
        after = own.pivot(entering, leaving)
        differs = rounded is not self.own and rounded.rate(leaving, entering)
        return Standing(
            after,
            rounded.pivot(entering, leaving) if differs else after,
            true and true.pivot(entering, leaving),
        )

    def allows(self, entering: int, leaving: int | None) -> bool:
        own, _, true = self
        if leaving is None or leaving not in own.rows or entering in own.rows:
            return False
        return bool(
            own.rate(leaving, entering)
            or (true and true.coefficient(true.basic.index(leaving), entering))
        )


class Move(NamedTuple):
    before: Standing
    entering: int
    leaving: int


class Comparison:
    """`mistakes` are those of the rows after k pivots, and `standing` goes on from them.

    `columns` are the variables that every row must account for, if they are not an LCP's.
    """

    def __init__(
        self,
        standing: Standing,
        move: Move | None,
        k: int,
        rows: dict[int, Equation],
        primal: set[int],
        columns: Sequence[int] | None = None,
    ) -> None:
        self._was, self._move, self._k, self._lines = (
            standing,
            move,
            k,
            {v: row.line for v, row in rows.items()},
        )
        self._own, self._rounded = dict(standing.own.rows), dict(standing.rounded.rows)
        self.mistakes: list[Mistake] = []
        self.copied: dict[int, Mistake] = {}
        written = {v: _right_side(v, row.terms) for v, row in rows.items()}
        used = {key for terms in written.values() for key in terms}
        self._keys = self._compared(used, columns)
        if not k and columns is None:
            self._compare_blocks(written, primal)
        # The pivot row goes first, because a slip in it is carried into the others at once.
        for basic in sorted(written, key=lambda v: not move or v != move.entering):
            self._compare(basic, written[basic])
        own = replace(standing.own, rows=self._own)
        rounded = own if self._rounded == self._own else replace(own, rows=self._rounded)
        self.standing = Standing(own, rounded, standing.true)

    def _compared(self, used: set[Key], columns: Sequence[int] | None) -> list[Key]:
        """Powers of ε count if any is written. z₀ may be left out while it is nonbasic."""
        now = self._was.own
        powers = [CONSTANT - k for k in range(1, now.n + 1)] * any(map(is_epsilon, used))
        variables = [v for v in range(2 * now.n) if v not in now.rows] + [now.artificial] * (
            now.artificial in used
        )
        keys: list[Key] = [CONSTANT, *powers, *(variables if columns is None else columns)]
        return keys + sorted(used - {*keys}, key=str)

    def _compare_blocks(self, written: dict[int, Terms], primal: set[int]) -> None:
        seen: set[tuple[int, Key]] = set()
        for block in block_slips(self._was.own.rows, written, primal):
            if not seen & block.entries.keys():
                seen |= block.entries.keys()
                (basic, key), found = next(iter(block.entries.items()))
                self._record(
                    basic,
                    Slip(key, found, self._own[basic].get(key, ZERO), block.cause, block.remark),
                )
                for (basic, key), found in block.entries.items():
                    self._own[basic] = self._rounded[basic] = self._own[basic] | {key: found.value}

    def _readings(self, basic: int) -> Iterator[Row]:
        move, true = self._move, self._was.true
        yield self._own[basic]
        if move and basic != move.entering:
            for old, new in (move.before.own, self._own), (move.before.rounded, self._rounded):
                yield substituted(old.rows[basic], move.entering, new[move.entering])
        yield self._rounded[basic]
        if true:
            yield row_of(true, basic)

    def _compare(self, basic: int, terms: Terms) -> None:
        best, keys, settled = self._own[basic], self._keys, Row()
        if differing(terms, best, keys):
            readings = list(self._readings(basic))
            best = min(readings, key=lambda row: len(differing(terms, row, keys)))
            if self._is_unfinished(basic, terms, best):
                return
            wrong = []
            for key in differing(terms, best, keys):
                fitting = (
                    row.get(key, ZERO) for row in readings if not differing(terms, row, [key])
                )
                settled[key] = next(fitting, terms.get(key, NOTHING).value)
                wrong += [key] * all(differing(terms, row, [key]) for row in readings)
            for slip in slips.slips(terms, best, wrong, keys, self._habits(basic, best)):
                self._record(basic, slip)
        self._own[basic] = best | {key: a for key, a in settled.items() if isinstance(key, int)}
        self._rounded[basic] = self._own[basic] | {
            key: x.value for key, x in terms.items() if x.unit and isinstance(key, int)
        }

    def _is_unfinished(self, basic: int, terms: Terms, right: Row) -> bool:
        """A row that still has a basic variable is one slip, and nothing can be carried from it."""
        left = [v for v in self._own if not terms.get(v, NOTHING).agrees(ZERO)]
        if not left:
            return False
        who, found = self._was.own.say(left[0]), terms[left[0]]
        if basic in left:
            slip = Slip(
                basic,
                Figure(ONE - terms[basic].value),
                ONE,
                "division",
                "The row was not divided by it.",
            )
        else:
            slip = Slip(
                left[0],
                found,
                ZERO,
                "substitution",
                f"{who} is basic, so its row has to be substituted.",
            )
        self._record(basic, slip)
        old = self._move and self._move.before.own.rows.get(basic)
        if old and not differing(terms, old, self._keys):
            self.copied[basic] = self.mistakes[-1]
        return True

    def _habits(self, basic: int, right: Row) -> list[slips.Habit]:
        habits, move = [slips.negated(right)], self._move
        if move:
            old, entering, leaving = move.before.own, move.entering, move.leaving
            if basic != entering:
                habits += slips.other_row_habits(
                    old.rows[basic], entering, self._own[entering], old.say(entering)
                )
            elif old.rate(leaving, entering):
                habits += slips.pivot_row_habits(old.rows[leaving], entering, leaving)
        return habits

    def _record(self, basic: int, slip: Slip) -> None:
        now, (key, found, expected, cause, remark) = self._was.own, slip
        when = f"After pivot {self._k}" if self._k else "At the start"
        what = f"{when}, in the row of {now.say(basic)}, {slips.entry_name(key, now.names)}"
        self.mistakes.append(
            wrong_entry(self._k, what, found, expected, self._lines[basic], cause, remark)
        )


def _right_side(basic: int, terms: Terms) -> Terms:
    own = terms.get(basic, NOTHING)
    rest = {key: x for key, x in terms.items() if key != basic}
    return rest if own.agrees(-ONE) else rest | {basic: Figure(own.value + 1)}


def is_ratio_test(now: Position, entering: int, rows: dict[int, Equation]) -> bool:
    """Whether these are true rows with every nonbasic variable but the entering one set to 0."""
    keys: list[Key] = [CONSTANT, entering]
    return all(
        v in now.rows
        and row.terms.keys() <= {v, *keys}
        and not differing(row.terms, now.rows[v], keys)
        for v, row in rows.items()
    ) and any(
        a
        for v in rows
        for key, a in now.rows[v].items()
        if key not in (*keys, now.artificial) and not is_epsilon(key)
    )


def with_own_epsilon(standing: Standing, rows: dict[int, Equation]) -> Standing:
    """Any dictionary may be perturbed afresh, with one power of ε to each row."""
    powers = {
        v: {key: x.value for key, x in row.terms.items() if is_epsilon(key) and x.value}
        for v, row in rows.items()
    }
    found = sorted(item for each in powers.values() for item in each.items())
    if found != [(CONSTANT - k, ONE) for k in range(standing.own.n, 0, -1)] or not all(
        powers.values()
    ):
        return standing
    own = replace(
        standing.own,
        rows={
            v: {key: a for key, a in row.items() if not is_epsilon(key)} | powers.get(v, {})
            for v, row in standing.own.rows.items()
        },
    )
    return Standing(own, own, standing.true)


def with_usual_signs(now: Position, rows: dict[int, Equation]) -> dict[int, Equation]:
    """A condensed tableau is read with the sign convention that fits it better."""

    def is_column(key: Key, basic: int) -> bool:
        return isinstance(key, int) and 0 <= key != basic

    votes = sum(
        x.agrees(now.rows[v].get(key, ZERO)) - x.agrees(-now.rows[v].get(key, ZERO))
        for v, row in rows.items()
        for key, x in row.terms.items()
        if is_column(key, v)
    )
    if votes >= 0:
        return rows
    return {
        v: row._replace(terms={key: -x if is_column(key, v) else x for key, x in row.terms.items()})
        for v, row in rows.items()
    }
