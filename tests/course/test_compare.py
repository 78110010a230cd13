import math

import numpy as np
from helpers import arrays, monotone_problem, rounds
from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, example, lemke


@quoted_in("compare")
def test_the_numbers_in_the_prose():
    hard = example("murty-exponential", n=8)
    yield f"takes {lemke(hard).iterations} pivots, and SOR takes {lcpedu.sor(hard).iterations} sweep"
    sweeps = math.ceil(math.log(1e-6) / math.log(0.99))
    assert sweeps * 5e6 < 1e12 / 100
    yield f"so {sweeps:,} sweeps"
    yield f"take {50_000**2 * 8 // 10**9} gigabytes"
    M, x = np.array([[1, 0], [4, 1]]), np.array([1, -1])
    yield f"x^T M x = {x @ M @ x},"
    run = lcpedu.interior_point(LCP(M, [-1, -5]))
    assert run.success
    yield f"finds z = {t(run.z)}"
    M, q = arrays(example("murty-2x2"))
    yield "m = {:g} and L = {:g}".format(*np.linalg.eigvalsh(M))
    z = np.array([1.5, 2.25])
    yield "r = ({:g}, {:g})".format(*np.minimum(z, q + M @ z))
    yield f"In fact it is {np.linalg.norm(z - np.linalg.solve(M, -q)):.2f}"
    yield "[{:g}, {:g}],".format(*np.minimum([3, 1], q + M @ [3, 1]))


def test_scaled_rows_keep_the_solution_and_bound_kappa():
    for seed in range(rounds(20)):
        problem, rng = monotone_problem(seed), np.random.default_rng(seed)
        (M, q), d = arrays(problem), 2.0 ** rng.integers(0, 4, problem.n)
        M, q, X = M / d[:, None], q / d, rng.integers(-3, 4, (problem.n, 50))
        products = X * (M @ X)
        assert np.where(products > 0, d.max() / d.min() * products, products).sum(0).min() >= 0
        if (run := lemke(problem)).success:
            z = np.array(run.z, float)
            assert np.allclose(np.minimum(z, q + M @ z), 0)


def test_the_natural_residual_bounds_the_error():
    for seed in range(rounds(20)):
        problem = monotone_problem(seed, definite=True)
        (M, q), solution = arrays(problem), np.array(lemke(problem).z, float)
        factor = (1 + np.linalg.norm(M, 2)) / np.linalg.eigvalsh((M + M.T) / 2)[0]
        Z = solution + np.random.default_rng(seed).normal(size=(30, problem.n))
        errors, residuals = (
            np.linalg.norm(x, axis=1) for x in (Z - solution, np.minimum(Z, q + Z @ M.T))
        )
        assert all(errors <= factor * residuals)
