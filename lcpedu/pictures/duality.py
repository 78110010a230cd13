"""The Lagrangian dual function under the optimum, and the Lagrangian that gives it."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from ..core import entries, spelling
from ..core.floats import Array
from ..models.duality import Dual
from ..models.program import Program, constraints_of, objective_of
from ..models.solving import findings_of
from . import palette
from .chart import MARGINS, TALL, Curve, chart
from .frame import Frame, Window
from .geometry import round_up, square
from .marks import TEXT, Arrows, Key, Label, Line, Mark, Picture
from .problem import FEASIBLE
from .signs import cursor, notice, rule, star

STEPS = 40
_OBJECTIVE, _LAGRANGIAN = Line(), Line((), "blue", dash="dashed")


def largest_multiplier(dual: Dual) -> Fraction:
    return entries.number(f"{round_up(2 * float(dual.best) or 2):g}", "u")


def duality_pictures(dual: Dual) -> Callable[[Fraction], list[Picture]]:
    """The pictures at a multiplier u."""
    bound = _dual_function(dual)
    primal = _objective(dual, bound.frame.window) if len(dual.program.variables) == 1 else None

    def at(u: Fraction) -> list[Picture]:
        value, x = dual.at(u)
        here = bound.showing(rule(bound.frame, float(u)), cursor([(u, value)] if x else []))
        if primal is None:
            return [here]
        relaxed, xs = dual.lagrangian(u), np.linspace(*primal.frame.window[:2], 121)
        graph = _LAGRANGIAN.through(_graph(relaxed, xs[_allowed(relaxed, xs)]))
        return [primal.showing(graph, cursor([(*x, value)] if x else [])), here]

    return at


def _dual_function(dual: Dual) -> Picture:
    us = sorted({dual.best, *(largest_multiplier(dual) * k / STEPS for k in range(STEPS + 1))})
    values, optimum = np.array([dual.at(u)[0] for u in us], float), float(dual.optimum)
    heights = [optimum, *values[np.isfinite(values)]]
    room = 0.45 * (np.ptp(heights) or 1)
    window = Window(-0.03 * us[-1], 1.03 * us[-1], min(heights) - room, max(heights) + room)
    values[np.isinf(values)] = np.nan
    curves = [
        Curve("dual function L(u)", values, Line((), "blue", marker="circle", size=5), us),
        Curve("optimum", [optimum] * 2, Line((), palette.SOLUTION, dash="dashed"), window[:2]),
    ]
    picture = chart(curves, window, "multiplier u", "")
    return picture._replace(backdrop=[*picture.backdrop, *_gap(dual, picture.frame)])


def _gap(dual: Dual, frame: Frame) -> Iterator[Mark]:
    gap, optimum = float(dual.gap(dual.best)), float(dual.optimum)
    if not np.isfinite(gap):
        yield notice(frame, "The dual function is infinite for every u.")
    elif gap > 1e-9 * (1 + abs(optimum)):
        ends = np.array([(dual.best, dual.at(dual.best)[0]), (dual.best, optimum)], float)
        yield Arrows([ends, ends[::-1]], "vermilion")
        words = f"gap {spelling.rounded(gap, 4)}"
        yield Label(ends.mean(axis=0), words, "vermilion", (16, 0), TEXT, "left")


def _allowed(program: Program, xs: Array) -> Any:
    rows = [
        s * (float(row.b) - float(row.a[0]) * xs) >= -1e-12
        for row in constraints_of(program)
        for s in row.sides
    ]
    return np.all([np.full(len(xs), bool(program.free)) | (xs >= 0), *rows], axis=0)


def _graph(program: Program, xs: Array) -> Array:
    """The objective is a parabola, so three values give it."""
    left, middle, right = (objective_of(program).at((Fraction(x),)) for x in (-1, 0, 1))
    terms = np.array([(left + right) / 2 - middle, (right - left) / 2, middle], float)
    return np.column_stack([xs, np.polyval(terms, xs)])


def _objective(dual: Dual, heights: Window) -> Picture:
    program, best = dual.program, findings_of(dual.primal).x or ()
    ends = [0, *(row.b / row.a[0] for row in constraints_of(program) if row.a[0]), *best]
    window = Window(*square([(x, 0) for x in ends], 0.1)[:2], *heights[2:])
    xs = np.union1d(np.linspace(*window[:2], 120), np.array(ends, float))
    inside = xs[_allowed(program, xs)]
    bands = [Window(inside[0], inside[-1], *heights[2:]).corners] if len(inside) else []
    return Picture(
        Frame(window, TALL, MARGINS, spelling.name(program.variables[0])),
        "The objective and the Lagrangian.",
        [
            FEASIBLE._replace(rings=bands),
            _OBJECTIVE.through(_graph(program, xs)),
            star([(*best, dual.optimum)]),
        ],
        legend=[
            Key("feasible", FEASIBLE),
            Key("objective", _OBJECTIVE),
            Key("Lagrangian", _LAGRANGIAN),
        ],
    )
