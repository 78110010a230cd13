"""The horizontal LCP of the notes' exercises: an LCP with equations and their free multipliers."""

from functools import cached_property
from typing import Any

import numpy as np

from ..core import entries, exact
from ..core.display import Shown
from ..core.floats import Array
from ..core.problem import LCP, numbered


class HorizontalLCP(Shown):
    """Find x ≥ 0 and a free z with y = Mx + Gᵀz + q ≥ 0, Gx = h and xᵀy = 0.

    `interior_point` solves it as it stands.

    >>> import lcpedu
    >>> run = lcpedu.interior_point(HorizontalLCP([[2, 0], [0, 2]], [0, 0], [[1, 1]], [1]))
    >>> run.x.round(6), run.free.round(6)
    (array([0.5, 0.5]), array([-1.]))
    """

    def __init__(self, M: Any, q: Any, G: Any = None, h: Any = None, *, title: str = "") -> None:
        self._M, self._q = LCP(M, q)._exact
        self.n, self.title = len(self._q), entries.title(title)
        given = G is not None or h is not None
        self._G = entries.shaped(G, "G", None, self.n) if given else ()
        self._h = entries.vector(h, "h", len(self._G)) if given else ()

    def to_lcp(self) -> LCP:
        """The same as a plain LCP, in (x, z⁺, z⁻), which has no interior for a path to use."""
        return self._lcp

    @cached_property
    def _lcp(self) -> LCP:
        k, both = len(self._h), self._G + exact.negated(self._G)
        M = self._M
        if k:
            M = exact.blocks(
                [M, exact.transpose(both)], [exact.negated(both), exact.zeros(2 * k, 2 * k)]
            )
        w, z = (
            [
                *numbered(paired, self.n),
                *(name + sign for sign in "⁺⁻" for name in numbered(free, k)),
            ]
            for paired, free in ("yr", "xz")
        )
        q = self._q + self._h + exact.scaled(-1, self._h)
        return LCP(M, q, w_names=w, z_names=z, title=self.title)

    def _split(self, point: Array) -> Array:
        """(x, z) as a z of the plain LCP."""
        x, z = point[: self.n], point[self.n :]
        return np.concatenate([x, z.clip(0), (-z).clip(0)])

    def __repr__(self) -> str:
        return f"<HorizontalLCP, n = {self.n}, with {len(self._h)} equations>"


def joined(z: Array, n: int) -> tuple[Array, Array]:
    """x and the free z, from a z of the plain LCP."""
    plus, minus = np.split(z[n:], 2)
    return z[:n], plus - minus


def blocks_of(
    problem: HorizontalLCP,
) -> tuple[exact.Matrix, exact.Vector, exact.Matrix, exact.Vector]:
    return problem._M, problem._q, problem._G, problem._h
