"""The full-Newton method: its steps, the neighbourhood of the path, δ and the gap."""

from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np

from ..core import floats
from ..core.floats import FloatData
from ..core.problem import LCP, float_data
from ..interior.central_path import follow_path
from ..interior.full_newton import FullNewtonRun, proximity
from . import palette
from .chart import BOUND, TALL, WIDE, Curve, chart, tidy_length
from .frame import Window
from .geometry import arc, broken, quadrant
from .marks import Dots, Key, Line, Mark, Picture, Polygon, Tips
from .problem import feasible_region, known_solutions, plane
from .signs import ring, rule

_KINDS = {
    "feasibility": Line((), "blue", marker="circle"),
    "centering": Line((), "orange", marker="square"),
}
_NEAR = Polygon((), palette.NEIGHBOURHOOD, edge=palette.MUTED)
_MOST_DRAWN = 400


def newton_pictures(run: FullNewtonRun) -> Callable[[int], list[Picture]]:
    """The pictures at step k of the trail."""
    planar = run.problem.n == 2
    deltas = [step.delta for step in run.trail]
    charts = _charts(run, deltas, WIDE if planar else TALL)
    planes, steps = ([_plane(run)], list(_steps(run, deltas))) if planar else ([], [])

    def at(k: int) -> list[Picture]:
        step = run.trail[k]
        near = (
            _neighbourhood(run.problem, (*step.z,), (*step.w,), step.mu, run.tau) if planar else []
        )
        return [
            *(p.showing(*near, *steps, ring(step.z, palette.INK)) for p in planes),
            *(p.showing(rule(p.frame, step.iteration)) for p in charts),
        ]

    return at


def _charts(run: FullNewtonRun, deltas: list[float], size: tuple[int, int]) -> list[Picture]:
    length = tidy_length(max(run.iterations, round(run.bound)))
    nearness = [
        Curve(
            kind,
            [deltas[k] for k in ks],
            look._replace(width=0),
            [run.trail[k].iteration for k in ks],
        )
        for kind, look in _KINDS.items()
        for ks in [[k for k, step in enumerate(run.trail) if step.kind == kind]]
    ]
    nearness.append(Curve("τ", [run.tau] * 2, BOUND, [0, length]))
    top = 10 ** np.ceil(np.log10(max(run.gaps[0], run.residuals[0])))
    progress = [
        Curve("gap", run.gaps, Line((), "blue")),
        Curve("residual", run.residuals, Line((), "blue", dash="dotted")),
        Curve("bound on the iterations", [run.tol / 100, top], BOUND, [run.bound] * 2),
    ]
    return [
        chart(
            curves, Window(0, length, *heights), "iteration", what, log="y", size=size, counted=True
        )
        for curves, heights, what in (
            (nearness, (1e-5, 10), "δ"),
            (progress, (run.tol / 10, top), ""),
        )
    ]


def _plane(run: FullNewtonRun) -> Picture:
    window = quadrant([run.iterates[0], *known_solutions(run.problem)], 1.25)
    return Picture(
        plane(window, run.problem.z_names, (480, 430)),
        "The steps, and the neighbourhood of the path.",
        feasible_region(run.problem, window),
        legend=[*(Key(*each) for each in _KINDS.items()), Key("δ < τ", _NEAR)],
    )


def _steps(run: FullNewtonRun, deltas: list[float]) -> Iterator[Mark]:
    trail = run.trail[:_MOST_DRAWN]
    for kind, look in _KINDS.items():
        moves = [(a, b) for a, b in zip(trail, trail[1:]) if b.kind == kind]
        ends = [b.z for _, b in moves]
        yield look.through(broken((a.z, b.z) for a, b in moves), marker="")
        yield look.through(ends, width=0)
        numbers = [(b.iteration, *b.z, delta) for b, delta in zip(trail, deltas) if b.kind == kind]
        yield Tips(ends, (f"{kind}, iteration ", ": (", ", ", "), δ = ", ""), numbers)


@lru_cache(maxsize=16)
@np.errstate(all="ignore")
def _neighbourhood(
    problem: LCP, z_at: tuple[float, ...], w_at: tuple[float, ...], mu: float, tau: float
) -> list[Mark]:
    """Where δ < τ at a step's µ, in the problem perturbed by that step's residual."""
    data, z, w = float_data(problem), np.array(z_at), np.array(w_at)
    perturbed = FloatData(data.M, data.q + (w - data.w(z)))
    if not proximity(z, w, mu) < np.inf or not (found := follow_path(perturbed, z, w, mu)):
        return []
    centre, w = found
    # Along each of many directions from the centre, bisect for the edge.
    rates = np.diag(w) + centre[:, None] * floats.dense(data.M)
    ways = arc(0, 2 * np.pi, mu, 60) @ np.linalg.pinv(rates).T
    low, high = np.zeros(len(ways)), np.full(len(ways), 20 * (1 + tau) ** 2)
    for _ in range(13):
        middle = (low + high) / 2
        z = centre + middle[:, None] * ways
        inside = proximity(z, perturbed.w(z), mu) < tau
        low, high = np.where(inside, middle, low), np.where(inside, high, middle)
    edge = centre + low[:, None] * ways
    return [_NEAR._replace(rings=[edge]), Dots(centre, marker="plus", edge=palette.NONE)]
