"""Floats with no more digits than a reader wants."""

import numpy as np

from ..core.float_check import tidied
from ..core.floats import Array
from ..core.problem import float_data
from ..core.result import FloatResult


def short(x: float, figures: int = 3) -> float:
    return float(f"{x:.{figures}g}")


def tidy(run: FloatResult) -> tuple[Array, Array]:
    """z and w, with rounding dust as 0. Each entry is judged by its own size, not the largest's."""
    return tidied(float_data(run.problem), run.z) if run.success else (run.z, run.w)


def tidy_row(iterates: Array, i: int) -> Array:
    """Dust is lost beside both its own row and its later values; what is merely small is kept."""
    row, later = iterates[i], abs(iterates[i:]).max(axis=0)
    return np.where(abs(row) < 1e-15 * np.minimum(abs(row).max(), later), 0, row)
