"""The run of an interior-point method, and its record while it lasts."""

from dataclasses import dataclass

from ..core import floats
from ..core.floats import Array
from ..core.iterates import History, IterativeRun


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class InteriorRun(IterativeRun):
    """Iterates z > 0 and w > 0 that need not satisfy w = q + Mz until the end.

    `gaps` holds zᵀw and `residuals` the norm of w − Mz − q, for the start and each iteration.
    The texts stop on these absolute numbers, which prove nothing about data of size 1e-8. So a
    run also waits for the check row by row, which on ordinary data has passed long before.
    """

    w_iterates: Array
    gaps: Array


class Record:
    """The points of a run, and a row of figures for each."""

    def __init__(self, z: Array, w: Array, *figures: float) -> None:
        self.zs, self.ws, self._figures = History(z), History(w), [figures]

    def add(self, z: Array, w: Array, *figures: float) -> None:
        self.zs.add(z)
        self.ws.add(w)
        self._figures.append(figures)

    @property
    def columns(self) -> Array:
        return floats.frozen(self._figures).T
