"""Which method is sure to work on a matrix, and by which theorem."""

from collections.abc import Mapping
from typing import NamedTuple

from ..core.exact import Matrix
from .verdict import Verdict


class Guarantee(NamedTuple):
    method: str
    promise: str
    theorem: str


_BY_EPSILON = ", if ε breaks its ties"
_DECIDES = "finds a solution or proves that there is none" + _BY_EPSILON
_POSITIVE_DIAGONAL = "positive on its diagonal"
# For each method, the strongest theorem comes first.
_THEOREMS = (
    ("Lemke", ["P"], "finds the unique solution" + _BY_EPSILON, "Murty's slides"),
    (
        "Lemke",
        ["strictly copositive"],
        "finds a solution" + _BY_EPSILON,
        "Murty's slides, since every q is then feasible",
    ),
    ("Lemke", ["copositive-plus"], _DECIDES, "Murty's slides, and Friedman, theorem 3.3"),
    ("Lemke", ["row sufficient"], _DECIDES, "a theorem beyond the five texts"),
    ("Central path", ["PSD"], "exists if some z > 0 has w > 0", "the notes, theorem 3.5"),
    (
        "Full Newton",
        ["PSD"],
        "converges for θ = 1/(12n) and τ = 1/4, if ζ bounds a solution, Me and q",
        "Drummer, theorem 5.2.5",
    ),
    ("SOR", ["symmetric", "PD"], "converges for λω < 2", "Murty, corollary 9.3"),
    (
        "SOR",
        ["H", _POSITIVE_DIAGONAL],
        "converges for λ = 1 and ω ≤ 1",
        "Murty, theorems 9.23 and 9.25",
    ),
    (
        "SOR",
        ["symmetric", "strictly copositive"],
        "clusters at solutions for λω < 2",
        "Murty, theorem 9.11",
    ),
    (
        "SOR",
        ["symmetric", "PSD"],
        "clusters at solutions for λω < 2, if some z has w > 0",
        "Murty, theorems 9.11 and 9.18",
    ),
    ("Modulus", ["symmetric", "PD"], "converges", "Murty, theorem 9.2"),
    (
        "Averaged modulus",
        ["skew-symmetric"],
        "converges if there is a solution",
        "as in Murty, exercise 9.1",
    ),
)


def guarantees(classes: Mapping[str, Verdict], M: Matrix) -> list[Guarantee]:
    def holds(name: str) -> bool:
        if name == _POSITIVE_DIAGONAL:
            return all(row[i] > 0 for i, row in enumerate(M))
        return bool(classes[name])

    found: dict[str, Guarantee] = {}
    for method, needs, promise, theorem in _THEOREMS:
        if method not in found and all(map(holds, needs)):
            found[method] = Guarantee(method, promise, f"M is {' and '.join(needs)}: {theorem}")
    return list(found.values())
