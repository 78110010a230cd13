"""Projected Jacobi, SOR and symmetric SOR, side by side."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core import floats, spelling
from ..core.floats import Array
from ..core.problem import LCP, require_drawable
from ..iterative.fixed_point import starting_point
from ..iterative.relaxation import RelaxationRun, parameters, relax, scheme_for
from ..iterative.sor import sweeps_needed
from ..iterative.sweep import direction
from ..pivoting.enumeration import complementary_bases, extreme_points
from . import marks, style
from .picture import CHART_MARGINS, TALL, Picture, figure, layer

SCHEMES = ("jacobi", "forward", "symmetric")
TOL, LIMIT = 1e-6, 200
LARGEST_OMEGA = 2.5
OMEGAS = np.arange(1, 20 * LARGEST_OMEGA + 1) / 20
_DRAWN_SWEEPS = 60
_WIDE = (640, 212)


def sor(problem: LCP, *, omega: Any = 1, lam: Any = 1, start: Any = None) -> Figure:
    """Residual by sweep and sweeps against ω; for n = 2, also the iterates in the plane."""
    omega, lam = parameters(omega, lam)
    first = tuple(starting_point(start, require_drawable(problem).n))
    runs = run_schemes(problem, SCHEMES, omega, lam, first)
    charts = [residual_picture(problem, runs), scan_picture(problem, SCHEMES, lam, first, omega)]
    if problem.n == 2:
        return figure([plane_picture(problem, plane_window(problem, first), runs)], charts)
    return figure(charts[:1], charts[1:])


def run_schemes(
    problem: LCP, schemes: Sequence[str], omega: float, lam: float, start: Sequence[float]
) -> tuple[RelaxationRun, ...]:
    chosen = (scheme_for(problem._floats.M, name, omega, lam) for name in schemes)
    return tuple(relax(problem, scheme, np.array(start), TOL, LIMIT) for scheme in chosen)


@lru_cache(maxsize=4)
def known_solutions(problem: LCP) -> list[Any]:
    return extreme_points([basis.solutions for basis in complementary_bases(*problem._exact)])


def plane_window(problem: LCP, start: Sequence[float]) -> marks.Window:
    return marks.quadrant(
        [*known_solutions(problem), [problem._floats.z_unit], np.divide(start, 1.3)], 1.6
    )


def plane_picture(problem: LCP, window: marks.Window, runs: Sequence[RelaxationRun]) -> Picture:
    return Picture(
        [
            layer(landscape, problem, window),
            layer(_iterates, runs),
            layer(marks.star, known_solutions(problem)),
        ],
        "The iterates over the contours of ½zᵀMz + qᵀz.",
        size=(440, 424),
        margins=(58, 10, 46, 12),
    )


def landscape(ax: Axes, problem: LCP, window: marks.Window) -> None:
    M, q = floats.dense(problem._floats.M), problem._floats.q
    marks.plane(ax, window, *problem.z_names)
    xs, ys = window.grid()
    z = np.stack([xs, ys], axis=-1)
    marks.contours(ax, xs, ys, ((z @ M.T / 2 + q) * z).sum(axis=-1))
    for i, name in enumerate(problem.w_names):
        marks.boundary(ax, window, M[i], q[i], f"{spelling.name(name)} = 0", (0.93, 0.86)[i])


def staircase(run: RelaxationRun) -> Array:
    """The first iterates, with the corner at which each sweep turns to the other coordinate."""
    z = run.iterates[: _DRAWN_SWEEPS + 1]
    points = [z[0]]
    for r, (old, new) in enumerate(zip(z, z[1:])):
        way = direction(run.scheme, r)
        points += [(old, (new[0], old[1]), (old[0], new[1]))[way], new]
    return np.array(points)


def _iterates(ax: Axes, runs: Sequence[RelaxationRun]) -> None:
    # The schemes share stretches of their paths, so the ones underneath are drawn wider.
    widths = {"jacobi": 2, "forward": 2, "symmetric": 4.5}
    far = 1e3 * ax.get_xlim()[1]
    for run in sorted(runs, key=lambda run: -widths[run.scheme]):
        look = style.METHODS[run.scheme].line(lw=widths[run.scheme], ms=4.5, markevery=2)
        if run.scheme == "symmetric":
            look |= {"alpha": 0.6, "ms": 7}
        marks.line(ax, staircase(run).clip(max=far), **look)
    marks.dots(ax, [run.iterates[0] for run in runs[:1]], style.HANDLE, 10)


def residual_picture(problem: LCP, runs: Sequence[RelaxationRun]) -> Picture:
    # Few different widths, so that the axis seldom changes under a moving slider.
    longest = max((run.iterations for run in runs if run.success), default=0)
    return Picture(
        [
            layer(_residual_frame, next(k for k in (50, 100, LIMIT) if longest <= k)),
            layer(_residuals, runs),
        ],
        "The residual after each sweep.",
        _WIDE if problem.n == 2 else TALL,
        CHART_MARGINS,
    )


def _residual_frame(ax: Axes, sweeps: int) -> None:
    marks.frame(ax, marks.Window(0, sweeps, TOL, 1e2), "sweep", "residual", log="y")
    marks.legend(ax, [(style.METHODS[s].label, style.METHODS[s].line()) for s in SCHEMES])


def _residuals(ax: Axes, runs: Sequence[RelaxationRun]) -> None:
    sweeps = int(ax.get_xlim()[1])
    for run in runs:
        values = run.residuals[: sweeps + 1].clip(TOL / 10, 1e9)
        look = style.METHODS[run.scheme].line(markevery=sweeps // 12)
        marks.line(ax, np.column_stack([np.arange(len(values)), values]), **look)
        if run.status == "diverged":
            # The run stopped as soon as it was seen to repeat; it would go on like this.
            marks.line(
                ax,
                [(run.iterations, values[-1]), (sweeps, values[-1])],
                color=look["color"],
                ls=":",
            )


def scan_picture(
    problem: LCP, schemes: Sequence[str], lam: float, start: Sequence[float], omega: float
) -> Picture:
    return Picture(
        [layer(_scan_frame), layer(_scan, problem, schemes, lam, start), layer(marks.rule, omega)],
        "The sweeps needed, against ω.",
        _WIDE if problem.n == 2 else TALL,
        CHART_MARGINS,
    )


def _scan_frame(ax: Axes) -> None:
    marks.frame(ax, marks.Window(0, LARGEST_OMEGA, 0.8, 1.2 * LIMIT), "ω", "sweeps needed", log="y")
    ax.set_yticks([1, 3, 10, 30, 100])
    words = f"to a residual of 10⁻⁶; a gap means over {LIMIT} sweeps"
    marks.legend(ax, [(words, {"visible": False})], labelcolor=style.MUTED)


def _scan(
    ax: Axes, problem: LCP, schemes: Sequence[str], lam: float, start: Sequence[float]
) -> None:
    for scheme in schemes:
        needed = sweeps_needed(problem, scheme, OMEGAS, lam, np.array(start), TOL, LIMIT)
        points = np.column_stack([OMEGAS, needed.clip(1)])
        marks.line(ax, points, **style.METHODS[scheme].line(ms=3.5, lw=1.6))
