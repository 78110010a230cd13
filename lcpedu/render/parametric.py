"""The pieces of a parametric solution, and the proof of where it ends."""

from fractions import Fraction

from ..core import exact
from ..core.problem import exact_data
from ..core.result import exact_certificate
from ..pivoting.parametric import ParametricRun, Piece, direction_of, pieces_of
from ..pivoting.run import names_in
from .dispatch import Style
from .document import (
    Block,
    Name,
    Phrase,
    grid,
    heading,
    linear,
    math,
    names,
    note,
    outcome,
    paragraph,
    vector,
)
from .lemke import ending, frame

_MOST_PIECES = 40


def stretch(piece: Piece, t: Name) -> Phrase:
    return (
        math("{} ≥ {}", t, piece.start)
        if piece.end is None
        else math("{} ≤ {} ≤ {}", piece.start, t, piece.end)
    )


def formula(piece: Piece, t: Name) -> Phrase:
    return vector(linear([(a, ()), (b, t)]) for a, b in zip(piece.point, piece.slope))


@ending.register
def _(run: ParametricRun) -> list[Block]:
    t, pieces = (
        Name(names_in(run)[-1]),
        [p for p in pieces_of(run) if p.start != p.end] or pieces_of(run),
    )
    blocks: list[Block] = [outcome(run.message, run.success)]
    if pieces:
        rows = [(stretch(piece, t), formula(piece, t)) for piece in pieces[:_MOST_PIECES]]
        blocks.append(grid(["where", names(run.problem.z_names)], rows, "ll"))
        blocks += [note("at(t) gives the later pieces.")] * (len(pieces) > _MOST_PIECES)
    if v := exact_certificate(run):
        M, q = exact_data(run.problem)
        value = linear([(exact.dot(v, q), ()), (exact.dot(v, direction_of(run)), t)])
        words = (
            "The weights $v = {}$ have $vᵀM = {} ≤ 0$. So $vᵀw ≤ {}$, "
            "and where that is negative, $w ≥ 0$ is impossible."
        )
        blocks.append(
            paragraph(words, vector(v), vector(exact.times(exact.transpose(M), v)), value)
        )
    return blocks


def at_one_t(run: ParametricRun, value: Fraction, style: Style) -> list[Block]:
    """The dictionary that holds there, and the pivot that ends it."""
    t, here = (
        Name(names_in(run)[-1]),
        [p for p in pieces_of(run) if p.start <= value and (p.end is None or value <= p.end)],
    )
    if not here:
        return [heading("At ${} = {}$ no solution is found.", t, value), *ending(run)]
    answer = heading(
        "At ${} = {}$, ${} = {}$.", t, value, names(run.problem.z_names), vector(here[0].at(value))
    )
    return [answer, *frame(run, here[0].k, style)[1:], outcome(run.message, run.success)]
