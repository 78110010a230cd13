"""Which method is sure to work on a matrix, and by which theorem."""

from collections.abc import Mapping
from typing import NamedTuple

from ..exact import Matrix
from .verdict import Verdict


class Guarantee(NamedTuple):
    method: str
    promise: str
    theorem: str


_DECIDES = "finds a solution or proves that there is none"
_POSITIVE_DIAGONAL = "positive on its diagonal"
# For each method, the strongest theorem comes first.
_THEOREMS = (
    ("Lemke", ["P"], "finds the unique solution", "Murty's slides"),
    ("Lemke", ["strictly copositive"], "finds a solution", "Friedman, theorem 3.3"),
    ("Lemke", ["copositive-plus"], _DECIDES, "Friedman, theorem 3.3"),
    ("Lemke", ["row sufficient"], _DECIDES, "a theorem beyond the five texts"),
    ("Central path", ["PSD"], "exists if some z > 0 has w > 0", "the notes, theorem 3.5"),
    ("Full Newton", ["PSD"], "finds any solution that ζ bounds", "Drummer, theorem 5.2.5"),
    ("SOR", ["symmetric", "PD"], "converges for λω < 2", "Murty, corollary 9.3"),
    ("SOR", ["H", _POSITIVE_DIAGONAL], "converges for ω < 1", "Murty, theorem 9.25"),
    (
        "SOR",
        ["symmetric", "strictly copositive"],
        "clusters at solutions for λω < 2",
        "Murty, theorem 9.11",
    ),
    (
        "SOR",
        ["symmetric", "PSD"],
        "clusters at solutions if some z has w > 0",
        "Murty, theorem 9.18",
    ),
    ("Modulus", ["symmetric", "PD"], "converges", "Murty, theorem 9.2"),
    (
        "Averaged modulus",
        ["skew-symmetric"],
        "converges if there is a solution",
        "Murty, exercise 9.1",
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
