from typing import Any

from ..core.problem import LCP, require_drawable
from ..iterative.fixed_point import starting_point
from ..iterative.relaxation import parameters
from ..pictures.problem import window_from
from ..pictures.sor import SCHEMES, plane_picture, residual_picture, run_schemes, scan_picture
from ..pictures.writers.matplotlib import Figure, figure


def sor(problem: LCP, *, omega: Any = 1, lam: Any = 1, start: Any = None) -> Figure:
    """Residual by sweep and sweeps against ω; for n = 2, also the iterates in the plane."""
    omega, lam = parameters(omega, lam)
    first = tuple(starting_point(start, require_drawable(problem).n))
    runs = run_schemes(problem, SCHEMES, omega, lam, first)
    plane = [plane_picture(problem, window_from(problem, first), runs)] if problem.n == 2 else []
    scan = scan_picture(problem, SCHEMES, lam, first, omega)
    return figure([*plane, residual_picture(problem, runs), scan])
