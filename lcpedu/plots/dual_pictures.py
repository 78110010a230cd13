"""The Lagrangian dual function under the optimum, and the Lagrangian that gives it."""

from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core import entries, spelling
from ..core.floats import Array
from ..models.duality import Dual
from ..models.program import Program
from . import marks, style
from .picture import CHART_MARGINS, TALL, Picture, arranged, layer

STEPS = 40


def duality(model: Program, *, constraint: int = 0, u: Any = None) -> Figure:
    """The dual function of one inequality; for one variable, also the Lagrangian at `u`."""
    dual = Dual.of(model, constraint)
    at = dual.best if u is None else entries.number(u, "u")
    return arranged(dual_pictures(dual, at))


def largest_multiplier(dual: Dual) -> Fraction:
    return entries.number(f"{marks.round_up(2 * float(dual.best) or 2):g}", "u")


def dual_pictures(dual: Dual, u: Fraction) -> list[Picture]:
    value, x = dual.at(u)
    bound = [layer(_dual_function, dual), layer(_cursor, float(u), float(value))]
    pictures = [Picture(bound, "The dual function against the optimum.", TALL, CHART_MARGINS)]
    if len(dual.program.variables) == 1:
        layers = [layer(_objective, dual), layer(_lagrangian, dual, u, x, float(value))]
        pictures.insert(
            0, Picture(layers, "The objective and the Lagrangian.", TALL, CHART_MARGINS)
        )
    return pictures


@lru_cache(maxsize=4)
def _curve(dual: Dual) -> Array:
    us = sorted({dual.best, *(largest_multiplier(dual) * k / STEPS for k in range(STEPS + 1))})
    return np.array([(u, dual.at(u)[0]) for u in us], float)


def _heights(dual: Dual) -> tuple[float, float]:
    values = [float(dual.optimum), *(v for v in _curve(dual)[:, 1] if np.isfinite(v))]
    room = np.ptp(values) or 1
    return min(values) - 0.45 * room, max(values) + 0.45 * room


def _dual_function(ax: Axes, dual: Dual) -> None:
    curve, optimum = _curve(dual), float(dual.optimum)
    marks.frame(ax, marks.Window(0, curve[-1, 0], *_heights(dual)), "multiplier u", "")
    looks: list[Any] = [{"color": style.BLUE, "marker": "."}, {"color": style.SOLUTION, "ls": "--"}]
    marks.line(ax, np.where(np.isfinite(curve), curve, np.nan), **looks[0])
    marks.line(ax, [(0, optimum), (curve[-1, 0], optimum)], **looks[1])
    marks.legend(ax, list(zip(["dual function L(u)", "optimum"], looks)))
    if not np.isfinite(gap := float(dual.gap(dual.best))):
        marks.notice(ax, "The dual function is infinite for every u.")
    elif gap > 1e-9 * (1 + abs(optimum)):
        ends = (float(dual.best), float(dual.at(dual.best)[0])), (float(dual.best), optimum)
        marks.arrows(ax, [ends, ends[::-1]], style.VERMILION)
        marks.label(
            ax,
            np.mean(ends, axis=0),
            f"gap {spelling.rounded(gap, 4)}",
            (12, 0),
            ha="left",
            color=style.VERMILION,
        )


def _cursor(ax: Axes, u: float, value: float) -> None:
    marks.rule(ax, u)
    marks.cursor(ax, [(u, value)] if np.isfinite(value) else [])


def _allowed(program: Program, xs: Array) -> Any:
    rows = [
        s * (float(row.b) - float(row.a[0]) * xs) >= -1e-12
        for row in program._constraints
        for s in row.sides
    ]
    return np.all([np.full(len(xs), bool(program.free)) | (xs >= 0), *rows], axis=0)


def _graph(program: Program, xs: Array) -> Array:
    return np.column_stack([xs, [float(program._value((Fraction(x),))) for x in xs]])


def _objective(ax: Axes, dual: Dual) -> None:
    program = dual.program
    ends = [
        0,
        *(row.b / row.a[0] for row in program._constraints if row.a[0]),
        *(dual.primal._x or ()),
    ]
    window = marks.square([(x, 0) for x in ends], 0.1)._replace(
        **dict(zip(("bottom", "top"), _heights(dual)))
    )
    marks.frame(ax, window, spelling.name(program.variables[0]), "")
    xs = np.union1d(np.linspace(*window[:2], 120), np.array(ends, float))
    ax.fill_between(xs, *window[2:], where=_allowed(program, xs), color=style.FEASIBLE, lw=0)
    marks.line(ax, _graph(program, xs), color=style.INK)
    marks.star(ax, [(*(dual.primal._x or ()), dual.optimum)])
    keys = [("feasible", {"color": style.FEASIBLE, "lw": 9}), ("objective", {"color": style.INK})]
    marks.legend(ax, [*keys, ("Lagrangian", {"color": style.BLUE})])


def _lagrangian(ax: Axes, dual: Dual, u: Fraction, x: Any, value: float) -> None:
    left, right = ax.get_xlim()
    relaxed, xs = dual.lagrangian(u), np.linspace(left, right, 121)
    marks.line(ax, _graph(relaxed, xs[_allowed(relaxed, xs)]), color=style.BLUE)
    marks.cursor(ax, [(*x, value)] if x else [])
