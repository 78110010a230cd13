"""SOR on the dual of a program, and the x that goes with each sweep."""

from collections.abc import Callable

import numpy as np

from ..models.dual_sor import ProgramDualRun, dual_sor
from ..models.program import Program
from .chart import Curve, residual_chart
from .geometry import square
from .iterates import walk
from .marks import Picture
from .problem import plane
from .program import program_window, region
from .signs import ITERATES, star


def dual_sor_pictures(program: Program) -> Callable[[ProgramDualRun], list[Picture]]:
    """The pictures of any run on this program."""
    planes = [_plane(program)] if len(program.variables) == 2 else []
    return lambda run: [
        *(
            p.showing(*walk(run.x_iterates[:60], "sweep"), star([run.x] * run.success))
            for p in planes
        ),
        residual_chart([Curve("", run.residuals, ITERATES)], "sweep"),
    ]


def _plane(program: Program) -> Picture:
    start = dual_sor(program, max_iterations=0).x
    window = square([*program_window(program.solve()).corners, start + 0.1 * np.sign(start)], 0)
    frame = plane(window, program.variables, (420, 424))
    return Picture(frame, "The x of each sweep.", region(program, window))
