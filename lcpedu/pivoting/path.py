"""The complementary path, and a record of it that stays small however long it gets."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar, overload

from ..core.progress import tick
from .ratio_test import RatioTest, TieRule, ratio_test
from .tableau import Tableau

T = TypeVar("T")

_CHECKPOINTS = 32


@dataclass(frozen=True, slots=True)
class Step:
    """A variable enters `before`, and the ratio test says who leaves: nobody, on a ray."""

    before: Tableau
    entering: int
    test: RatioTest

    @classmethod
    def of(cls, before: Tableau, entering: int, rule: TieRule) -> Step:
        return cls(before, entering, ratio_test(before, entering, rule))

    @property
    def leaving(self) -> int | None:
        return None if self.test.row is None else self.before.basic[self.test.row]


def complementary_path(
    tableau: Tableau, entering: int, ends: Container[int], rule: TieRule
) -> Iterator[Step]:
    """Pivot, always bringing in the complement of what just left, until one of `ends` leaves."""
    while True:
        step = Step.of(tableau, entering, rule)
        yield step
        if step.leaving is None or step.leaving in ends:
            return
        tableau = tableau.pivot(step.entering, step.leaving)
        entering = tableau.complement(step.leaving)


class Path:
    """The pivots of a run. It keeps a few tableaux, and pivots from them to any other."""

    def __init__(self, start: Tableau, rule: TieRule) -> None:
        self.rule = rule
        self.pivots: list[tuple[int, int]] = []
        self.ray: Step | None = None
        self.cycle_start: int | None = None
        self.cut_short = False
        self.used_epsilon = False
        self._stride = 1
        self._kept = {0: start}
        self._latest = (0, start)

    def follow(self, entering: int, ends: Container[int], max_pivots: int | None = None) -> Path:
        """Record the complementary path, up to its end, a ray, a cycle or `max_pivots`."""
        seen: dict[tuple[int, ...], int] = {}
        for k, step in enumerate(complementary_path(self[0], entering, ends, self.rule)):
            self._keep(k, step.before)
            if not self.rule.lexicographic:
                # The order of the rows is part of the state: the naive rule reads it.
                first = seen.setdefault((*step.before.basic, step.entering), k)
                if first < k:
                    self.cycle_start = first
                    break
            if step.leaving is None:
                self.ray = step
            elif k == max_pivots:
                self.cut_short = True
                break
            else:
                self.pivots.append((step.entering, step.leaving))
                tick("pivots", k + 1)
                self.used_epsilon |= bool(step.test.rounds)
        return self

    def _keep(self, k: int, tableau: Tableau) -> None:
        self._latest = (k, tableau)
        if k % self._stride == 0:
            self._kept[k] = tableau
        if len(self._kept) > _CHECKPOINTS:
            self._stride *= 2
            self._kept = {i: t for i, t in self._kept.items() if i % self._stride == 0}

    def __getitem__(self, k: int) -> Tableau:
        """The tableau after k pivots. A pivot undoes itself, so the walk can go either way."""
        at, tableau = min([self._latest, *self._kept.items()], key=lambda kept: abs(kept[0] - k))
        for entering, leaving in self.pivots[at:k]:
            tableau = tableau.pivot(entering, leaving)
        for entering, leaving in reversed(self.pivots[k:at]):
            tableau = tableau.pivot(leaving, entering)
        self._latest = (k, tableau)
        return tableau

    @property
    def last(self) -> Tableau:
        return self[len(self.pivots)]

    def step(self, k: int) -> Step | None:
        """The step taken from the tableau after k pivots, if there was one."""
        if k == len(self.pivots):
            return self.ray
        return Step.of(self[k], self.pivots[k][0], self.rule)


class OnDemand(Sequence[T]):
    """A sequence whose items are made when they are asked for."""

    def __init__(self, length: int, make: Callable[[int], T]) -> None:
        self._length, self._make = length, make

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        if isinstance(index, slice):
            return [self._make(k) for k in range(self._length)[index]]
        if not -self._length <= index < self._length:
            raise IndexError(f"The index is {index}; expected 0 to {self._length - 1}.")
        return self._make(index % self._length)

    def __repr__(self) -> str:
        return f"<{self._length} items, made on demand>"
