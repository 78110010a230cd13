"""A run of the modulus method, and its rate."""

from ..iterative.modulus import ModulusRun
from .dispatch import Style, describe
from .document import Block, paragraph
from .iterates import residuals_and_answer
from .rounding import short


@describe.register
def _(run: ModulusRun, style: Style) -> list[Block]:
    return residuals_and_answer(run, style) + modulus_rate(run)


def modulus_rate(run: ModulusRun) -> list[Block]:
    if run.rho is None:
        return []
    if run.averaged:
        return [
            paragraph(
                "$ρ = {}$. Averaging converges for $ρ ≤ 1$, if there is a solution.",
                short(run.rho, 4),
            )
        ]
    meaning = (
        "the error shrinks by at least that factor each time"
        if run.error_bounds is not None
        else "no bound applies"
    )
    return [paragraph(f"$ρ = ‖B‖ = {{}}$, so {meaning}.", short(run.rho, 4))]
