"""The one sweep: Murty's scheme (9.9), which Jacobi, SOR and their QP and box forms all are.

    z ← λ·P(z − ωE(Mz + q + K(z_new − z))) + (1 − λ)·z

P clips to the bounds on z. With K the lower or upper triangle of M, the K term just means
"use each new zⱼ at once".
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ..core import floats
from ..core.floats import Array

# The directions that successive sweeps take; 0 moves every coordinate together.
SCHEMES = {"jacobi": (0,), "forward": (1,), "backward": (-1,), "symmetric": (1, -1)}
# Below this many nonzeros, loading the compiler costs more than it saves.
_WORTH_COMPILING = 20_000


def direction(scheme: str, iteration: int) -> int:
    return SCHEMES[scheme][iteration % len(SCHEMES[scheme])]


def default_scaling(M: Any) -> Array:
    """The diagonal of E as in (9.33): 1/Mⱼⱼ, or 1 where Mⱼⱼ is not positive."""
    diagonal = M.diagonal()
    for j in np.flatnonzero((diagonal > 0) & (diagonal < 1e-308))[:1]:
        raise ValueError(
            f"The diagonal of M has {diagonal[j]:.3g} in row {j + 1}, too small to divide by in "
            "floats; rescale the problem, or use an exact method."
        )
    return 1 / np.where(diagonal > 0, diagonal, 1)


@dataclass(frozen=True, eq=False)
class Sweep:
    """`steps` is the diagonal of ωE. The first `bounded` entries of z are kept ≥ 0, or all are.

    For a dense M, z may have several columns, each an independent run with its own steps.
    """

    M: Any
    q: Array
    steps: Array
    lam: float = 1.0
    bounded: int | None = None
    upper: Array | None = None

    def __call__(self, z: Array, way: int) -> None:
        """Update z in place, forwards (1), backwards (−1) or all at once (0)."""
        n = len(z)
        bounded = n if self.bounded is None else self.bounded
        if way == 0:
            target = z - self.steps * (self.M @ z + self.q)
            target[:bounded] = np.maximum(target[:bounded], 0)
            self._move(z, ..., target)
        elif floats.is_sparse(self.M):
            self.rows(z, z, way)
        else:
            for j in range(n)[::way]:
                target = z[j] - self.steps[j] * (self.M[j] @ z + self.q[j])
                self._move(z, j, np.maximum(target, 0) if j < bounded else target)

    def _move(self, z: Array, j: Any, target: Any) -> None:
        if self.upper is not None:
            target = np.minimum(target, self.upper[j])
        z[j] = self.lam * target + (1 - self.lam) * z[j]

    def rows(self, z: Array, y: Array, way: int, feedback: Array | None = None) -> None:
        """The sparse sweep, with wⱼ = qⱼ + Mⱼ·y. Usually y is z itself.

        For a matrix F·Gᵀ that must not be formed, M is F and y is Gᵀz. `feedback` then holds G,
        on the pattern of F, and keeps y up to date.
        """
        M, nothing = self.M, np.empty(0)
        arrays = [M.indptr, M.indices, M.data, self.q, self.steps, z, y]
        arrays += [nothing if x is None else x for x in (feedback, self.upper)]
        compiled = M.nnz > _WORTH_COMPILING and _compiled()
        # Python reads a memoryview three times faster than an array.
        given: list[Any] = arrays if compiled else [x.data for x in arrays]
        given += [self.lam, len(z) if self.bounded is None else self.bounded, way]
        (compiled or _rows)(*given)

    def repeated(self, start: Array, scheme: str) -> Iterator[Array]:
        z, r = start.copy(), 0
        while True:
            self(z, direction(scheme, r))
            r += 1
            yield z


def _rows(
    starts: Any, columns: Any, values: Any, q: Any, steps: Any, z: Any, y: Any,
    feedback: Any, upper: Any, lam: float, bounded: int, way: int,
) -> None:  # fmt: skip
    n = len(z)
    for i in range(n):
        j = i if way > 0 else n - 1 - i
        w = q[j]
        for k in range(starts[j], starts[j + 1]):
            w += values[k] * y[columns[k]]
        new = z[j] - steps[j] * w
        if j < bounded and new < 0:
            new = 0.0
        if len(upper) and new > upper[j]:
            new = upper[j]
        if lam != 1:
            new = lam * new + (1 - lam) * z[j]
        if len(feedback):
            for k in range(starts[j], starts[j + 1]):
                y[columns[k]] += feedback[k] * (new - z[j])
        z[j] = new


@cache
def _compiled() -> Callable[..., None] | None:
    """The same loop through numba, if the extra `fast` is installed."""
    try:
        import numba
    except ImportError:
        return None
    return numba.njit(nogil=True)(_rows)
