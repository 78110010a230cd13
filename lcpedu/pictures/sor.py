"""Projected Jacobi, SOR and symmetric SOR, side by side."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..core.floats import Array
from ..core.problem import LCP, float_data
from ..iterative.rates import LARGEST_OMEGA, OMEGAS
from ..iterative.relaxation import RelaxationRun, relax, scheme_for
from ..iterative.sor import sweeps_needed
from ..iterative.sweep import direction
from .chart import TALL, WIDE, Curve, chart
from .frame import Window
from .marks import Dots, Key, Line, Mark, Picture
from .problem import known_solutions, landscape, plane
from .signs import METHODS, look_of, numbered, rule, star

SCHEMES = ("jacobi", "forward", "symmetric")
TOL, LIMIT = 1e-6, 200
_DRAWN_SWEEPS = 60


def run_schemes(
    problem: LCP, schemes: Sequence[str], omega: float, lam: float, start: Sequence[float]
) -> tuple[RelaxationRun, ...]:
    chosen = (scheme_for(float_data(problem).M, name, omega, lam) for name in schemes)
    return tuple(relax(problem, scheme, np.array(start), TOL, LIMIT) for scheme in chosen)


def staircase(run: RelaxationRun) -> Array:
    """The first iterates, with the corner at which each sweep turns to the other coordinate."""
    z = run.iterates[: _DRAWN_SWEEPS + 1].tolist()
    points = [z[0]]
    for r, (old, new) in enumerate(zip(z, z[1:])):
        points += [(old, (new[0], old[1]), (old[0], new[1]))[direction(run.scheme, r)], new]
    return np.array(points)


def plane_picture(problem: LCP, window: Window, runs: Sequence[RelaxationRun]) -> Picture:
    marks: list[Mark] = []
    # The schemes share stretches of their paths, so the one underneath is drawn wider.
    for run in sorted(runs, key=lambda run: run.scheme != "symmetric"):
        look = look_of(run.scheme)._replace(every=2)
        if run.scheme == "symmetric":
            look = look._replace(width=6, size=10, opacity=0.6)
        what = f"{METHODS[run.scheme].words}, sweep"
        marks += [look.through(staircase(run)), numbered(run.iterates[: _DRAWN_SWEEPS + 1], what)]
    marks += [Dots([run.iterates[0] for run in runs[:1]], size=13), star(known_solutions(problem))]
    what = "The iterates over the contours of ½zᵀMz + qᵀz."
    return Picture(
        plane(window, problem.z_names, (480, 440)), what, landscape(problem, window), marks
    )


def _size(problem: LCP) -> tuple[int, int]:
    return WIDE if problem.n == 2 else TALL


def residual_picture(problem: LCP, runs: Sequence[RelaxationRun]) -> Picture:
    # Few different widths, so that the axis seldom changes under a moving slider.
    longest = max((run.iterations for run in runs if run.success), default=0)
    sweeps, curves = next(k for k in (50, 100, LIMIT) if longest <= k), []
    for run in runs:
        values, look = run.residuals[: sweeps + 1].clip(TOL / 10, 1e9), look_of(run.scheme)
        curves.append(Curve(METHODS[run.scheme].words, values, look._replace(every=sweeps // 12)))
        if run.status == "diverged":
            # The run stopped as soon as it was seen to repeat; it would go on like this.
            onwards = Line((), look.color, dash="dotted")
            curves.append(Curve("", [values[-1]] * 2, onwards, [run.iterations, sweeps]))
    window = Window(0, sweeps, TOL, 1e2)
    return chart(curves, window, "sweep", "residual", log="y", size=_size(problem))


def scan_picture(
    problem: LCP, schemes: tuple[str, ...], lam: float, start: tuple[float, ...], omega: float
) -> Picture:
    picture = _scan(problem, schemes, lam, start)
    return picture.showing(rule(picture.frame, omega))


@lru_cache(maxsize=4)
def _scan(problem: LCP, schemes: tuple[str, ...], lam: float, start: tuple[float, ...]) -> Picture:
    curves = [
        Curve(
            METHODS[scheme].words,
            sweeps_needed(problem, scheme, OMEGAS, lam, np.array(start), TOL, LIMIT).clip(1),
            look_of(scheme)._replace(width=2.2, size=5.5),
            OMEGAS,
        )
        for scheme in schemes
    ]
    window = Window(0, LARGEST_OMEGA, 0.8, 1.2 * LIMIT)
    picture = chart(curves, window, "ω", "sweeps", log="y", size=_size(problem))
    ticks = tuple((k, str(k)) for k in (1, 3, 10, 30, 100))
    key = Key(f"to a residual of 10⁻⁶; a gap means over {LIMIT} sweeps")
    return picture._replace(frame=picture.frame._replace(y_ticks=ticks), legend=[key])
