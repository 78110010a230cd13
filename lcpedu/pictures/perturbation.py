"""The optimum of a linear program under its ε-perturbation."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from ..core import spelling
from ..core.floats import Array
from ..models.perturbation import perturbed, threshold
from ..models.program import LinearProgram
from ..models.solving import findings_of
from . import palette
from .chart import BOUND, Curve, chart, series_look
from .frame import Window
from .marks import Line, Picture, Tips
from .problem import plane
from .program import program_window, region
from .signs import cursor, rule

_MOST_NAMED = 5


@dataclass(frozen=True, eq=False)
class PerturbationStudy:
    """The exact optimum for each ε of a grid around the threshold."""

    program: LinearProgram
    threshold: Fraction | float
    epsilons: Array
    xs: Array

    @classmethod
    def of(cls, program: LinearProgram) -> "PerturbationStudy":
        limit, _ = threshold(program)
        middle = round(math.log10(limit)) if limit < math.inf else 0
        grid = [float(f"{e:.2g}") for e in np.logspace(middle - 1.5, middle + 1.5, 31)]
        xs = np.array([findings_of(perturbed(program, e).solve()).x for e in grid], float)
        return cls(program, limit, np.array(grid), xs)

    def pictures(self, epsilon: float, x: Array) -> list[Picture]:
        optima = self._chart.showing(rule(self._chart.frame, epsilon))
        return [self._track.showing(cursor(x, 18)), optima] if len(x) == 2 else [optima]

    @cached_property
    def _chart(self) -> Picture:
        low, high, names = min(self.xs.min(), 0), max(self.xs.max(), 0), self.program.variables
        room = 0.12 * (high - low or 1)
        window = Window(self.epsilons[0], self.epsilons[-1], low - room, high + room)
        curves = [
            Curve(
                spelling.name(name) * (len(names) <= _MOST_NAMED), ys, series_look(i), self.epsilons
            )
            for i, (name, ys) in enumerate(zip(names, self.xs.T))
        ]
        if self.threshold < math.inf:
            look = BOUND._replace(color=palette.SOLUTION)
            curves.append(Curve("threshold", window[2:], look, [self.threshold] * 2))
        return chart(curves, window, "ε", "optimum", log="x")

    @cached_property
    def _track(self) -> Picture:
        window = program_window(self.program.solve())
        tips = Tips(self.xs, ("ε = ", ": (", ", ", ")"), np.column_stack([self.epsilons, self.xs]))
        marks = [*region(self.program, window), Line(self.xs, width=4), tips]
        frame = plane(window, self.program.variables, (420, 424))
        return Picture(frame, "The optimum as ε changes.", marks)
