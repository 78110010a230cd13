"""Successive projection on convex sets (Murty, exercise 9.5)."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import entries, floats, spelling
from ..floats import Array
from ..iterates import CONVERGED, OUT_OF_ITERATIONS, IterativeRun
from ..result import Status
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
        return x - max(0, self.a @ x - self.b) / (self.a @ self.a) * self.a


class Ball:
    """The x within `radius` of `centre`. Calling it projects a point on it."""

    def __init__(self, centre: Any, radius: Any) -> None:
        self.centre, self.radius = (
            floats.vector(centre, "centre"),
            entries.positive(radius, "radius"),
        )

    def __call__(self, x: Array) -> Array:
        entries.require_length("The point", len(x), len(self.centre))
        distance = np.linalg.norm(x - self.centre)
        return (
            x
            if distance <= self.radius
            else self.centre + (x - self.centre) * self.radius / distance
        )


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
    chosen: list[int] = []

    def distances(x: Array) -> Array:
        return np.array([np.linalg.norm(project(x) - x) for project in sets])

    def points(x: Array) -> Iterator[Array]:
        for r in itertools.count():
            chosen.append(r % len(sets) if cyclic else int(distances(x).argmax()))
            x = np.asarray(sets[chosen[-1]](x), float)
            yield x

    # Distances count relative to the size of the scene, as seen from the start and from 0.
    unit = float(max(abs(first).max(), distances(first).max(), distances(0 * first).max())) or 1.0
    history, residuals, ending = iterate(
        first, points(first), lambda x: distances(x).max() / unit,
        unit=unit, tol=entries.positive(tol, "tol"), phases=len(sets) if cyclic else 1,
        max_iterations=entries.whole(max_iterations, "max_iterations"),
    )  # fmt: skip
    after = f"after {spelling.count(history.iterations, 'projection')}"
    if ending == CONVERGED:
        message = f"Solved {after}: the point lies in every set."
    elif ending == OUT_OF_ITERATIONS:
        message = f"Stopped {after}, the limit. The sets meet at a narrow angle, or not at all."
    elif residuals[-1] > 1e-9:
        ending = ending._replace(status=Status.DIVERGED)
        message = (
            f"Diverged {after}: the same points keep coming back, so the sets have none in common."
        )
    else:
        message = f"Stopped {after}: {ending.what}."
    return ProjectionRun(
        status=ending.status,
        message=message,
        iterations=history.iterations,
        z=floats.frozen(history.last),
        w=floats.frozen(distances(history.last)),
        iterates=history.rows,
        kept=history.kept,
        residuals=floats.frozen(np.multiply(residuals, unit)),
        sets=sets,
        chosen=tuple(chosen[: history.iterations]),
    )
