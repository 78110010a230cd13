"""A run of the full-Newton method, beside the thesis's bound."""

from math import ceil

from ..interior.full_newton import FullNewtonRun
from .dispatch import Style, describe
from .document import Block, math, paragraph, say
from .iterates import answer, iteration_table
from .rounding import short


@describe.register
def _(run: FullNewtonRun, style: Style) -> list[Block]:
    columns = (
        (math("µ"), run.mus),
        (math("δ"), run.deltas),
        ("gap", run.gaps),
        ("residual", run.residuals),
    )
    return iteration_table(run, style, *columns) + answer(run) + full_newton_bound(run)


def full_newton_bound(run: FullNewtonRun) -> list[Block]:
    template = (
        "With $θ = {}$ and $τ = {}$ it took {} centering steps. "
        "For this $θ$, Drummer's bound gives {} iterations{}. "
        "With the residual counted, it is proved for a positive semidefinite $M$, "
        "$θ = 1/(12n)$, $τ = 1/4$ and a $ζ$ that bounds a solution, $Me$ and $q$."
    )
    counted = say(", or {} with the residual", ceil(run.bound))
    figures = short(run.theta), short(run.tau), run.centering_steps, ceil(run.thesis_bound)
    return [paragraph(template, *figures, counted if run.bound > run.thesis_bound else ())]
