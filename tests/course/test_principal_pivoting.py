import numpy as np
import pytest
import sympy
from helpers import monotone_problem, refutes, rounds, solves
from lessons import quoted_in, t

from lcpedu import LCP, classify, example, lemke, principal_pivoting


def dictionary(problem, swapped):
    """The constants and the matrix when z is basic in the pairs `swapped`, by linear algebra."""
    n = problem.n
    columns = sympy.eye(n).row_join(-problem.M)
    B, N = (columns[:, [i + n * ((i in swapped) == s) for i in range(n)]] for s in (True, False))
    return B.solve(problem.q), -B.solve(N)


def written(problem, swapped):
    def number(x):
        return str(x) if x.q == 1 else rf"\tfrac{x.p}{x.q} "

    q, M = dictionary(problem, swapped)
    for i in range(problem.n):
        text = "-" * bool(q[i] < 0) + number(abs(q[i])).strip()
        for j, c in enumerate(M[i, :]):
            size = number(abs(c)) if abs(c) != 1 else ""
            text += f" {'+' if c > 0 else '-'} {size}{'zw'[j in swapped]}_{j + 1}" * bool(c)
        yield f"{'wz'[i in swapped]}_{i + 1}", text


def criss_cross(problem):
    return principal_pivoting(problem, rule="criss-cross")


@quoted_in("principal-pivoting")
def test_the_steps_worked_by_hand():
    problem = example("murty-2x2")
    for swapped in [], [0], [0, 1]:
        yield from map(" &= ".join, written(problem, swapped))
    yield f"so z = {t(principal_pivoting(problem).z)}"
    problem = LCP([[0, 1], [-1, 0]], [-1, 2])
    assert principal_pivoting(problem).status == "stalled"
    yield from map(" = ".join, written(problem, [0, 1]))
    yield f"and gives z = {t(criss_cross(problem).z)}"
    problem = LCP([[1, -1], [-1, 1]], [-2, 1])
    yield from map(" = ".join, written(problem, [0]))
    yield f"so v = {t(criss_cross(problem).certificate)}"
    problem = LCP([[0, 1], [0, 0]], [-1, 0])
    assert criss_cross(problem).status == "stalled" and solves(problem, (0, 1))
    yield f"takes {principal_pivoting(example('murty-least-index')).iterations} pivots"
    yield f"it would take {2**10 - 1}"


@quoted_in("principal-pivoting")
def test_the_exercises():
    yield '["{}", "{}"]'.format(*lemke(LCP([[2, -1], [-1, 2]], [1, -4])).z)
    problem = example("friedman-exercise-2")
    yield f"Lemke's method {lemke(problem).iterations} pivots"
    yield " &= ".join(next(written(problem, [0, 2])))
    yield f"the certificate is v = {t(criss_cross(problem).certificate)}"
    seen, swapped = [], {0}
    while swapped not in seen:
        seen.append(swapped)
        values, _ = dictionary(example("kostreva"), swapped)
        if len(seen) <= 2:
            yield f"has the values {t(values)}"
        swapped = swapped ^ {max((x, i) for i, x in enumerate(values) if x < 0)[1]}
    assert swapped == {0}
    yield f"after {len(seen)} pivots we are back"


@pytest.mark.parametrize("n", range(1, 7))
def test_the_family_visits_every_basis(n):
    run = principal_pivoting(LCP(np.eye(n, dtype=int) + np.triu(np.full((n, n), 2), 1), [-1] * n))
    assert run.iterations == 2**n - 1 and run.z == (0,) * (n - 1) + (1,)


def test_both_rules_end_on_their_classes():
    endings = set()
    for seed in range(rounds(30)):
        rng = np.random.default_rng(seed)
        for definite in True, False:
            first = monotone_problem(seed, definite=definite)
            # Scaling the rows keeps a matrix P or sufficient, but not PSD.
            problem = LCP(np.array(first.M, int) * rng.integers(1, 9, (first.n, 1)), first.q)
            run = principal_pivoting(problem) if definite else criss_cross(problem)
            assert solves(problem, run.z) if run.success else refutes(problem, run.certificate)
            assert run.iterations < 2**problem.n
            endings.add((definite, run.success))
    assert endings == {(True, True), (False, True), (False, False)}


def test_the_four_steps_end_as_the_package_does_on_any_matrix():
    def ending(problem, swapped):
        q, M = dictionary(problem, swapped)
        if (r := next((i for i in range(2) if q[i] < 0), None)) is None:
            return "solved"
        if M[r, r] > 0:
            return ending(problem, swapped ^ {r})
        if M[r, s := 1 - r] <= 0:
            return "infeasible"
        return ending(problem, swapped ^ {r, s}) if M[r, r] == 0 > M[s, r] else "stalled"

    # An exchange would solve the first, but its diagonal entry is negative.
    problems = [LCP([[1, 2], [2, 1]], [-3, -7]), LCP([[0, 1], [1, 0]], [-1, -1])]
    assert [ending(problem, set()) for problem in problems] == ["stalled"] * 2
    for seed in range(rounds(20)):
        *M, q = np.random.default_rng(seed).integers(-2, 3, (3, 2)).tolist()
        problems.append(LCP(M, q))
    for problem in problems:
        assert criss_cross(problem).status == ending(problem, set())


def test_a_principal_pivot_keeps_the_class():
    names = "P", "PSD", "column sufficient", "row sufficient"
    for seed in range(rounds(12)):
        M = np.random.default_rng(seed).integers(-1, 2, (3, 3))
        np.fill_diagonal(M, [2, 1, seed % 2])
        before, after = classify(M), classify(dictionary(LCP(M, [0] * 3), [0])[1])
        assert [before[name].holds for name in names] == [after[name].holds for name in names]


@quoted_in("principal-pivoting")
def test_a_pivot_that_loses_copositivity():
    (a, b), (c, d) = rows = (1, 2), (2, 1)
    yield "the rows {} and {} is strictly copositive".format(*rows)
    yield f"Swapping pair 1 leaves {d - c * b / a:g} on the diagonal"
