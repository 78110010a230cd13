"""What the complementary cones say about one q."""

from ..core import linalg
from ..core.exact import Vector
from ..core.problem import LCP, exact_data, variable_names
from ..core.result import Status, exact_z
from ..pivoting.enumeration import complementary_bases, largest, summary
from ..pivoting.run import LemkeRun
from ..theory.cones import GENERATOR_NAMES, Cone, complementary_cones
from .document import (
    Block,
    Paragraph,
    Phrase,
    Table,
    cell,
    heading,
    math,
    names,
    paragraph,
    say,
    series,
    vector,
)
from .enumeration import face_phrase

_LEMKE_ENDINGS = {
    Status.INFEASIBLE: "ends on a ray, and the problem is infeasible.",
    Status.RAY: "ends on a ray, though the problem is feasible.",
}


def cone_readout(run: LemkeRun) -> list[Block]:
    """The solutions for q, its sum in each cone, Lemke's way to one, and whether M is a P-matrix."""
    problem = run.problem
    M, q = exact_data(problem)
    faces = largest([basis.solutions for basis in complementary_bases(M, q)])
    blocks: list[Block] = [heading("$q = {}$ has {}", vector(q), summary(faces))]
    for face in faces:
        w = say(" with $w = {}$", vector(exact_data(problem).w(face.vertices[0])))
        blocks.append(Paragraph(face_phrase(face) + (w if face.kind == "point" else ()), "good"))
    if not faces:
        blocks.append(Paragraph(say("No complementary cone holds $q$."), "bad"))
    blocks.append(_sums(problem))
    if (z := exact_z(run)) is None:
        blocks.append(paragraph("Lemke's path {}", _LEMKE_ENDINGS[run.status]))
    elif run.iterations:
        blocks.append(
            paragraph("Lemke's path reaches $z = {}$ at pivot {}.", vector(z), run.iterations)
        )
    else:
        blocks.append(paragraph("Lemke's method needs no pivot, as $q ≥ 0$."))
    minors = [M[0][0], M[1][1], linalg.determinant(M)]
    template = "$M$ is a P-matrix" if min(minors) > 0 else "$M$ is not a P-matrix"
    blocks.append(paragraph(template + ": its principal minors are {}.", series(minors)))
    return blocks


def _sums(problem: LCP) -> Table:
    """A row for each basis. Its marks link it with its cone in the picture."""
    M, q = exact_data(problem)
    rows = [[cell(say(head), "l") for head in ("basis", "$q$ as a sum", "holds $q$?")]]
    for i, cone in enumerate(complementary_cones(M)):
        weights, holds = cone.weights(q), cone.contains(q)
        blend = (
            say("its cone is only a {}", cone.kind) if weights is None else _blend(cone, weights)
        )
        marks = (f"on-{i}", f"lit-{i}", "compact", *("chosen",) * holds)
        basis = names(variable_names(problem)[v] for v in cone.variables)
        rows.append(
            [
                cell(basis, "l", f"cone-{i}", *marks),
                cell(blend, "l", *marks),
                cell("✓ yes" if holds else "no", "l", *marks),
            ]
        )
    return Table(rows, headed=True)


def _blend(cone: Cone, weights: Vector) -> Phrase:
    a, b = (
        math(f"({GENERATOR_NAMES[v]})" if v > 1 else GENERATOR_NAMES[v]) for v in cone.variables
    )
    return math(
        "{}\u2009{} " + "+−"[weights[1] < 0] + " {}\u2009{}", weights[0], a, abs(weights[1]), b
    )
