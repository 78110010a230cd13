"""A projected sweep in fractions, an entry at a time, as it is done by hand."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..core import exact
from ..core.exact import ONE, ZERO, Vector
from ..core.problem import LCP, exact_data
from .sweep import direction

# Longer fractions are rounded, or thousands of sweeps would never end.
_FINEST = 10**40


class ExactSweep(NamedTuple):
    problem: LCP
    scheme: str
    omega: Fraction = ONE
    lam: Fraction = ONE

    def order(self, k: int) -> range:
        """Of the entries in sweep k, which counts from 1."""
        return range(self.problem.n)[:: direction(self.scheme, k - 1) or 1]

    def step(self, j: int, z: Sequence[Fraction]) -> Fraction:
        """The change in zⱼ that makes wⱼ zero."""
        M, q = exact_data(self.problem)
        return -(q[j] + exact.dot(M[j], z)) / (M[j][j] if M[j][j] > 0 else ONE)

    def moved(self, old: Fraction, step: Fraction) -> Fraction:
        x = self.lam * max(ZERO, old + self.omega * step) + (1 - self.lam) * old
        return x if x.denominator < _FINEST else Fraction(round(x * _FINEST), _FINEST)

    def entry(self, j: int, old: Sequence[Fraction], new: Sequence[Fraction]) -> Fraction:
        """`new` is `old` with the entries that this sweep has already changed."""
        return self.moved(old[j], self.step(j, old if self.scheme == "jacobi" else new))

    def sweep(self, k: int, old: Sequence[Fraction]) -> Vector:
        new = list(old)
        for j in self.order(k):
            new[j] = self.entry(j, old, new)
        return tuple(new)
