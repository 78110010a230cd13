from typing import Any

from ..core.problem import LCP, require_drawable
from ..iterative.relaxation import relaxation as solve
from ..pictures.chart import SWEEPS_SHOWN
from ..pictures.relaxation import relaxation_pictures
from ..pictures.writers.matplotlib import Figure, figure


def relaxation(problem: LCP, **options: Any) -> Figure:
    """f by sweep, and Ahn's ρ(Q) against ω beside the observed rate. Options as for the method."""
    run = solve(require_drawable(problem), **{"max_iterations": SWEEPS_SHOWN} | options)
    return figure(relaxation_pictures(run))
