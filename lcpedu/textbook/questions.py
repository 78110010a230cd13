"""The exercises that need no pivots. Each recipe draws one candidate, or None if it is not pleasant.

As with the other kinds, nothing that draws or judges a candidate may ever change.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from ..core import exact, linalg, spelling
from ..core.exact import ZERO, Vector
from ..core.problem import LCP, exact_data
from ..core.result import exact_z
from ..iterative.exact_sweep import ExactSweep
from ..models.program import QuadraticProgram
from ..models.solving import multipliers
from ..pivoting.enumeration import enumerate_solutions, extreme_points
from ..theory.classes import classify
from .dice import Dice

_CLASSES = ("P", "PSD", "copositive", "Z")
_LARGEST_NUMERATOR = 60


class Question(NamedTuple):
    """`answer` has the lines of a right answer, and `run` is what the key prints before them."""

    task: str
    problem: Any
    run: Any
    method: str
    given: dict[str, Any]
    answer: list[str]


def _is_small(numbers: Iterable[Fraction], largest: int) -> bool:
    return all(x.denominator <= largest and abs(x.numerator) <= _LARGEST_NUMERATOR for x in numbers)


def _cones(dice: Dice, size: int, largest: int) -> Question | None:
    problem = LCP(dice.matrix(2, 2, -3, 3), dice.row(2, -6, 6))
    (M, q), found = exact_data(problem), enumerate_solutions(problem)
    points = extreme_points(found._faces)
    is_plain = M[0][0] and M[1][1] and linalg.determinant(M) and all(q)
    if not (
        is_plain
        and points[1:]
        and all(
            _is_small(z, largest) and all(map(max, z, exact_data(problem).w(z))) for z in points
        )
    ):
        return None
    task = "Draw the four complementary cones, and find every solution."
    return Question(
        task, problem, found, "enumerate", {}, [f"z = {spelling.vector(z)}" for z in points]
    )


def _classes(dice: Dice, size: int, largest: int) -> Question | None:
    M = dice.matrix(size, size, -2, 2)
    for i, entry in enumerate(dice.row(size, 0, 4)):
        M[i][i] = entry
    found = classify(M)
    if len({found[name].holds for name in _CLASSES}) == 1:
        return None
    task = (
        f"Say for each of the classes {spelling.series(_CLASSES)} whether M belongs to it, and why."
    )
    answer = [f"{name}: {found[name].word}. {found[name].reason}" for name in _CLASSES]
    return Question(task, LCP(M, [0] * size), None, "classes", {"classes": list(_CLASSES)}, answer)


def _program(dice: Dice, n: int, m: int) -> QuadraticProgram | None:
    Q = [[entry * (i == j) for j in range(n)] for i, entry in enumerate(dice.row(n, 2, 4))]
    if n > 1:
        Q[0][1] = Q[1][0] = dice.row(1, -1, 1)[0]
    c, A, b = dice.row(n, -9, -1), dice.matrix(m, n, -1, 3), dice.row(m, 1, 6)
    if not all(max(row) > 0 for row in A):
        return None
    return QuadraticProgram.from_matrices(Q, c, A, b, convention="linprog")


def _kkt(dice: Dice, size: int, largest: int) -> Question | None:
    program = _program(dice, 2, max(size - 2, 1))
    if program is None or not (z := exact_z(result := program.solve())):
        return None
    w = exact_data(result.problem).w(z)
    if not (_is_small(z, largest) and any(z[2:]) and all(map(max, z, w))):
        return None
    task = "Find the point x that satisfies the KKT conditions, and the multipliers of the constraints."
    answer = [
        f"x = {spelling.vector(z[:2])}",
        f"multipliers = {spelling.vector(multipliers(program, z))}",
    ]
    return Question(task, program, result, "kkt", {}, answer)


def _formulation(dice: Dice, size: int, largest: int) -> Question | None:
    if (program := _program(dice, size - size // 2, size // 2)) is None:
        return None
    M, q = exact_data(program.to_lcp())
    answer = [
        f"M = [{'; '.join(' '.join(map(spelling.number, row)) for row in M)}]",
        f"q = {spelling.vector(q)}",
    ]
    return Question(
        "Write the KKT conditions as an LCP: give M and q.",
        program,
        program,
        "formulation",
        {},
        answer,
    )


def _definite(dice: Dice, n: int) -> list[list[int]]:
    """Symmetric, with a diagonal that dominates and at least one entry off it."""
    drawn = dice.matrix(n, n, -2, 2)
    M = [[drawn[min(i, j)][max(i, j)] * (i != j) for j in range(n)] for i in range(n)]
    M[0][1] = M[1][0] = M[0][1] or 1
    for i, extra in enumerate(dice.row(n, 1, 2)):
        M[i][i] = sum(map(abs, M[i])) + extra
    return M


def _newton(dice: Dice, n: int, largest: int) -> Question | None:
    M, z = _definite(dice, n), _vector(dice.row(n, 1, 3))
    # The step is drawn first, and w then follows from it, since few systems have small solutions.
    mu, dz = (
        Fraction(dice.row(1, 1, 6)[0]),
        exact.scaled(Fraction(1, min(largest, 2)), _vector(dice.row(n, -2, 1))),
    )
    dw = exact.times(tuple(map(_vector, M)), dz)
    if min(exact.plus(z, dz)) <= 0 or not any(dz):
        return None
    w = tuple((mu - a * e) / (a + d) for a, d, e in zip(z, dz, dw))
    if min(*w, *exact.plus(w, dw)) <= 0 or not _is_small(w, 1 if n < 4 else largest):
        return None
    problem = LCP(M, exact.plus(w, exact.scaled(-1, exact.times(tuple(map(_vector, M)), z))))
    task = (
        f"From z = {spelling.vector(z)} and w = q + Mz, take one Newton "
        f"step towards zᵢwᵢ = µ = {mu}. Give Δz and Δw."
    )
    answer = [f"{name} = {spelling.vector(x)}" for name, x in (("w", w), ("Δz", dz), ("Δw", dw))]
    return Question(
        task, problem, None, "newton", {"start": list(map(str, z)), "mu": str(mu)}, answer
    )


def _sor(dice: Dice, n: int, largest: int) -> Question | None:
    problem, omega = LCP(_definite(dice, n), dice.row(n, -12, 4)), Fraction(dice.row(1, 1, 3)[0], 2)
    rule = ExactSweep(problem, "forward", omega)
    first = rule.sweep(1, (ZERO,) * n)
    second = rule.sweep(2, first)
    if (
        sum(map(bool, first)) < 2
        or first == second
        or not _is_small(first, largest)
        or max(x.denominator for x in second) > largest**2
    ):
        return None
    task = f"From z = 0, make two sweeps of projected SOR with ω = {omega}. Give z after each."
    answer = [f"Sweep {k}: z = {spelling.vector(z)}" for k, z in enumerate((first, second), 1)]
    return Question(
        task, problem, None, "sor", {"omega": str(omega), "start": ["0"] * n, "sweeps": 2}, answer
    )


def _vector(row: Iterable[int]) -> Vector:
    return tuple(map(Fraction, row))


QUESTIONS: dict[str, Callable[[Dice, int, int], Question | None]] = {
    "cones": _cones,
    "classes": _classes,
    "kkt": _kkt,
    "formulation": _formulation,
    "newton": _newton,
    "sor": _sor,
}
