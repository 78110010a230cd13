"""The full-Newton method: its steps, the neighbourhood of the path, δ and the gap."""

from collections.abc import Callable, Iterator

import numpy as np

from ..core import floats
from ..core.floats import FloatData
from ..core.problem import float_data
from ..interior.central_path import follow_path
from ..interior.full_newton import FullNewtonRun, NewtonStep, proximity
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
    charts = _charts(run, WIDE if planar else TALL)
    planes, steps = [_plane(run)] if planar else [], list(_steps(run)) if planar else []

    def at(k: int) -> list[Picture]:
        step = run.trail[k]
        return [
            *(
                p.showing(*_neighbourhood(run, step), *steps, ring(step.z, palette.INK))
                for p in planes
            ),
            *(p.showing(rule(p.frame, step.iteration)) for p in charts),
        ]

    return at


def _charts(run: FullNewtonRun, size: tuple[int, int]) -> list[Picture]:
    length = tidy_length(max(run.iterations, round(run.bound)))
    deltas = [
        Curve(kind, [s.delta for s in steps], look._replace(width=0), [s.iteration for s in steps])
        for kind, look in _KINDS.items()
        for steps in [[s for s in run.trail if s.kind == kind]]
    ]
    deltas.append(Curve("τ", [run.tau] * 2, BOUND, [0, length]))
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
            (deltas, (1e-5, 10), "δ"),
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


def _steps(run: FullNewtonRun) -> Iterator[Mark]:
    trail = run.trail[:_MOST_DRAWN]
    for kind, look in _KINDS.items():
        moves = [(a, b) for a, b in zip(trail, trail[1:]) if b.kind == kind]
        ends = [b.z for _, b in moves]
        yield look.through(broken((a.z, b.z) for a, b in moves), marker="")
        yield look.through(ends, width=0)
        numbers = [(b.iteration, *b.z, b.delta) for _, b in moves]
        yield Tips(ends, (f"{kind}, iteration ", ": (", ", ", "), δ = ", ""), numbers)


def _neighbourhood(run: FullNewtonRun, step: NewtonStep) -> Iterator[Mark]:
    """Where δ < τ at this step's µ, in the problem perturbed by this step's residual."""
    data = float_data(run.problem)
    shift = step.w - data.w(step.z)
    with np.errstate(all="ignore"):
        found = (
            follow_path(FloatData(data.M, data.q + shift), step.z, step.w, step.mu)
            if step.delta < np.inf
            else None
        )
    if found is None:
        return
    centre, w = found
    # Along each of many directions from the centre, bisect for the edge.
    rates = np.diag(w) + centre[:, None] * floats.dense(data.M)
    ways = arc(0, 2 * np.pi, step.mu, 60) @ np.linalg.pinv(rates).T
    low, high = np.zeros(len(ways)), np.full(len(ways), 20 * (1 + run.tau) ** 2)
    for _ in range(13):
        middle = (low + high) / 2
        z = centre + middle[:, None] * ways
        inside = proximity(z, data.w(z) + shift, step.mu) < run.tau
        low, high = np.where(inside, middle, low), np.where(inside, high, middle)
    yield _NEAR._replace(rings=[centre + low[:, None] * ways])
    yield Dots(centre, marker="plus", edge=palette.NONE)
