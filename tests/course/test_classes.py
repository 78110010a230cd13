import itertools
from functools import cache

import numpy as np
import sympy
from helpers import rounds, solves
from lessons import quoted_in, t

from lcpedu import LCP, classify, enumerate_solutions, lemke


def holds(M, *names):
    found = classify(M)
    return [found[name].holds for name in names]


def products(M, x):
    return np.array(x) * (np.array(M) @ x)


@cache
def small_problems():
    rng = np.random.default_rng(0)
    drawn = (rng.integers(-1, 2, (n, n)) for n in [2, 3] * rounds(40))
    problems = (
        LCP(M - np.diag(np.diag(M).clip(max=0)), rng.integers(-1, 2, len(M))) for M in drawn
    )
    return [(problem, classify(problem)) for problem in problems]


def problems_in(name):
    found = [problem for problem, classes in small_problems() if classes[name]]
    assert found
    return found


@quoted_in("classes")
def test_the_worked_examples():
    M, x = [[1, 2, 0], [0, 1, 2], [2, 0, 1]], [1, -1, 0]
    assert holds(M, "P", "PSD", "PD") == [True, True, False]
    yield rf"\det M = {sympy.Matrix(M).det()}"
    yield f"Mx = {t(np.array(M) @ x)}, and the products are {t(products(M, x))}"
    for M, has, lacks in (
        ([[1, 4], [0, 1]], "P", "PSD"),
        ([[0, 1], [-1, 0]], "PSD", "P"),
        ([[0, 1], [0, 1]], "column sufficient", "row sufficient"),
        ([[0, 0], [1, 1]], "P₀", "column sufficient"),
    ):
        assert holds(M, has, lacks) == [True, False]
        yield f"| {t(M[0])}, {t(M[1])} | {has} | {lacks} |"
    M = [[0, 1], [1, 0]]
    assert [solves(LCP(M, [0, 0]), z) for z in ((2, 0), (1, 1), (0, 2))] == [True, False, True]
    assert enumerate_solutions(LCP(M, [-1, 1])).status == "no_solution"


@quoted_in("classes")
def test_the_exercises():
    M = [[1, 4], [0, 1]]
    yield f"{products(M, [-1, 1]).tolist()},"
    kappas = (sympy.Rational(k, 4) for k in range(12))
    least = next(k for k in kappas if classify([[1, 6], [0, 1]], kappa=k)["P*(κ)"])
    yield f'is P(κ)?",\n    {least},'
    yield f"we need {1 + 4 * least} ≤ 1 + 4κ"
    yield f"has the products {t(products([[0, 0], [1, 1]], [-2, 1]))}"
    assert enumerate_solutions(LCP([[0, 1], [0, 1]], [-1, 0])).status == "no_solution"
    M = [[-1, 2], [2, -1]]
    assert holds(M, "P0", "copositive", "Q") == [False, False, True]
    yield f"(1, 1) has {len(enumerate_solutions(LCP(M, [1, 1])).points)} solutions"


def test_lemke_finds_the_one_solution_of_a_p_matrix():
    for problem in problems_in("P"):
        found = enumerate_solutions(problem)
        assert [(x.kind, x.vertices) for x in found.pieces] == [("point", [lemke(problem).z])]


def test_a_column_sufficient_matrix_has_no_negative_minor_and_convex_solutions():
    for problem in problems_in("column sufficient"):
        M, q = np.array(problem.M, int), np.array(problem.q, int).ravel()
        for size in range(1, problem.n + 1):
            for pairs in itertools.combinations(range(problem.n), size):
                assert np.linalg.det(M[np.ix_(pairs, pairs)]) > -0.5
        grid = np.array(list(itertools.product(range(4), repeat=problem.n)))
        w = q + grid @ M.T
        solved = (w >= 0).all(axis=1) & (grid * w == 0).all(axis=1)
        assert not (grid[solved] @ w[solved].T).any()


def test_with_a_row_sufficient_matrix_feasible_means_solvable():
    endings = {enumerate_solutions(problem).status for problem in problems_in("row sufficient")}
    assert endings == {"solved", "infeasible"}


def test_a_nondegenerate_matrix_has_finitely_many_solutions():
    for problem in problems_in("nondegenerate"):
        assert all(piece.kind == "point" for piece in enumerate_solutions(problem).pieces)


def test_kappa_bounds_the_products():
    rng, M, kappa = np.random.default_rng(0), np.array([[1, 4], [0, 1]]), 3 / 4
    x, a = rng.normal(size=(2, 5000)), rng.lognormal(size=(2, 5000))
    r = a * x + M @ x / a
    assert (abs(x * (M @ x)).sum(axis=0) <= (1 / 2 + kappa) * (r * r).sum(axis=0)).all()
