"""The few lines of text that stand beside a live picture."""

from fractions import Fraction

from .. import linalg
from ..models.duality import Dual
from ..models.solving import ProgramResult
from ..pivoting.dictionary import Dictionary
from ..pivoting.enumeration import complementary_bases, largest, summary
from ..pivoting.path import Step
from ..pivoting.ratio_test import TieRule
from ..pivoting.run import LemkeRun, PivotRun
from ..result import Status
from ..theory.cones import complementary_cones
from ..theory.museum import door_variables
from .document import (
    Block,
    Name,
    Paragraph,
    heading,
    joined,
    math,
    names,
    note,
    outcome,
    paragraph,
    say,
    series,
    vector,
)
from .enumerations import face_phrase
from .notations import Sheet, dictionary
from .rounding import short

_LEMKE_ENDINGS = {
    Status.INFEASIBLE: "ends on a ray, and the problem is infeasible.",
    Status.RAY: "ends on a ray, though the problem is feasible.",
}


def cone_readout(run: LemkeRun) -> list[Block]:
    """The solutions for the present q, Lemke's way to one, and what kind of matrix M is."""
    problem = run.problem
    M, q = problem._exact
    faces = largest([basis.solutions for basis in complementary_bases(M, q)])
    blocks: list[Block] = [heading("$q = {}$ has {}", vector(q), summary(faces))]
    for face in faces:
        w = say(" with $w = {}$", vector(problem._exact.w(face.vertices[0])))
        blocks.append(Paragraph(face_phrase(face) + (w if face.kind == "point" else ()), "good"))
    if not faces:
        blocks.append(Paragraph(say("No complementary cone holds $q$."), "bad"))
    if run._z is None:
        blocks.append(paragraph("Lemke's path {}", _LEMKE_ENDINGS[run.status]))
    elif run.iterations:
        blocks.append(
            paragraph("Lemke's path reaches $z = {}$ at pivot {}.", vector(run._z), run.iterations)
        )
    else:
        blocks.append(paragraph("Lemke's method needs no pivot, as $q ≥ 0$."))
    minors = [M[0][0], M[1][1], linalg.determinant(M)]
    template = "$M$ is a P-matrix" if min(minors) > 0 else "$M$ is not a P-matrix"
    blocks.append(paragraph(template + ": its principal minors are {}.", series(minors)))
    flat = [
        say("{} is a {}", names(problem._variables[v] for v in cone.variables), cone.kind)
        for cone in complementary_cones(M)
        if cone.kind != "sector"
    ]
    return blocks + ([note("Degenerate cones: {}.", joined(flat, "; "))] if flat else [])


def basic_solution(run: PivotRun, k: int) -> Block:
    tableau, variables = run._path[k], run.problem._variables
    values = (
        math("{} = {}", Name(variables[v]), tableau.constant(i))
        for i, v in enumerate(tableau.basic)
    )
    return note("The point so far: {}; the rest are 0.", joined(values, ", "))


def portfolio_readout(result: ProgramResult) -> Block:
    if result._x is None:
        return outcome(result.message, False)
    shares = [say("{} {}", Name(name), x) for name, x in zip(result.model.variables, result._x)]
    shares.append(say("cash {}", 1 - sum(result._x)))
    variance = result.model._value(result._x)
    risk = short(float(variance) ** 0.5)
    return paragraph(
        "Hold {}. The variance is {}, so the risk is {}.", series(shares), variance, risk
    )


def dual_readout(dual: Dual, u: Fraction) -> Block:
    value, x = dual.at(u)
    if x is None:
        return paragraph("At $u = {}$ the Lagrangian is unbounded, so it gives no bound.", u)
    return paragraph(
        "At $u = {}$ the Lagrangian is best at {}. Its value {} misses the optimum {} by {}.",
        *(u, vector(x), value, dual.optimum, dual.gap(u)),
    )


def room_readout(room: Dictionary) -> list[Block]:
    tableau, variables = room._tableau, room._names
    doors = []
    for entering in door_variables(tableau):
        leaving = Step.of(tableau, entering, TieRule()).leaving
        who = "nothing" if leaving is None else Name(variables[leaving])
        doors.append(
            paragraph("One door: {} enters, and {} leaves.", Name(variables[entering]), who)
        )
    kind = "A room with two doors" if len(doors) == 2 else "A solution, with one door"
    return [heading(kind), dictionary(Sheet(tableau, variables)), *doors]
