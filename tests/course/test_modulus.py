from itertools import count

import numpy as np
from helpers import any_problem, arrays, monotone_problem, rounds
from lessons import quoted_in, t
from numpy.linalg import norm

import lcpedu
from lcpedu import LCP, example, modulus

CIRCLING = LCP([[0, 1], [-1, 0]], [-1, 1])


def fixed_point(problem):
    run = lcpedu.lemke(problem)
    return (np.array(run.z, float) - np.array(run.w, float)) / 2


def decimals(values):
    return f"({', '.join(f'{x:.4g}' for x in values)})"


def promised(rho, n):
    return next(r for r in count(1) if rho**r < (1 - rho) / (1 + n**0.5) / (1 + rho))


@quoted_in("modulus")
def test_the_numbers_in_the_prose():
    valley = example("valley")
    run, star = modulus(valley), fixed_point(valley)
    for matrix in run.B, np.linalg.inv(np.eye(2) + arrays(valley)[0]):
        yield r"{:.1f} & {:.1f} \\ {:.1f} & {:.1f}".format(*matrix.ravel())
    yield f"b = {decimals(run.b)}"
    yield f"x^2 = {decimals(run.x_iterates[2])}. The fixed point is x^ = {decimals(star)}"
    yield "from {} to {}".format(*map(decimals, run.x_iterates[1:3] - star))
    yield r"eigenvalues are {} and {}, and \rho = {:.3g}".format(
        *sorted(valley.M.eigenvals()), run.rho
    )
    sign = lcpedu.finite_modulus(valley).signs[0]
    assert sign.bound == promised(run.rho, 2) + 1
    yield f"by step {promised(run.rho, 2)}, and it comes at step {sign.iterations}"
    points = modulus(CIRCLING, max_iterations=4).x_iterates
    assert not points[4].any()
    yield "visits " + ", ".join(map(t, points[:4]))
    yield f"circles the fixed point {t(fixed_point(CIRCLING))}"
    points = modulus(LCP([[0]], [-1]), averaged=True, max_iterations=3).x_iterates
    (step,) = set(np.diff(points[:, 0]))
    yield f"adds {t([step])[1:-1]}"


@quoted_in("modulus")
def test_the_answers():
    run = modulus(example("murty-2x2"))
    yield '["{}", "{}"]'.format(*t(run.b)[1:-1].split(", "))
    assert np.allclose(run.B, -1 / 4)
    yield rf"so \rho = {t([run.rho])[1:-1]}"
    yield f"x^2 = {t(run.x_iterates[2])}"
    yield f"about {norm(run.b):.3f}"
    yield f"after {np.argmax(run.error_bounds < 0.001)} steps"
    mu = np.array([1, 9])
    best = min(np.arange(1, 9, 0.25), key=lambda k: max(abs(k - mu) / (k + mu)))
    yield f"Dividing by {best:g} gives"
    points = modulus(CIRCLING, averaged=True, max_iterations=2).x_iterates
    yield f"x^2 = {t(points[2])}"
    yield f"distances are {t(((points - 0.5) ** 2).sum(1))[1:-1]}"


def test_the_norm_of_b_tells_definiteness():
    for seed in range(rounds(30)):
        M, _ = arrays(monotone_problem(seed) if seed % 3 else any_problem(seed))
        eye, least = np.eye(len(M)), np.linalg.eigvalsh(M + M.T)[0].round(9)
        if abs(np.linalg.det(eye + M)) < 0.5:
            assert least < 0
        else:
            rho = norm(np.linalg.solve(eye + M, eye - M), 2)
            assert np.sign(round(1 - rho, 9)) == np.sign(least)


def test_the_bounds_hold_without_symmetry():
    for seed in range(1, rounds(16), 2):
        problem = monotone_problem(seed, definite=True)
        run, star = modulus(problem, max_iterations=60), fixed_point(problem)
        X, rho, size = run.x_iterates, run.rho, norm(run.b)
        errors, beta = norm(X - star, axis=1), rho ** np.arange(len(X)) * size / (1 - rho)
        by_step = rho / (1 - rho) * norm(np.diff(X, axis=0), axis=1)
        assert (errors[1:] <= by_step + 1e-9).all() and (by_step <= beta[1:] + 1e-9).all()
        assert norm(star) >= size / (1 + rho) - 1e-9
        finite = lcpedu.finite_modulus(problem)
        assert np.allclose(finite.z, abs(star) + star)
        assert all(sign.iterations <= promised(rho, problem.n) for sign in finite.signs[:1])


def test_averaging_never_moves_away_from_a_solution():
    for seed in range(rounds(10)):
        problem = monotone_problem(seed)
        if lcpedu.lemke(problem).success:
            X = modulus(problem, averaged=True, max_iterations=30).x_iterates
            drops = -np.diff(((X - fixed_point(problem)) ** 2).sum(1))
            assert (drops >= (np.diff(X, axis=0) ** 2).sum(1) - 1e-9).all()


def test_a_pivot_and_a_deletion_keep_definiteness():
    for seed in range(rounds(16)):
        M, _ = arrays(monotone_problem(seed, definite=True))
        smaller = M[1:, 1:] - np.outer(M[1:, 0], M[0, 1:]) / M[0, 0]
        assert (np.linalg.eigvalsh(smaller + smaller.T) > 0).all()


def test_the_total_counts_the_move_to_the_exact_solution():
    run = lcpedu.finite_modulus(example("valley"))
    assert run.iterations == sum(sign.iterations for sign in run.signs) + 1
