"""What the complementary cones say about one q."""

from ..core import linalg
from ..core.result import Status
from ..pivoting.enumeration import complementary_bases, largest, summary
from ..pivoting.run import LemkeRun
from ..theory.cones import complementary_cones
from .document import Block, Paragraph, heading, joined, names, note, paragraph, say, series, vector
from .enumeration import face_phrase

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
