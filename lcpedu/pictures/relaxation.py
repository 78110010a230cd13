"""The general scheme: f by sweep, and the rate against ω beside Ahn's bound on it."""

from functools import lru_cache
from math import inf

from ..core.problem import LCP, float_data
from ..iterative.rates import LARGEST_OMEGA, OMEGAS, rates_by_omega
from ..iterative.relaxation import RelaxationRun
from ..pivoting.lemke import lemke
from . import palette
from .chart import BOUND, Curve, chart
from .frame import Window
from .geometry import round_up
from .marks import Line, Picture
from .signs import ITERATES, rule


def relaxation_pictures(run: RelaxationRun) -> list[Picture]:
    depth, descent = _depth(run.problem), Curve("f = ½zᵀMz + qᵀz", run.objectives[:21], ITERATES)
    rates = _rates(*map(tuple, rates_by_omega(run).tolist()))
    # The scale stays put while f falls, and makes room once it rises.
    highest = min(max(f for f in (0, *run.objectives[:21]) if f < inf), 20 * depth)
    top = 0.6 * depth if highest < 0.55 * depth else 1.1 * highest
    return [
        chart([descent], Window(0, 20, -1.1 * depth, top), "sweep", ""),
        rates.showing(rule(rates.frame, run.omega)),
    ]


@lru_cache(maxsize=4)
def _depth(problem: LCP) -> float:
    data = float_data(problem)
    lowest = float(lemke(problem, exact=False).z @ data.q / 2)
    return round_up(abs(lowest) or data.z_unit * data.w_units.max())


@lru_cache(maxsize=2)
def _rates(radii: tuple[float, ...], observed: tuple[float, ...]) -> Picture:
    curves = [
        Curve("", [1, 1], Line((), palette.FAINT, 1.6), [0, LARGEST_OMEGA]),
        Curve("Ahn's bound", radii, BOUND, OMEGAS),
        Curve("observed rate", observed, ITERATES._replace(size=5), OMEGAS),
    ]
    return chart(curves, Window(0, LARGEST_OMEGA, 0, 2), "ω", "factor per sweep")
