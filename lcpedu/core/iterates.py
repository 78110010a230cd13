"""The run of a float method: its iterates, and the ways in which it can end."""

from __future__ import annotations

import copy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from . import floats
from .floats import Array
from .result import FloatResult, Status

_KEPT_FLOATS = 10_000_000


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class IterativeRun(FloatResult):
    """A float run with its iterates: the start in row 0, then one row for each iteration.

    A run too large to keep them all keeps evenly spaced ones and the last; `kept` gives the
    iteration of each row. `residuals` always has an entry for every iteration.
    """

    iterates: Array
    kept: tuple[int, ...]
    residuals: Array


class History:
    """Collects iterates, and thins them out rather than fill the memory."""

    def __init__(self, start: Array) -> None:
        self.iterations = 0
        self.last = np.array(start)
        self._rows = {0: self.last}
        self._stride = 1
        self._room = max(4, _KEPT_FLOATS // start.size)

    def add(self, z: Array) -> None:
        self.iterations += 1
        self.last = np.array(z)
        if self.iterations % self._stride == 0:
            self._rows[self.iterations] = self.last
        if len(self._rows) > self._room:
            self._stride *= 2
            self._rows = {k: row for k, row in self._rows.items() if k % self._stride == 0}

    def so_far(self) -> History:
        """A copy that later iterates leave as it is."""
        frozen = copy.copy(self)
        frozen._rows = dict(self._rows)
        return frozen

    @property
    def kept(self) -> tuple[int, ...]:
        return tuple(self._rows | {self.iterations: self.last})

    @property
    def rows(self) -> Array:
        return floats.frozen(list((self._rows | {self.iterations: self.last}).values()))


class Ending(NamedTuple):
    """Why a loop stopped. `what` completes the sentence "Stopped after k iterations: …"."""

    status: Status
    what: str = ""


class Breakdown(Exception):
    """Raised inside a method that cannot take its next step."""

    def __init__(self, ending: Ending) -> None:
        self.ending = ending


CONVERGED = Ending(Status.SOLVED)
OUT_OF_ITERATIONS = Ending(Status.ITERATION_LIMIT, "that is the limit, and it has not converged")
RAN_AWAY = Ending(Status.DIVERGED, "the iterates grow without bound")
