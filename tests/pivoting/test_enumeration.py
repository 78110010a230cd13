import itertools

import numpy as np
import pytest
import sympy
from helpers import any_problem, arrays, fractions, refutes, shared_cases, solves

from lcpedu import LCP, enumerate_solutions, example, lemke


def extreme_solutions(problem):
    """By brute force: the complementary vertices of {z ≥ 0, q + Mz ≥ 0}."""
    M, q = arrays(problem)
    A, b = np.vstack([np.eye(problem.n), M]), np.concatenate([0 * q, q])
    found = set()
    for rows in map(list, itertools.combinations(range(len(b)), problem.n)):
        if abs(np.linalg.det(A[rows])) > 1e-9:
            z = np.linalg.solve(A[rows], -b[rows])
            if abs(np.minimum(z, q + M @ z)).max() < 1e-9:
                found.add(tuple(z.round(6)))
    return found


def test_the_extreme_points_are_the_complementary_vertices():
    kinds = set()
    for seed in range(300):
        problem = any_problem(seed, largest=4)
        found = enumerate_solutions(problem)
        assert {tuple(np.array(z, float).round(6)) for z in found.points} == extreme_solutions(
            problem
        )
        assert found.status != "infeasible" or refutes(problem, found.certificate)
        assert found.status != "no_solution" or lemke(problem).status == "ray"
        for piece in found.pieces:
            kinds.add(piece.kind)
            middle = sum(map(sympy.Matrix, piece.vertices), sympy.zeros(problem.n, 1))
            inside = sum(map(sympy.Matrix, piece.directions), middle / len(piece.vertices))
            assert solves(problem, inside)
    assert kinds >= {"point", "segment", "ray"}


def test_a_segment_a_ray_and_a_whole_orthant():
    assert (
        "the segment from z = (0, 1) to (2, 0)" in enumerate_solutions(example("segment")).to_text()
    )
    assert enumerate_solutions(LCP([[1, -1], [-1, 1]], [1, -1])).pieces == [
        ("ray", [(0, 1)], [(1, 1)])
    ]
    (orthant,) = enumerate_solutions(LCP([[0, 0], [0, 0]], [0, 0])).pieces
    assert orthant == ("polyhedron", [(0, 0)], [(0, 1), (1, 0)])


def test_the_table_says_why_each_basis_fails():
    lines = [
        " ".join(line.split())
        for line in enumerate_solutions(example("murty-2x2")).to_text().splitlines()
    ]
    assert lines[3:7] == [
        "(w₁, w₂) (−5, −6) no: w₁, w₂ < 0",
        "(z₁, w₂) (5/2, −7/2) no: w₂ < 0",
        "(w₁, z₂) (−2, 3) no: w₁ < 0",
        "(z₁, z₂) (4/3, 7/3) a solution",
    ]


@pytest.mark.parametrize(
    "case", [c for c in shared_cases("cases/lcp/*") if len(c.values[0]["q"]) < 11]
)
def test_public_problems(case):
    found = enumerate_solutions(LCP(case["M"], case["q"]))
    assert found.success == (case["z"] is not None)
    assert not case["unique"] or found.points == [fractions(" ".join(case["z"]))]


def test_a_large_problem_is_refused_at_once():
    with pytest.raises(ValueError, match=r"n = 40; enumeration takes n up to \d+, so use lemke"):
        enumerate_solutions(example("murty-exponential", n=40))
