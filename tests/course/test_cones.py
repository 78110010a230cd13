from itertools import combinations

import numpy as np
from helpers import any_problem, arrays, rounds, solves
from lessons import quoted_in, t

from lcpedu import LCP, enumerate_solutions, example


def subsets(n):
    return [list(s) for k in range(n + 1) for s in combinations(range(n), k)]


def minor(M, s):
    return round(np.linalg.det(M[np.ix_(s, s)]))


def points(M, q):
    return enumerate_solutions(LCP(M, q)).points


@quoted_in("cones")
def test_the_worked_examples():
    problem = example("murty-2x2")
    M, q = arrays(problem)
    yield f"z = (3, 3) gives w = {t(q + M @ [3, 3])}"
    z1, w2 = t(np.linalg.solve(np.c_[-M[:, 0], [0, 1]], q))[1:-1].split(", ")
    yield f"so z_1 = {z1}. The second gives w_2 = -6 + {z1} = {w2}"
    (z,) = enumerate_solutions(problem).points
    yield f"z = {t(z)} is the one solution"
    yield "minors are {}, {} and {}:".format(*(minor(M, s) for s in subsets(2)[1:]))
    (z,) = points(M, [-2, -1])
    yield f"the solution is z = {t(z)} and w = {t(M @ np.array(z, float) + [-2, -1])}"
    yield "two solutions, z = {} and z = {}".format(*(z for (z,) in points([[-1]], [1])))
    assert not points([[-1]], [-1])


@quoted_in("cones")
def test_the_exercises():
    M = example("murty-2x2").M
    first, second, third = (arrays(example(f"murty-cones-{k}"))[0] for k in (1, 2, 3))
    for name, matrix in ("first", first), ("second", second), ("third", third):
        yield f"{name} matrix has the rows {t(matrix[0])} and {t(matrix[1])}".replace(
            "-", "−" if name == "second" else "-"
        )
    (z,) = points(M, [-4, 1])
    yield f"So z = {t(z)} and w = {t(np.array(M) @ z + [-4, 1])}"
    yield f"    {list(z)},"
    assert len(points(first, [-17, 40])) == 1
    yield "its minors are {}, {} and {}".format(*(minor(first, s) for s in subsets(2)[1:]))
    yield "z = {}, {}, {} and {}".format(*map(t, points(second, [2, 2])))
    point, ray = enumerate_solutions(LCP(third, [-1, 0])).pieces
    assert (ray.vertices, ray.directions) == ([(0, 1)], [(0, 1)])
    yield f"one more solution, z = {t(*point.vertices)}"
    assert enumerate_solutions(LCP([[0, 1], [0, 0]], [-1, 1])).status == "no_solution"


def test_for_a_nondegenerate_q_the_cones_count_the_solutions():
    counts = set()
    for seed in range(rounds(40)):
        problem = any_problem(seed, 3)
        (M, q), found = arrays(problem), enumerate_solutions(problem)
        corners = [np.array(z, float) for piece in found.pieces for z in piece.vertices]
        if any(min(z + q + M @ z) < 1e-9 for z in [*corners, *np.array(found.points, float)]):
            continue
        cones = [
            np.where(np.isin(range(problem.n), s), -M, np.eye(problem.n))
            for s in subsets(problem.n)
            if minor(M, s)
        ]
        assert not any(piece.directions or piece.vertices[1:] for piece in found.pieces)
        assert len(found.points) == sum(min(np.linalg.solve(B, q)) > -1e-9 for B in cones)
        counts.add(len(found.points))
    assert counts >= {0, 1, 2}


def test_a_p_matrix_has_one_solution_and_any_other_a_q_with_two():
    kinds = set()
    for seed in range(rounds(40)):
        M, q = arrays(any_problem(seed, 3))
        M += seed % 3 * np.eye(len(q))
        bad = [s for s in subsets(len(q)) if minor(M, s) <= 0]
        kinds.add(bool(bad))
        if not bad:
            (z,) = points(M, q)
            assert solves(LCP(M, q), z)
            continue
        values, vectors = np.linalg.eig(M[np.ix_(bad[0], bad[0])])
        x = np.zeros(len(q))
        x[bad[0]] = vectors[:, np.argmin(values.real + 1e3 * abs(values.imag))].real
        q = np.maximum(M @ x, 0) - M @ np.maximum(x, 0)
        assert x.any()
        for z in np.maximum(x, 0), np.maximum(-x, 0):
            assert np.allclose(np.minimum(z, q + M @ z), 0, atol=1e-6)
    assert kinds == {True, False}
