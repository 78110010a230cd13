"""A run of successive projection."""

import numpy as np

from ..core.problem import numbered
from ..iterative.projection import ProjectionRun
from .dispatch import Style, describe
from .document import Block
from .iterates import answer, iteration_table


@describe.register
def _(run: ProjectionRun, style: Style) -> list[Block]:
    columns = ("set", np.add(run.chosen, 1)), ("largest distance", run.residuals)
    table = iteration_table(run, style, *columns, names=numbered("x", len(run.x)))
    return table + answer(run, x=np.where(abs(run.x) > 1e-15 * abs(run.x).max(), run.x, 0))
