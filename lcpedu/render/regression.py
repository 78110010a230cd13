"""Convex regression."""

from ..models.regression import ConvexRegression, FitResult, data_of, fit_of
from .dispatch import Style, describe
from .document import Block, outcome, paragraph, vector
from .matrices import lcp_blocks
from .problem import title


@describe.register
def _(model: ConvexRegression, style: Style) -> list[Block]:
    n = len(data_of(model))
    return [
        *title(model),
        paragraph(
            "Fit {} values $a$ by the nearest $x$ whose second differences $Ax$ are not negative.",
            n,
        ),
        paragraph(
            "The KKT conditions say $x = a + Aᵀz$, which leaves an LCP with $M = AAᵀ$ and $q = Aa$."
        ),
        *([lcp_blocks(model.to_lcp(), [])] if n <= 10 else []),
    ]


@describe.register
def _(result: FitResult, style: Style) -> list[Block]:
    return [
        outcome(result.message, True),
        *[paragraph("$x = {}$", vector(fit_of(result)))] * (len(fit_of(result)) <= 20),
    ]
