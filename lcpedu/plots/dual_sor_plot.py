from typing import Any

from ..models.dual_sor import dual_sor as solve
from ..models.program import Program
from ..pictures.chart import SWEEPS_SHOWN
from ..pictures.dual_sor import dual_sor_pictures
from ..pictures.writers.matplotlib import Figure, figure


def dual_sor(program: Program, *, omega: Any = 1) -> Figure:
    """The residual by sweep; for two variables, also the x that goes with each sweep."""
    run = solve(program, omega=omega, max_iterations=SWEEPS_SHOWN)
    return figure(dual_sor_pictures(program)(run))
