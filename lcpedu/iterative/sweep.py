"""The one sweep: Murty's scheme (9.9), which Jacobi, SOR and symmetric SOR all are.

    z ← λ·(z − ωE(Mz + q + K(z_new − z)))⁺ + (1 − λ)·z

With K the lower or upper triangle of M, the K term just means "use each new zⱼ at once".
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import floats
from ..floats import Array

# The directions that successive sweeps take; 0 moves every coordinate together.
SCHEMES = {"jacobi": (0,), "forward": (1,), "backward": (-1,), "symmetric": (1, -1)}


def direction(scheme: str, iteration: int) -> int:
    return SCHEMES[scheme][iteration % len(SCHEMES[scheme])]


def default_scaling(M: Any) -> Array:
    """The diagonal of E as in (9.33): 1/Mⱼⱼ, or 1 where Mⱼⱼ is not positive."""
    diagonal = M.diagonal()
    return 1 / np.where(diagonal > 0, diagonal, 1)


def sweep(M: Any, q: Array, z: Array, steps: Array, lam: float, way: int) -> None:
    """Update z in place. `steps` is the diagonal of ωE, and `way` is 1, −1 or 0.

    For a dense M, z may have several columns, each an independent run with its own steps.
    """

    def relax(j: Any, w: Any) -> None:
        z[j] = lam * np.maximum(z[j] - steps[j] * w, 0) + (1 - lam) * z[j]

    if way == 0:
        relax(..., M @ z + q)
    elif floats.is_sparse(M):
        arrays = (M.indptr, M.indices, M.data, q, z, steps)
        _sparse_sweep(*map(memoryview, arrays), lam, way)  # type: ignore[call-arg, arg-type]
    else:
        for j in range(len(z))[::way]:
            relax(j, M[j] @ z + q[j])


def _sparse_sweep(
    starts: Sequence[int],
    columns: Sequence[int],
    values: Sequence[float],
    q: Sequence[float],
    z: Any,
    steps: Sequence[float],
    lam: float,
    way: int,
) -> None:
    """The same on the arrays of a CSR matrix, in scalars: a short row is not worth a numpy call."""
    for j in range(len(z))[::way]:
        w = q[j]
        for k in range(starts[j], starts[j + 1]):
            w += values[k] * z[columns[k]]
        z[j] = lam * max(z[j] - steps[j] * w, 0.0) + (1 - lam) * z[j]
