"""The run of an interior-point method."""

from dataclasses import dataclass

from ..core.floats import Array
from ..core.iterates import IterativeRun


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class InteriorRun(IterativeRun):
    """Iterates z > 0 and w > 0 that need not satisfy w = q + Mz until the end.

    `gaps` holds zᵀw and `residuals` the norm of w − Mz − q, for the start and each iteration.
    The texts stop on these absolute numbers, which prove nothing about data of size 1e-8. So a
    run also waits for the check row by row, which on ordinary data has passed long before.
    """

    w_iterates: Array
    gaps: Array
