import tracemalloc

import numpy as np
import pytest
import scipy.sparse
from helpers import random_program, rounds

import lcpedu
from lcpedu import LCP, example_model

SEEDS = range(15)


@pytest.mark.slow
def test_sor_on_the_dual_and_the_horizontal_lcp_agree_with_the_exact_optimum():
    solved = 0
    for seed in range(rounds(24)):
        program = lcpedu.perturbed(random_program(seed)[0], 1)
        exact, run = program.solve(), lcpedu.dual_sor(program, omega=1.2, max_iterations=3000)
        assert run.status == exact.status or (run.status, exact.status) == (
            "diverged",
            "infeasible",
        )
        if exact.success:
            x = np.array(exact.x, float)
            assert [*run.x, run.objective] == pytest.approx([*x, float(exact.objective)], abs=1e-5)
            u = np.where(np.array(exact.slacks) == 0, run.multipliers, 0)
            assert float(program.dual_function(list(u))) == pytest.approx(run.objective, abs=1e-4)
            if (
                not program.free
                and (direct := lcpedu.interior_point(program.to_horizontal())).success
            ):
                assert direct.x[: len(x)] == pytest.approx(x, abs=1e-3)
                solved += 1
    assert solved >= rounds(3)


def test_the_dual_needs_strict_convexity():
    run = lcpedu.dual_sor(example_model("friedman-lp"))
    assert (run.status, run.iterations) == (
        "numerical_failure",
        0,
    ) and "strictly convex" in run.message


@pytest.mark.parametrize("seed", SEEDS)
def test_9_37_is_sor_on_the_dual_without_forming_it(seed):
    rng = np.random.default_rng(seed)
    A, d, c = rng.integers(-2, 3, (3, 4)), rng.integers(1, 4, 4), rng.integers(-5, 5, 4)
    A[:, 0] = 1
    b = A @ rng.integers(0, 3, 4) - 1
    run = lcpedu.separable_sor(d, c, scipy.sparse.csr_array(A), b, omega=1.3)
    G = np.vstack([A, np.eye(4)])
    formed = lcpedu.sor(LCP(G / d @ G.T, -np.r_[b, 0 * c] - G / d @ c), omega=1.3, tol=1e-13)
    assert run.iterates[:5] == pytest.approx(formed.iterates[: len(run.iterates)][:5], abs=1e-10)
    exact = lcpedu.QuadraticProgram.from_matrices(np.diag(d), c, A, b, convention="murty").solve()
    assert run.x == pytest.approx(np.array(exact.x, float), abs=1e-6)


def test_a_dense_column_costs_no_dense_memory():
    n = 3000
    A = scipy.sparse.hstack([np.ones((n, 1)), scipy.sparse.eye_array(n)])
    tracemalloc.start()
    run = lcpedu.separable_sor(1, np.ones(n + 1), A, np.ones(n), max_iterations=3)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert run.success and peak < 8 * n * n / 10
