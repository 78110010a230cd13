"""Bodies that touch with friction. Each time step is one LCP, whose matrix is copositive.

At each contact the unknowns are the normal impulse p, the friction impulses f and b (forwards and
back) and the sliding speed s. With the new velocity v, their partners are

    g = gap/h + normal·v,   u = s + tangent·v,   d = s − tangent·v,   r = µp − f − b.
"""

from __future__ import annotations

import copy
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from ..core import entries, exact, floats, spelling
from ..core.display import Shown
from ..core.exact import ONE, ZERO, Vector
from ..core.floats import Array
from ..core.problem import LCP, numbered
from ..core.progress import tick
from ..pivoting.lemke import lemke
from .model_result import ModelResult, inherited

GRAVITY, TIME_STEP = 10, Fraction(1, 25)
MAX_DISCS, MAX_STEPS = 8, 10_000
# Discs keep this far apart, so that rounding their normals never lets them overlap.
_SKIN = 2e-4


class Contact(NamedTuple):
    gap: Fraction
    normal: Vector
    tangent: Vector


def contact_lcp(
    contacts: Sequence[Contact], lightness: Vector, free: Vector, mu: Fraction, title: str
) -> LCP:
    """`free` is the velocity after a step with no contact, and `lightness` has the inverse masses."""
    k = len(contacts)
    J = _jacobian(contacts)
    A = exact.product(
        J, exact.transpose(tuple(tuple(a * b for a, b in zip(row, lightness)) for row in J))
    )
    eye, none = tuple(exact.unit(i, k) for i in range(k)), exact.zeros(k, k)
    limits = [
        tuple(exact.scaled(mu, row) for row in eye),
        exact.negated(eye),
        exact.negated(eye),
        none,
    ]
    M = exact.blocks([A, none + eye + eye], limits)
    q = exact.plus(
        exact.times(J, free), [*(c.gap / TIME_STEP for c in contacts), *[ZERO] * (2 * k)]
    )
    w, z = (
        [name for letter in letters for name in numbered(letter, k)] for letters in ("gudr", "pfbs")
    )
    return LCP(M, q + (ZERO,) * k, w_names=w, z_names=z, title=title)


def _jacobian(contacts: Sequence[Contact]) -> exact.Matrix:
    tangents = tuple(c.tangent for c in contacts)
    return (*(c.normal for c in contacts), *tangents, *exact.negated(tangents))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ContactResult(ModelResult):
    """`z` has the impulses of one time step, and `after` is the model at its end."""

    after: Any


class Bodies(Shown):
    """A subclass gives its `_lightness`, its `_pull` and its `_contacts`."""

    _position: Vector
    _velocity: Vector
    _lightness: Vector
    _pull: Vector

    def __init__(self, friction: Any, title: str) -> None:
        self._mu, self.title, self._steps = (
            entries.number(friction, "friction"),
            entries.title(title),
            0,
        )
        if self._mu < 0:
            raise ValueError(f"friction is {spelling.number(self._mu)}; expected 0 or more.")

    @property
    def friction(self) -> float:
        return float(self._mu)

    @property
    def time(self) -> float:
        return float(self._steps * TIME_STEP)

    @property
    def energy(self) -> float:
        """Kinetic and potential. No step raises it."""
        kinetic = sum((v * v / w for v, w in zip(self._velocity, self._lightness)), ZERO) / 2
        return float(kinetic - exact.dot(self._pull, self._position))

    def _contacts(self) -> list[Contact]:
        raise NotImplementedError

    def _rounded(self, values: Vector) -> Vector:
        return values

    @cached_property
    def _solved(self) -> ContactResult:
        """Only the contacts that the step would otherwise close are in the LCP."""
        free, every = (
            exact.plus(self._velocity, exact.scaled(TIME_STEP, self._pull)),
            self._contacts(),
        )
        nearest = min(every, key=lambda c: c.gap)
        chosen = [c for c in every if c.gap + TIME_STEP * exact.dot(c.normal, free) <= 0] or [
            nearest
        ]
        while True:
            run = lemke(contact_lcp(chosen, self._lightness, free, self._mu, self.title))
            assert run._z, "Lemke's method solves every LCP of this form"
            push = exact.blend(run._z[: 3 * len(chosen)], _jacobian(chosen))
            velocity = exact.plus(free, (a * b for a, b in zip(push, self._lightness)))
            if not (
                closing := [
                    c for c in every if c.gap + TIME_STEP * exact.dot(c.normal, velocity) < 0
                ]
            ):
                break
            chosen += closing
        after = copy.copy(self)
        after._velocity, after._steps = self._rounded(velocity), self._steps + 1
        after._position = exact.plus(self._position, exact.scaled(TIME_STEP, after._velocity))
        touching = sum(map(bool, run._z[: len(chosen)]))
        after_pivots = f"Solved after {spelling.count(run.iterations, 'pivot')}"
        where = f"impulses at {spelling.count(touching, 'contact')}" if touching else "no impulse"
        message = f"{after_pivots}, with {where}."
        return ContactResult(**inherited(run, run), model=self, message=message, after=after)

    def to_lcp(self) -> LCP:
        """The LCP of the next time step."""
        return self._solved.problem

    def solve(self) -> ContactResult:
        """One time step of 1/25 s, by Lemke's method."""
        return self._solved

    def simulate(self, steps: int) -> list[Self]:
        """The model now, and after each of so many time steps."""
        if entries.whole(steps, "steps") > MAX_STEPS:
            raise ValueError(f"steps is {steps}; expected at most {MAX_STEPS:,}.")
        states = [self]
        for k in range(steps):
            tick("time steps", k, steps)
            states.append(states[-1].solve().after)
        return states


