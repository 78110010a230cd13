"""Each method against exact Lemke, each bound as an inequality, and each outside its hypotheses."""

import tracemalloc

import numpy as np
import pytest
import scipy.sparse
import sympy
from helpers import any_problem, arrays, monotone_problem
from test_programs import random_program

import lcpedu
from lcpedu import LCP, Ball, HalfSpace, example, example_model, lemke, modulus
from lcpedu.iterative import sweep
from lcpedu.methods.catalogue import METHODS

SEEDS = range(15)


def definite(seed):
    problem = monotone_problem(seed, definite=True, symmetric=True)
    return problem, np.array(lemke(problem).z, float)


def test_the_modulus_method_on_murtys_example():
    run = modulus(example("murty-2x2"))
    assert pytest.approx(np.full((2, 2), -1 / 4)) == run.B
    assert [*run.b, run.rho] == pytest.approx([9 / 8, 13 / 8, 1 / 2])


@pytest.mark.parametrize("seed", SEEDS)
def test_theorems_9_3_to_9_6(seed):
    problem, z = definite(seed)
    M, q = arrays(problem)
    run, fixed_point = modulus(problem), (z - (q + M @ z)) / 2
    assert run.success and run.z == pytest.approx(z, abs=1e-6)
    assert np.linalg.norm(fixed_point) >= run.least_norm - 1e-12
    assert (np.linalg.norm(run.x_iterates - fixed_point, axis=1) <= run.error_bounds + 1e-12).all()
    assert (np.linalg.norm(run.x_iterates, axis=1) >= run.norm_bounds - 1e-12).all()
    assert modulus(LCP(scipy.sparse.csr_array(M), q)).iterates == pytest.approx(run.iterates)


@pytest.mark.parametrize("seed", range(40))
def test_the_finite_version_proves_only_true_signs(seed):
    problem, z = definite(seed)
    run, values = lcpedu.finite_modulus(problem), lemke(problem).dictionaries[-1].values
    assert run.success and run.z == pytest.approx(z, abs=1e-12)
    assert all(values[sign.variable] > 0 and sign.iterations <= sign.bound for sign in run.signs)


