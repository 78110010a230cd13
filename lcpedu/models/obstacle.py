"""A membrane pressed down on an obstacle: a large sparse LCP."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..core import entries, floats
from ..core.display import Shown
from ..core.floats import Array
from ..core.problem import LCP
from ..iterative.relaxation import RelaxationRun
from ..iterative.sor import sor

_MOST_POINTS = 16_000_000


def _two_hills(*axes: Array) -> Array:
    def hill(height: float, steepness: float, *centre: float) -> Any:
        return height - steepness * sum((x - c) ** 2 for x, c in zip(axes, centre))

    return np.maximum(hill(0.3, 8, 0.3, 0.35), hill(0.2, 6, 0.72, 0.68))


class Obstacle(Shown):
    """The unit interval or square, with `points` inner grid points along each side.

    The membrane u is held at 0 on the rim and pressed down by `load`. z = u − height is its
    clearance, and w = −Δu + load the push of the obstacle. `height(x)` or `height(x, y)` takes
    arrays, and defaults to two hills.

    >>> model = Obstacle(9, height=lambda x: 0 * x - 1, load=8)
    >>> print(model.membrane(model.solve().z)[4].round(6))
    -1.0
    """

    def __init__(
        self,
        points: int = 60,
        dimensions: int = 1,
        *,
        height: Callable[..., Any] = _two_hills,
        load: Any = 1,
        title: str = "",
    ) -> None:
        self.points = entries.whole(points, "points", least=1)
        self.dimensions, self.title = (
            entries.whole(dimensions, "dimensions", least=1),
            entries.title(title),
        )
        if dimensions > 2:
            raise ValueError(f"dimensions is {dimensions}; expected 1 or 2.")
        if self.points**dimensions > _MOST_POINTS:
            raise ValueError(
                f"points is {points}; expected at most {_MOST_POINTS:,} in the whole grid."
            )
        (self._load,) = floats.vector([load], "load")
        self._axis = np.arange(1, self.points + 1) / (self.points + 1)
        grid = np.meshgrid(*[self._axis] * dimensions)
        heights = np.broadcast_to(np.asarray(height(*grid), float), grid[0].shape)
        self._heights = floats.vector(heights.ravel(), "height")

    @cached_property
    def _lcp(self) -> LCP:
        from scipy import sparse

        k = self.points
        M = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(k, k))
        M = (M if self.dimensions == 1 else sparse.kronsum(M, M)).tocsr()
        return LCP(M, M @ self._heights + self._load / (k + 1) ** 2, title=self.title)

    def to_lcp(self) -> LCP:
        """M is the sparse matrix of second differences."""
        return self._lcp

    @property
    def best_omega(self) -> float:
        """The best ω for a membrane that touches nothing. Contact lowers it a little."""
        return float(2 / (1 + np.sin(np.pi / (self.points + 1))))

    def solve(self, *, omega: Any = None, **options: Any) -> RelaxationRun:
        """By `sor`, which takes the other options."""
        return sor(self._lcp, omega=self.best_omega if omega is None else omega, **options)

    def membrane(self, z: Any) -> Array:
        """The height of the membrane on the grid."""
        clearance = floats.vector(z, "z", len(self._heights))
        return (clearance + self._heights).reshape((self.points,) * self.dimensions)

    def __repr__(self) -> str:
        return f"<Obstacle on {'×'.join([str(self.points)] * self.dimensions)} points>"


class Ground(NamedTuple):
    axis: Array
    heights: Array
    load: float


def ground_of(model: Obstacle) -> Ground:
    return Ground(model._axis, model._heights, model._load)
