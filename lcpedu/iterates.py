"""The run of a float method, and how its ending becomes a status."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from . import floats, spelling
from .floats import Array
from .hypotheses import infeasibility_certificate
from .problem import LCP
from .result import FloatResult, Status, is_solution

# Iterates this many times their natural size are not coming back.
RUNAWAY = 1e12
# However loose a stopping rule is, `solved` means at least this much.
LOOSEST = 1e-2
_CLEAR = 1e-12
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


def has_run_away(z: Array, unit: float) -> bool:
    return not abs(z).max() < RUNAWAY * unit


def verdict(
    problem: LCP,
    history: History,
    ending: Ending,
    *,
    tol: float,
    causes: Callable[[], list[str]],
    noun: str = "iteration",
    keep_diverged: bool = False,
    z: Array | None = None,
) -> dict[str, Any]:
    """The fields that all float runs share. `causes()` lists the hypotheses that fail.

    A method that iterates on something else than z passes the z that it has reached.
    """
    z = floats.frozen(history.last if z is None else z)
    after = f"after {spelling.count(history.iterations, noun)}"
    status, certificate = ending.status, None
    # A run that broke off can still stand on a solution, but then it has to be a clear one.
    if is_solution(problem, z, min(tol, LOOSEST if ending == CONVERGED else _CLEAR)):
        status, message = Status.SOLVED, f"Solved {after}."
    else:
        if status == Status.SOLVED:
            ending = Ending(Status.NUMERICAL_FAILURE, "the point reached is no solution")
            status = ending.status
        verb = "Diverged" if status == Status.DIVERGED else "Stopped"
        message, reasons = f"{verb} {after}: {ending.what}.", causes()
        if (v := infeasibility_certificate(problem)) is not None:
            reasons = [*reasons, "the problem is infeasible: no z ≥ 0 has q + Mz ≥ 0"]
            if not (keep_diverged and status == Status.DIVERGED):
                status, certificate = Status.INFEASIBLE, v
        if reasons:
            message += f" Note that {spelling.series(reasons)}."
    return {
        "problem": problem,
        "status": status,
        "message": message,
        "iterations": history.iterations,
        "z": z,
        "w": floats.frozen(problem._floats.w(z)),
        "certificate": certificate,
        "iterates": history.rows,
        "kept": history.kept,
    }