def test_only_the_averaged_version_solves_friedmans_lp():
    plain = modulus(example("friedman-lp"))
    assert not plain.success and "not positive definite" in plain.message
    assert modulus(example("friedman-lp"), averaged=True).z == pytest.approx([3, 0, 2], abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_general_scheme_descends_as_9_14_says(seed):
    problem, z = definite(seed)
    (M, q), rng = arrays(problem), np.random.default_rng(seed)
    K, E = np.tril(rng.normal(size=M.shape), -1), rng.random(problem.n) + 0.5
    K = K.T if seed % 2 else K
    limit = lcpedu.relaxation(problem, E=E, K=K, lam=0.8, max_iterations=0).conditions.omega_limit
    run = lcpedu.relaxation(problem, omega=0.9 * limit, lam=0.8, E=np.diag(E), K=K)
    old, new = run.iterates[:-1], run.iterates[1:]
    inner = old - 0.9 * limit * E * (old @ M.T + q + (new - old) @ K.T)
    assert new == pytest.approx(0.8 * inner.clip(0) + 0.2 * old, abs=1e-10)
    assert run.conditions.gamma > 0 and run.z == pytest.approx(z, abs=1e-6)
    assert (
        -np.diff(run.objectives) >= run.conditions.gamma * ((new - old) ** 2).sum(1) - 1e-12
    ).all()
    assert lcpedu.relaxation(problem, omega=1.1 * limit, lam=0.8, E=E, K=K).conditions.gamma < 0


def test_9_10_reduces_to_9_19_for_sor():
    found = lcpedu.relaxation(example("valley"), lam=0.5, E=[1, 2]).conditions
    assert found.omega_limit == pytest.approx(found.sor_limit) == 2 / (0.5 * 10)


@pytest.mark.parametrize("seed", SEEDS)
def test_ahns_matrix_bounds_each_step(seed):
    rng = np.random.default_rng(seed)
    M = rng.integers(-3, 4, (4, 4)) * (1 - np.eye(4)) + 10 * np.eye(4)
    problem, omega = LCP(M, rng.integers(-9, 3, 4)), 0.9
    run, K = lcpedu.sor(problem, omega=omega), np.tril(M, -1)
    Q = np.linalg.solve(np.eye(4) - omega / 10 * abs(K), abs(np.eye(4) - omega / 10 * (M - K)))
    moves = abs(np.diff(run.iterates, axis=0))
    assert (moves[1:] <= moves[:-1] @ Q.T + 1e-12).all()
    assert run.conditions.ahn_radius == pytest.approx(abs(np.linalg.eigvals(Q)).max())
    assert run.conditions.ahn_radius < 1 and run.z == pytest.approx(
        np.array(lemke(problem).z, float), abs=1e-6
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_splittings(seed):
    problem, z = definite(seed)
    M, _ = arrays(problem)
    assert lcpedu.splitting(problem).iterates == pytest.approx(lcpedu.sor(problem).iterates)
    for B in "upper", M + np.eye(problem.n):
        run = lcpedu.splitting(problem, B, E=0.5)
        assert run.regular and run.z == pytest.approx(z, abs=1e-6)
        f = ((run.iterates @ M / 2 + arrays(problem)[1]) * run.iterates).sum(1)
        assert (np.diff(f) <= 1e-12).all()


@pytest.mark.parametrize("container", [np.array, scipy.sparse.csr_array])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_box_scheme(seed, container):
    D, c = arrays(definite(seed)[0])
    b = np.random.default_rng(seed).integers(1, 4, len(c)) / 4
    run = lcpedu.box_sor(container(D), c, b, omega=1.2, lam=0.9)
    assert run.success and run.z == pytest.approx(np.array(lemke(run.problem).z, float), abs=1e-6)
    assert (run.iterates >= 0).all() and (run.iterates <= b + 1e-15).all()


def test_the_box_scheme_is_monotone_on_a_z_matrix():
    run = lcpedu.box_sor(
        [[3, -2, 0], [-1, 3, -1], [0, -2, 3]], [1, -9, 2], [4, 4, 4], start=[4, 4, 4]
    )
    assert run.success and (np.diff(run.iterates, axis=0) <= 0).all()


def test_sor_on_the_dual_and_the_horizontal_lcp_agree_with_the_exact_optimum():
    solved = 0
    for seed in range(120):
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
    assert solved > 25


def test_the_dual_needs_strict_convexity():
    run = lcpedu.dual_sor(example_model("friedman-lp"))
    assert (run.status, run.iterations) == (
        "numerical_failure",
        0,
    ) and "strictly convex" in run.message


def test_the_threshold_of_exercise_9_3_is_sharp():
    finite = 0
    for seed in range(80):
        program = random_program(seed)[0]
        if (best := program.solve()).success:
            limit = lcpedu.perturbation_threshold(program)

            def value(epsilon, program=program):
                return program._value(lcpedu.perturbed(program, epsilon).solve()._x)

            assert value(min(limit, 1000)) == value(min(limit, 1000) / sympy.S(7)) == best.objective
            finite += bool(limit < 1000)
            assert limit > 1000 or value(limit * sympy.Rational(101, 100)) != best.objective
    assert finite > 5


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


def test_compiled_and_plain_sweeps_agree_to_the_last_bit(monkeypatch):
    pytest.importorskip("numba")
    problem = lcpedu.Obstacle(70, 2).to_lcp()
    options = {"omega": 1.7, "lam": 0.9, "sweep": "symmetric", "max_iterations": 4}
    compiled = lcpedu.sor(problem, **options)
    assert sweep._compiled().signatures
    monkeypatch.setattr(sweep, "_compiled", lambda: None)
    assert (lcpedu.sor(problem, **options).iterates == compiled.iterates).all()


def test_on_concave_data_sor_crawls_where_lemke_finishes():
    t = np.arange(100)
    model = lcpedu.ConvexRegression(-((t - 30) ** 2))
    line = np.polyval(np.polyfit(t, -((t - 30) ** 2), 1), t)
    assert np.array(model.solve().x, float) == pytest.approx(line)
    assert model.fit(lemke(model.to_lcp(), exact=False).z) == pytest.approx(line, abs=1e-3)
    assert np.linalg.cond(arrays(model.to_lcp())[0]) == pytest.approx(3e6, rel=0.2)
    assert lcpedu.sor(model.to_lcp(), omega=1.9, max_iterations=5000).status == "iteration_limit"


@pytest.mark.parametrize("dimensions", [1, 2])
def test_the_obstacle_problem_agrees_with_lemke(dimensions):
    model = lcpedu.Obstacle(12, dimensions)
    run = model.solve()
    assert run.z == pytest.approx(lemke(model.to_lcp(), exact=False).z, abs=1e-7)
    assert 0 < (run.z == 0).sum() < run.z.size


def test_a_string_that_touches_nothing_hangs_in_a_parabola():
    model, x = lcpedu.Obstacle(19, height=lambda x: -1, load=2), np.arange(1, 20) / 20
    assert model.membrane(model.solve().z) == pytest.approx(x * (x - 1), abs=1e-6)


@pytest.mark.parametrize("rule", ["cyclic", "most-violated"])
def test_each_projection_comes_closer_to_every_common_point(rule):
    rng = np.random.default_rng(3)
    common, A = rng.normal(size=3), rng.normal(size=(5, 3))
    sets = [*(HalfSpace(a, a @ common + 0.1) for a in A), Ball(common + 1, 1.8)]
    run = lcpedu.successive_projection(sets, [9, -7, 8], rule=rule)
    assert run.success and (A @ (run.x - common)).max() < 0.1 + 1e-6
    assert (np.diff(np.linalg.norm(run.iterates - common, axis=1)) <= 1e-12).all()
    moves = np.linalg.norm(np.diff(run.iterates, axis=0), axis=1)
    assert (moves == pytest.approx(run.residuals[:-1])) == (rule == "most-violated")
    apart = lcpedu.successive_projection(
        [Ball([0, 0], 1), HalfSpace([-1, 0], -2)], [0, 3], rule=rule
    )
    assert apart.status == "diverged" and "none in common" in apart.message


@pytest.mark.parametrize("method", [m for m in METHODS if m not in ("lemke", "enumerate")])
def test_outside_its_hypotheses_a_method_tells_the_truth(method):
    options = {} if "lemke" in method else {"max_iterations": 300}
    for problem in [LCP([[-1]], [-1]), example("friedman-lp"), *map(any_problem, range(60))]:
        run, (M, q) = METHODS[method](problem, **options), arrays(problem)
        assert all(np.isfinite(x).all() for x in (run.z, run.w, run.iterates, run.residuals))
        assert len(run.iterates) == run.iterations + 1
        if run.success:
            assert abs(np.minimum(run.z, q + M @ run.z)).max() < 0.02
        elif run.status == "infeasible":
            assert lemke(problem).status == "infeasible"
        elif run.status != "iteration_limit" and "lemke" not in method:
            assert "Note that" in run.message, run.message


def test_compare():
    trials = lcpedu.compare(example("murty-2x2"))
    assert all(t.result.success and t.error < 1e-3 and t.seconds > 0 for t in trials.values())
    trials = lcpedu.compare(example("friedman-lp"))
    assert trials["modulus"] == (None, None, None, "M is not positive definite")
    assert all(t.result.success for t in trials.values() if t.result)
    assert not lcpedu.compare(example("friedman-lp"), force=True)["sor"].result.success
    assert lcpedu.compare(example("segment"))["interior-point"].error < 1e-6
