"""All the complementary bases of a problem, and the solutions that they give."""

from collections.abc import Sequence

from ..core.problem import LCP, exact_data
from ..core.result import exact_certificate
from ..pivoting.enumeration import Basis, Enumeration, Face, bases_of, faces_of
from .dispatch import Style, describe
from .document import (
    Block,
    Name,
    Paragraph,
    Phrase,
    Table,
    cell,
    joined,
    math,
    note,
    outcome,
    say,
    series,
    vector,
)
from .problem import farkas_check, title

_MOST_ROWS, _MOST_BRIEF_ROWS = 1024, 32


@describe.register
def _(found: Enumeration, style: Style) -> list[Block]:
    problem, most = found.problem, _MOST_BRIEF_ROWS if style.brief else _MOST_ROWS
    blocks, bases = title(problem), bases_of(found)
    if len(bases) > most:
        bases = tuple(basis for basis in bases if basis.solutions.vertices)[:most]
        blocks.append(
            note("Of the {} bases, here are {} that give solutions.", 2**problem.n, len(bases))
        )
    blocks += [basis_table(problem, bases), outcome(found.message, found.success)]
    blocks += [Paragraph(face_phrase(face)) for face in faces_of(found)[:most]]
    return blocks + (farkas_check(problem, v) if (v := exact_certificate(found)) else [])


def basis_table(problem: LCP, bases: Sequence[Basis]) -> Table:
    rows = [[cell("basis", "l"), cell("its values", "l"), cell("verdict", "l")]]
    for basis in bases:
        marks = ("chosen",) if basis.solutions.vertices else ()
        rows.append([cell(part, "l", *marks) for part in _basis_row(problem, basis)])
    return Table(rows, headed=True)


def _basis_row(problem: LCP, basis: Basis) -> tuple[Phrase, Phrase, Phrase]:
    is_z = [i in basis.alpha for i in range(problem.n)]
    basic = [Name(pair[z]) for *pair, z in zip(problem.w_names, problem.z_names, is_z)]  # type: ignore[index]
    if basis.z is None:
        kind = basis.solutions.kind
        verdict = {"empty": "no: its cone misses $q$", "point": "a solution"}
        return vector(basic), say("singular"), say(verdict.get(kind, f"a {kind} of solutions"))
    w = exact_data(problem).w(basis.z)
    values = [basis.z[i] if z else w[i] for i, z in enumerate(is_z)]
    negative = [name for name, value in zip(basic, values) if value < 0]
    why_not = say("no: ${} < 0$", joined(negative, ", "))
    return vector(basic), vector(values), why_not if negative else say("a solution")


def face_phrase(face: Face, letter: str = "z") -> Phrase:
    x, corners = math(letter), [vector(z) for z in face.vertices]
    directions = [vector(d) for d in face.directions]
    match face.kind:
        case "point":
            return math("{} = {}", x, *corners)
        case "segment":
            return say("the segment from ${} = {}$ to {}", x, *corners)
        case "ray":
            return say("the ray ${} = {} + t·{}$, $t ≥ 0$", x, *corners, *directions)
    hull = say("every {} between {}" if corners[1:] else "${} = {}$", x, series(corners))
    return (
        say("{}, plus any multiples $≥ 0$ of {}", hull, series(directions)) if directions else hull
    )
