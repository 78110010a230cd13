"""Successive projection on convex sets (Murty, exercise 9.5)."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core import entries, floats, spelling
from ..core.floats import Array
from ..core.iterates import CONVERGED, OUT_OF_ITERATIONS, RAN_AWAY, Ending, History, IterativeRun
from ..core.result import Status
from .fixed_point import iterate

RULES = ("cyclic", "most-violated")
Projection = Callable[[Array], Any]


class HalfSpace:
    """The x with aᵀx ≤ b. Calling it projects a point on it."""

    def __init__(self, a: Any, b: Any) -> None:
        self.a, (self.b,) = floats.vector(a, "a"), floats.vector([b], "b")
        if not self.a.any():
            raise ValueError("a is zero; expected a vector with a nonzero entry.")

    def __call__(self, x: Array) -> Array:
        entries.require_length("The point", len(x), len(self.a))
        # By a power of 2, so that aᵀa neither overflows nor rounds differently.
        power = -math.frexp(abs(self.a).max())[1]
        a, b = np.ldexp(self.a, power), np.ldexp(self.b, power)
        return x - max(0, a @ x - b) / (a @ a) * a


class Ball:
    """The x within `radius` of `centre`. Calling it projects a point on it."""

    def __init__(self, centre: Any, radius: Any) -> None:
        self.centre, self.radius = (
            floats.vector(centre, "centre"),
            entries.positive(radius, "radius"),
        )

    def __call__(self, x: Array) -> Array:
        entries.require_length("The point", len(x), len(self.centre))
        distance = math.hypot(*(x - self.centre))
        return (
            x
            if distance <= self.radius
            else self.centre + (x - self.centre) * self.radius / distance
        )


def _distance(project: Projection, x: Array) -> float:
    image = project(x)
    if isinstance(project, HalfSpace):
        # Far from 0, a short step is lost in rounding, and the image is x itself.
        return max(0, project.a @ x - project.b) / math.hypot(*project.a)
    return math.hypot(*(image - x))


def projections(sets: Sequence[Projection], x: Array, cyclic: bool) -> Iterator[tuple[int, Array]]:
    """Which set is next, in turn or the farthest, and the point projected on it."""
    for r in itertools.count():
        i = r % len(sets) if cyclic else int(np.argmax([_distance(each, x) for each in sets]))
        x = np.asarray(sets[i](x), float)
        yield i, x


class _Scene:
    """The sets, each with a length of its own that an error is set beside, wherever a run starts."""

    def __init__(self, sets: tuple[Projection, ...], start: Array) -> None:
        self.sets = sets
        self.size = max(abs(start).max(), *self.distances(start), *self.distances(0 * start)) or 1.0
        lengths = np.array([self._length(project, 0 * start) for project in sets])
        shortest = lengths.min(where=lengths > 0, initial=self.size)
        self._units = np.where(lengths > 0, lengths, shortest).clip(max=self.size)
        self._refused = math.inf

    @staticmethod
    def _length(project: Projection, origin: Array) -> float:
        if isinstance(project, HalfSpace):
            return abs(project.b) / math.hypot(*project.a)
        if isinstance(project, Ball):
            return project.radius
        return min(1.0, _distance(project, origin))

    def distances(self, x: Array) -> Array:
        return np.array([_distance(project, x) for project in self.sets])

    def residual(self, x: Array) -> float:
        rounding = np.minimum(1e-15 * abs(x).max(), 1e-3 * self._units)
        return float(((self.distances(x) - rounding).clip(0) / self._units).max())

    def closes_in(self, x: Array, cycles: int) -> bool:
        """Whether more projections go on shrinking the distance, as across a gap they cannot."""
        if self.residual(x) >= self._refused:
            return False
        found = []
        for _ in range(2):
            for project in self.sets * cycles if self.residual(x) else ():
                x = np.asarray(project(x), float)
            found.append(self.residual(x))
        if found[1] <= max(0.9 * found[0], 1e-14):
            return True
        self._refused = found[1] / 2
        return False


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ProjectionRun(IterativeRun):
    """There is no LCP here: `problem` is None, `z` is the point and `w` its distance to each set.

    `chosen` holds the index of the set of each projection, and `residuals` the largest distance.
    """

    problem: Any = None
    sets: tuple[Projection, ...]
    chosen: tuple[int, ...]

    @property
    def x(self) -> Array:
        return self.z


@np.errstate(all="ignore")
def successive_projection(
    sets: Sequence[Projection],
    start: Any,
    *,
    rule: str = "cyclic",
    tol: float = 1e-8,
    max_iterations: int = 10_000,
) -> ProjectionRun:
    """Find a point common to convex sets, by projecting on each in turn or on the farthest.

    A set is a `HalfSpace`, a `Ball`, or any function that projects a point on a convex set.

    >>> successive_projection([HalfSpace([1, 0], 0), Ball([0, 0], 1)], [2, 3]).x
    array([0., 1.])
    """
    sets, first = (
        tuple(entries.listed(sets, "sets", "a list of convex sets")),
        floats.vector(start, "the start"),
    )
    if not sets or not len(first) or not all(map(callable, sets)):
        raise ValueError(
            "sets and start must not be empty; expected each set to be a HalfSpace, a Ball or a function."
        )
    cyclic = entries.choice(rule, "rule", RULES) == "cyclic"
    scene = _Scene(sets, first)
    chosen: list[int] = []
    farthest = [scene.distances(first).max()]

    def recorded() -> Iterator[Array]:
        for i, x in projections(sets, first, cyclic):
            chosen.append(i)
            farthest.append(scene.distances(x).max())
            yield x

    history, _, ending = iterate(
        first, recorded(), scene.residual,
        lambda x: scene.closes_in(x, 4 + len(chosen) // len(sets)),
        unit=scene.size, tol=entries.positive(tol, "tol"), phases=len(sets) if cyclic else 1,
        max_iterations=entries.whole(max_iterations, "max_iterations"),
    )  # fmt: skip
    status, message = _verdict(history, ending, farthest[-1])
    return ProjectionRun(
        status=status,
        message=message,
        iterations=history.iterations,
        z=floats.frozen(history.last),
        w=floats.frozen(scene.distances(history.last)),
        iterates=history.rows,
        kept=history.kept,
        residuals=floats.frozen(farthest[: history.iterations + 1]),
        sets=sets,
        chosen=tuple(chosen[: history.iterations]),
    )


def _verdict(history: History, ending: Ending, distance: float) -> tuple[Status, str]:
    after = f"after {spelling.count(history.iterations, 'projection')}"
    if ending == CONVERGED:
        return ending.status, f"Solved {after}: the point lies in every set."
    if ending == OUT_OF_ITERATIONS:
        what = "The sets meet at a narrow angle, or not at all."
        return ending.status, f"Stopped {after}, the limit. {what}"
    if ending != RAN_AWAY and distance > 1e-13 * abs(history.last).max():
        what = "the same points keep coming back, so the sets have none in common"
        return Status.DIVERGED, f"Diverged {after}: {what}."
    return ending.status, f"Stopped {after}: {ending.what}."
