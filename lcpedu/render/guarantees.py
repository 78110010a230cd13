"""What a theorem promised a float run, set beside what happened."""

from math import ceil, inf

from ..interior.full_newton import FullNewtonRun
from ..interior.limit import PathLimit
from ..iterative.modulus import FiniteModulusRun, ModulusRun
from ..iterative.relaxation import RelaxationRun
from ..iterative.splitting import SplittingRun
from .document import Block, Name, Phrase, grid, joined, math, paragraph, say, vector
from .rounding import short, tidy


def full_newton_bound(run: FullNewtonRun) -> list[Block]:
    template = (
        "With $θ = {}$ and $τ = {}$ it took {} centering steps. "
        "For this $θ$, the formula of theorem 5.2.5 gives {} iterations{}. "
        "That is a promise only for a positive semidefinite $M$, $θ = 1/(12n)$, $τ = 1/4$ "
        "and a $ζ$ that bounds a solution, $Me$ and $q$."
    )
    counted = say(", or {} once the residual is counted", ceil(run.bound))
    figures = short(run.theta), short(run.tau), run.centering_steps, ceil(run.thesis_bound)
    return [paragraph(template, *figures, counted if run.bound > run.thesis_bound else ())]


def scheme_conditions(run: RelaxationRun) -> list[Block]:
    found, blocks = run.conditions, []

    def limit(omega: float) -> Phrase:
        return say("for $ω < {}$", short(omega, 4)) if omega < inf else say("for every $ω$")

    if not found.symmetric:
        blocks.append(paragraph("$M$ is not symmetric, so (9.10) promises no descent."))
    elif found.gamma is not None and found.omega_limit is not None:
        holds = run.omega < found.omega_limit * (1 - 1e-12)
        here = "holds, with $γ = {}$, so $f$ falls" if holds else "fails, with $γ = {}$"
        blocks.append(
            paragraph(
                f"Condition (9.10) {here}. It holds {{}}.",
                short(found.gamma),
                limit(found.omega_limit),
            )
        )
    if found.symmetric and run.scheme != "jacobi" and run._scheme.K is None:
        blocks.append(paragraph("For SOR, (9.19) allows it {}.", limit(found.sor_limit)))
    if found.ahn_radius is not None and found.ahn_radius < 1e100:
        proves = "proves convergence" if found.ahn_radius < 1 - 1e-9 else "proves nothing"
        # The theorem is stated for λ = 1 and one K. Its proof covers the rest.
        source = "theorem" if run.lam == 1 and run.scheme != "symmetric" else "as in theorem"
        blocks.append(
            paragraph(f"Ahn's $ρ(Q) = {{}}$ {proves} ({source} 9.23).", short(found.ahn_radius))
        )
    return [paragraph("{}", joined((block.content for block in blocks), " "))] if blocks else []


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


def signs_proved(run: FiniteModulusRun) -> list[Block]:
    rows = [(math("{} > 0", Name(name)), took, bound) for name, took, bound in run.signs[:30]]
    return [grid(["proved", "iterations", "at most"], rows, "lrr")] if rows else []


def splitting_regularity(run: SplittingRun) -> list[Block]:
    if run.regular is None:
        return []
    if run.regular:
        return [
            paragraph(
                "$M$ is symmetric and $B − Cᵀ$ is positive definite, so $f$ falls (theorem 9.26)."
            )
        ]
    return [
        paragraph(
            "Theorem 9.26 needs a symmetric $M$ and a positive definite $B − Cᵀ$, so it promises nothing."
        )
    ]


def partition(limit: PathLimit) -> list[Block]:
    if limit.vertex._z is None:
        return []

    def members(part: tuple[int, ...]) -> Phrase:
        return ("{", *joined((i + 1 for i in part), ", "), "}") if part else math("∅")

    return [
        paragraph("$B = {}$, $N = {}$ and $E = {}$.", *map(members, (limit.B, limit.N, limit.E))),
        *[paragraph("The analytic centre is $z = {}$.", vector(tidy(limit)[0].tolist()))]
        * limit.success,
        paragraph("Lemke's method stops at the vertex $z = {}$.", vector(limit.vertex._z)),
    ]