class Block(Bodies):
    """A block of mass 1 on a slope of `angle` degrees, moving down it at `speed`.

    >>> Block(angle=20, friction=0.5).sticks, Block(angle=30, friction=0.5).sticks
    (True, False)
    """

    def __init__(
        self, angle: Any = 25, friction: Any = 0.5, *, speed: Any = 0, title: str = ""
    ) -> None:
        super().__init__(friction, title)
        self.angle = entries.to_float(entries.number(angle, "angle"), "angle")
        if not 0 <= self.angle <= 85:
            raise ValueError(f"angle is {self.angle:g}; expected 0 to 85 degrees.")
        # Six decimals, or more where rounding would carry tan θ across µ.
        tangent = round(Fraction(math.tan(math.radians(self.angle))), 14)
        pressure = round(Fraction(GRAVITY * math.cos(math.radians(self.angle))), 6)
        pull = next(
            x
            for k in range(6, 21)
            if ((x := round(tangent * pressure, k)) <= self._mu * pressure) == (tangent <= self._mu)
        )
        self._pull, self._lightness = (pull, -pressure), (ONE, ONE)
        self._position, self._velocity = (ZERO, ZERO), (entries.number(speed, "speed"), ZERO)

    def _contacts(self) -> list[Contact]:
        return [Contact(self._position[1], (ZERO, ONE), (ONE, ZERO))]

    @property
    def distance(self) -> float:
        """How far down the slope it has come."""
        return float(self._position[0])

    @property
    def speed(self) -> float:
        return float(self._velocity[0])

    @property
    def sticks(self) -> bool:
        """Whether it is at rest after the next step."""
        return not self.solve().after.speed

    def __repr__(self) -> str:
        return f"<Block at {self.angle:g}°, µ = {self.friction:g}>"


class Discs(Bodies):
    """Discs of mass 1 and radius ½, let go from rest in a box that stands on 0 ≤ x ≤ `width`.

    >>> print(Discs([[1, 2]]).simulate(20)[-1].centres.round(3))
    [[1.  0.5]]
    """

    radius = 0.5

    def __init__(
        self, centres: Any = None, friction: Any = 0.5, *, width: Any = 2.5, title: str = ""
    ) -> None:
        super().__init__(friction, title)
        points = entries.shaped(
            [[0.6, 0.7], [1.8, 1.2], [1.1, 2.2], [1.9, 3.3]] if centres is None else centres,
            "centres",
            None,
            2,
        )
        if len(points) > MAX_DISCS:
            raise ValueError(f"centres has {len(points)} discs; expected at most {MAX_DISCS}.")
        self.width = entries.positive(width, "width", at_most=1000)
        # A disc has x, y and the arc through which its rim has turned.
        self._position = tuple(a for x, y in points for a in (x, y, ZERO))
        self._velocity, self._lightness = (
            (ZERO,) * len(self._position),
            (ONE, ONE, 2 * ONE) * len(points),
        )
        self._pull = (ZERO, -GRAVITY * ONE, ZERO) * len(points)
        for i, j, gap, _ in self._pairs():
            if gap < -1e-9:
                other = "the box" if j is None else f"disc {j + 1}"
                raise ValueError(f"Disc {i + 1} overlaps {other}; expected them apart.")

    @property
    def centres(self) -> Array:
        return floats.frozen(np.array(self._position, float).reshape(-1, 3)[:, :2])

    @property
    def angles(self) -> Array:
        """How far each has turned anticlockwise, in radians."""
        return floats.frozen(np.array(self._position[2::3], float) / self.radius)

    def _pairs(self) -> list[tuple[int, int | None, float, Sequence[float]]]:
        """Disc i, the other disc or a wall, their gap, and the normal that points to i."""
        found: list[tuple[int, int | None, float, Sequence[float]]] = []
        for i, (x, y) in enumerate(centres := self.centres.tolist()):
            walls = (y, (0, 1)), (x, (1, 0)), (self.width - x, (-1, 0))
            found += [(i, None, distance - self.radius, normal) for distance, normal in walls]
        for (i, a), (j, b) in itertools.combinations(enumerate(centres), 2):
            distance = math.dist(a, b)
            found.append(
                (
                    i,
                    j,
                    distance - 2 * self.radius,
                    [(s - t) / (distance or 1) for s, t in zip(a, b)],
                )
            )
        return found

    def _contacts(self) -> list[Contact]:
        def row(*parts: tuple[int | None, Vector]) -> Vector:
            given = dict(parts)
            return tuple(
                a for k in range(len(self._position) // 3) for a in given.get(k, (ZERO,) * 3)
            )

        found = []
        for i, j, gap, normal in self._pairs():
            x, y = (round(Fraction(a), 4) for a in normal)
            room = Fraction(math.floor(max(gap - _SKIN * (j is not None), 0) * 10**5), 10**5)
            found.append(
                Contact(
                    room,
                    row((i, (x, y, ZERO)), (j, (-x, -y, ZERO))),
                    row((i, (-y, x, -ONE)), (j, (y, -x, -ONE))),
                )
            )
        return found

    def _rounded(self, values: Vector) -> Vector:
        """Otherwise the fractions would grow with every step."""
        return tuple(Fraction(math.trunc(v * 10**7), 10**7) for v in values)

    def __repr__(self) -> str:
        return f"<{spelling.count(len(self.centres), 'disc')}, µ = {self.friction:g}>"
