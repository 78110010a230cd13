from ..core.problem import LCP, require_drawable
from ..iterative.modulus import modulus as solve
from ..pictures.chart import SWEEPS_SHOWN
from ..pictures.modulus import modulus_pictures
from ..pictures.writers.matplotlib import Figure, figure


def modulus(problem: LCP, *, averaged: bool = False) -> Figure:
    """The true error under the bound of theorem 9.5, and ‖x‖ over those of 9.3 and 9.6."""
    run = solve(require_drawable(problem), averaged=averaged, max_iterations=SWEEPS_SHOWN)
    return figure(modulus_pictures(run))
