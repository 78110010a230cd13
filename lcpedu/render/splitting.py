"""A run of a splitting, and whether it is regular."""

from ..iterative.splitting import SplittingRun
from .dispatch import Style, describe
from .document import Block, paragraph
from .iterates import residuals_and_answer


@describe.register
def _(run: SplittingRun, style: Style) -> list[Block]:
    return residuals_and_answer(run, style) + splitting_regularity(run)


def splitting_regularity(run: SplittingRun) -> list[Block]:
    if run.regular is None:
        return []
    if run.regular:
        return [
            paragraph(
                "$M$ is symmetric and $B − Cᵀ$ is positive definite, so each step lowers $½zᵀMz + qᵀz$."
            )
        ]
    return [
        paragraph("Descent is only promised for a symmetric $M$ and a positive definite $B − Cᵀ$.")
    ]
