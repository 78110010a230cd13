from itertools import combinations

import numpy as np
from helpers import any_problem, arrays, rounds
from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, example, relaxation


def heights(M, q, Z):
    return (Z @ M * Z).sum(1) / 2 + Z @ q


def ahn(M, step, K):
    eye = np.eye(len(M))
    return eye - step[:, None] * abs(K), abs(eye - step[:, None] * (M - K))


def radius(X, Y):
    return abs(np.linalg.eigvals(np.linalg.solve(X, Y))).max()


def minors(M):
    sets = (s for k in range(len(M)) for s in combinations(range(len(M)), k + 1))
    return np.array([np.linalg.det(M[np.ix_(s, s)]) for s in sets])


def comparison(M):
    return 2 * np.diag(M.diagonal()) - abs(M)


@quoted_in("schemes")
def test_the_numbers_in_the_prose():
    valley, lopsided = example("valley"), example("lopsided")
    run = relaxation(valley, lam=0.5, max_iterations=1)
    gamma, drop = run.conditions.gamma, -heights(*arrays(valley), run.iterates)[1]
    assert np.isclose(drop, gamma * run.z @ run.z)
    yield f"ends at {t(run.z)}"
    yield f"= {t([gamma])[1:-1]}, and f falls by {drop:.3f}"
    run = relaxation(LCP([[0, 1], [1, 0]], [-1, -1]), E=1, max_iterations=3)
    assert run.conditions.gamma > 0
    yield "through " + ", ".join(map(t, run.iterates[1:]))
    mild, cycling = np.array([[2.0, 1], [-1, 2]]), np.array([[1.0, 2], [-2, 1]])
    X, Y = ahn(mild, 1 / mild.diagonal(), np.tril(mild, -1))
    yield "X has the rows {} and {}, and Y has {} and {}".format(*map(t, [*X, *Y]))
    yield "Q has {} and {}".format(*map(t, np.linalg.solve(X, Y)))
    yield f"bound is {t([radius(X, Y)])[1:-1]}."
    yield f"it is {radius(*ahn(cycling, np.ones(2), np.tril(cycling, -1))):.0f}."
    yield f"determinant {minors(comparison(cycling))[-1]:.0f}"
    assert lcpedu.sor(lopsided, omega=1.15).conditions.ahn_radius > 1
    assert lcpedu.sor(lopsided, omega=1.3).success
    yield r"passes 1 before \omega = 1.15, yet SOR still converges at \omega = 1.3"
    yield f"finishes in {lcpedu.splitting(valley, valley.M).iterations} iteration"
    points = lcpedu.splitting(LCP([[2]], [-2]), [[1]], max_iterations=3).iterates
    yield f"goes {t(points[:, 0])[1:-1]}"


@quoted_in("schemes")
def test_the_answers():
    valley = example("valley")
    yield f'"{2 / max(valley.M.eigenvals())}"'
    B = np.array([[4, 0], [-4, 4]])
    assert np.allclose(
        lcpedu.splitting(valley, B).iterates, lcpedu.sor(valley, omega=1.25).iterates
    )
    yield str(B.ravel().tolist())
    M, _ = arrays(example("lopsided"))
    yield "rows {}, {} and {}".format(*map(t, M))
    yield f"are {t(minors(comparison(M)))[1:-1]}"


def test_descent_and_ahns_inequality_hold_for_any_triangular_k():
    for seed in range(rounds(15)):
        rng, (M, q) = np.random.default_rng(seed), arrays(any_problem(seed))
        E, K = rng.uniform(0.1, 1, len(q)), np.tril(rng.integers(-2, 3, M.shape), -1)
        options = {"E": E, "K": K.T if seed % 2 else K, "omega": 0.5, "max_iterations": 3}
        steps = abs(np.diff(relaxation(LCP(M, q), **options).iterates, axis=0))
        Q = np.linalg.solve(*ahn(M, E / 2, options["K"]))
        assert (steps[1:] <= steps[:-1] @ Q.T + 1e-9).all()
        M = M + M.T
        Z = relaxation(LCP(M, q), lam=0.5, **options).iterates
        S, d = np.diag(4 / E) + options["K"] - M / 2, np.diff(Z, axis=0)
        assert (-np.diff(heights(M, q, Z)) >= (d @ S * d).sum(1) - 1e-8).all()


def test_the_p_matrix_tests_put_ahns_bound_below_1():
    met = 0
    for seed in range(rounds(40)):
        rng = np.random.default_rng(seed)
        M = rng.integers(-2, 3, (3, 3)) * (1 - np.eye(3)) + np.diag(rng.integers(2, 6, 3))
        K, omega = [np.tril(M, -1), np.triu(M, 1), 0 * M][seed % 3], rng.choice([0.5, 1, 1.2])
        X, Y = ahn(M, omega / M.diagonal(), K)
        if minors(X - Y).min() > 1e-9 or (omega <= 1 and minors(comparison(M)).min() > 1e-9):
            met += 1
            assert radius(X, Y) < 1
    assert met > 10


def test_a_nonnegative_symmetric_matrix_always_has_a_solution():
    for seed in range(rounds(8)):
        M, q = arrays(any_problem(seed))
        assert lcpedu.sor(LCP(abs(M + M.T) + np.eye(len(q)), q)).success


def test_pangs_splitting_descends_on_a_program():
    for seed in range(rounds(5)):
        rng = np.random.default_rng(seed)
        root, N, c = rng.integers(-2, 3, (2, 3)), rng.integers(-2, 3, (3, 2)), -np.arange(3)
        A, twist = root.T @ root, np.tril(rng.integers(-1, 2, (3, 3)), -1)
        V = np.diag(rng.integers(1, 4, 3))
        M, C = np.block([[A, N], [-N.T, np.zeros((2, 2))]]), np.zeros((5, 5))
        C[:3, :3] = (A - V) / 2 + twist - twist.T
        problem, brake = LCP(M, [*c, 1, 2]), [0.5, 0, 0.9, 0, 0]
        X = lcpedu.splitting(problem, M - C, E=brake, max_iterations=4).iterates[:, :3]
        d = np.diff(X, axis=0)
        assert len(d) and (-np.diff(heights(A, c, X)) >= (d @ V * d).sum(1) / 2 - 1e-8).all()
