"""A run of the damped interior-point method."""

from ..interior.damped import DampedRun
from ..interior.horizontal import joined
from .dispatch import Style, describe
from .document import Block, math
from .iterates import answer, iteration_table
from .rounding import tidy


@describe.register
def _(run: DampedRun, style: Style) -> list[Block]:
    t_z, t_w = run.step_lengths.T
    columns = (
        (math("σ"), run.sigmas),
        ("step in z", t_z),
        ("step in w", t_w),
        ("gap", run.gaps),
        ("residual", run.residuals),
    )
    if len(run.free):
        x, free = joined(tidy(run)[0], len(run.x))
        return iteration_table(run, style, *columns, names=()) + answer(run, x=x, z=free)
    return iteration_table(run, style, *columns) + answer(run)
