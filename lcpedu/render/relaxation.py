"""A run of the scheme (9.9), beside its conditions."""

from math import inf

from ..iterative.relaxation import RelaxationRun, scheme_of
from ..iterative.sweep import default_scaling
from .dispatch import Style, describe
from .document import Block, Phrase, Symbols, joined, note, paragraph, say
from .iterates import residuals_and_answer
from .rounding import short

_NAMES = {
    "forward": "SOR",
    "backward": "Backward SOR",
    "symmetric": "Symmetric SOR",
    "jacobi": "Jacobi",
}


@describe.register
def _(run: RelaxationRun, style: Style) -> list[Block]:
    blocks = residuals_and_answer(run, style) + scheme_conditions(run)
    blocks.insert(bool(run.problem.title), _settings(run))
    return blocks


def _settings(run: RelaxationRun) -> Block:
    """With all their digits, so that the table can be checked."""
    given = scheme_of(run)
    is_usual = given.K is None and (default_scaling(given.M) == given.E).all()
    omega, lam = (Symbols(f"{x:.15g}") for x in (run.omega, run.lam))
    name = _NAMES[run.scheme] if is_usual else "The general scheme"
    return note("{}, with $ω = {}$" + " and $λ = {}$" * (run.lam != 1) + ".", name, omega, lam)


def scheme_conditions(run: RelaxationRun) -> list[Block]:
    found, blocks = run.conditions, []

    def limit(omega: float) -> Phrase:
        return say("for $ω < {}$", short(omega, 4)) if omega < inf else say("for every $ω$")

    if not found.symmetric:
        blocks.append(
            paragraph("$M$ is not symmetric, so nothing promises that the sweeps go downhill.")
        )
    elif found.gamma is not None and found.omega_limit is not None:
        holds = run.omega < found.omega_limit * (1 - 1e-12)
        here = (
            "holds, with the margin $γ = {}$, so each sweep lowers $f = ½zᵀMz + qᵀz$"
            if holds
            else "fails: its margin $γ = {}$ is not positive, so a sweep may raise $f = ½zᵀMz + qᵀz$"
        )
        blocks.append(
            paragraph(
                f"The descent condition {here}. It holds {{}}.",
                short(found.gamma),
                limit(found.omega_limit),
            )
        )
    elif run.scheme != "jacobi" and scheme_of(run).K is None:
        blocks.append(paragraph("SOR goes downhill {}.", limit(found.sor_limit)))
    if found.ahn_radius is not None and found.ahn_radius < 1e100:
        proves = (
            "is below 1 and proves convergence"
            if found.ahn_radius < 1 - 1e-9
            else "is not below 1 and proves nothing"
        )
        # Theorem 9.23 is stated for λ = 1 and one K. Its proof covers the rest.
        blocks.append(
            paragraph(f"Ahn's bound on the rate is {{}}, which {proves}.", short(found.ahn_radius))
        )
    return [paragraph("{}", joined((block.content for block in blocks), " "))] if blocks else []
