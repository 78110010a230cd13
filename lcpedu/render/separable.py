"""A run of SOR on a program's dual."""

from ..iterative.separable import DualRun, primal_and_dual
from .dispatch import Style, describe
from .document import Block
from .iterates import answer, iteration_table
from .rounding import tidy


@describe.register
def _(run: DualRun, style: Style) -> list[Block]:
    table = iteration_table(run, style, ("residual", run.residuals), names=())
    x, multipliers = primal_and_dual(run, tidy(run)[0])
    return table + answer(run, x=x, multipliers=multipliers)
