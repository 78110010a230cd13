"""A problem, and the evidence for an answer to it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ..core import exact
from ..core.exact import Vector
from ..core.problem import LCP, exact_data, variable_names
from ..pivoting.tableau import Tableau
from ..textbook.catalogue import misprint
from .dispatch import Style, describe
from .document import (
    Block,
    Heading,
    Table,
    equations,
    explained,
    math,
    names,
    note,
    paragraph,
    vector,
)
from .notations import Sheet, dictionary

# A table for more variables than this is too wide to read.
WIDEST = 24


@describe.register
def _(problem: LCP, style: Style) -> list[Block]:
    if style.brief and problem.n > WIDEST:
        return [*title(problem), paragraph("An LCP with $n = {}$.", problem.n)]
    start = Tableau.start(*exact_data(problem))
    return [
        *title(problem),
        dictionary(Sheet(start, variable_names(problem))),
        paragraph(
            "Find ${} ≥ 0$ and ${} ≥ 0$ with a zero in every pair.",
            names(problem.z_names),
            names(problem.w_names),
        ),
    ]


def title(problem: Any) -> list[Block]:
    return [Heading((problem.title,))] if problem.title else []


def misprint_note(problem: LCP) -> list[Block]:
    found = misprint(problem)
    return [note("Misprint: {}", found)] if found else []


def solution(problem: LCP, z: Sequence[Fraction | float], w: Sequence[Fraction | float]) -> Table:
    return equations(
        (names(problem.z_names), math("="), explained(z)),
        (names(problem.w_names), math("="), explained(w)),
    )


def farkas_check(problem: LCP, v: Vector) -> list[Block]:
    M, q = exact_data(problem)
    return [
        equations(
            (math("v"), math("="), vector(v), math("≥ 0")),
            (math("vᵀM"), math("="), vector(exact.times(exact.transpose(M), v)), math("≤ 0")),
            (math("vᵀq"), math("="), exact.dot(v, q), math("< 0")),
        ),
        paragraph("So $vᵀw = vᵀq + vᵀMz < 0$ for every $z ≥ 0$, and $w ≥ 0$ is impossible."),
    ]
