"""The run of a rule, and a record of it that stays small however long it gets."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..core import entries, spelling
from ..core.progress import tick
from ..core.result import Status
from .path import Step
from .rule import Stage
from .run import PivotRun
from .tableau import Tableau

MAX_PIVOTS = 100_000
_CHECKPOINTS = 32


def stages(stage: Stage) -> Iterator[Stage]:
    """Pivot as the rule says, until it ends the run."""
    yield stage
    while (step := stage.choice.step) and step.leaving is not None:
        stage = stage.pivot(step.entering, step.leaving)
        yield stage


class Walk:
    """It reads like a `Path`. It keeps a few stages, and pivots on from them to any other."""

    def __init__(self, start: Stage, max_pivots: Any = MAX_PIVOTS) -> None:
        most = None if max_pivots is None else entries.whole(max_pivots, "max_pivots")
        self.pivots: list[tuple[int, int]] = []
        self.cycle_start: int | None = None
        self.used_epsilon, self._kept, stride = False, {0: start}, 1
        seen: dict[object, int] = {}
        for k, stage in enumerate(stages(start)):
            self._latest, self.end, (_, step, status) = (k, stage), stage, stage.choice
            if k % stride == 0:
                self._kept[k] = stage
            if len(self._kept) > _CHECKPOINTS:
                stride *= 2
                self._kept = {i: each for i, each in self._kept.items() if i % stride == 0}
            # The order of the rows is part of the state: a naive rule reads it.
            first = (
                k
                if stage.rule.ties.lexicographic
                else seen.setdefault((stage.tableau.basic, stage.rule), k)
            )
            if status or first < k or k == most:
                self.status = status or (Status.CYCLED if first < k else Status.ITERATION_LIMIT)
                self.cycle_start = first if first < k else None
                break
            assert step and step.leaving is not None
            self.pivots.append((step.entering, step.leaving))
            self.used_epsilon |= bool(step.test.rounds)
            tick("pivots", k + 1)

    def stage(self, k: int) -> Stage:
        at, stage = max(
            (x for x in (self._latest, *self._kept.items()) if x[0] <= k), key=lambda x: x[0]
        )
        for pivot in self.pivots[at:k]:
            stage = stage.pivot(*pivot)
        self._latest = k, stage
        return stage

    def __getitem__(self, k: int) -> Tableau:
        return self.stage(k).shown

    def step(self, k: int) -> Step | None:
        """The step taken from the tableau after k pivots, if there was one."""
        _, step, status = self.stage(k).choice
        return step if k < len(self.pivots) or status else None

    @property
    def unfinished(self) -> str:
        """Why it has stopped, if the rule had not ended it."""
        after, start = f"after {spelling.count(len(self.pivots), 'pivot')}", self.cycle_start
        if start is not None:
            earlier = f"the one after {start}" if start else "the first one"
            return (
                f"Cycled: the dictionary {after} is {earlier} again, "
                f"so the same {len(self.pivots) - start} pivots would repeat for ever."
            )
        return f"Stopped {after}, the limit set by max_pivots." * (
            self.status == Status.ITERATION_LIMIT
        )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RuleRun(PivotRun):
    """Every pivot and dictionary of a rule's run."""

    _path: Any

    @property
    def cycle(self) -> list[tuple[str, str]] | None:
        """The pivots that would repeat for ever, if the run cycled."""
        start = self._path.cycle_start
        return None if start is None else self.pivots[start:]


def walk_of(run: RuleRun) -> Walk:
    return run._path
