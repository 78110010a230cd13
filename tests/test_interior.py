import numpy as np
import pytest
import scipy.sparse
from helpers import any_problem, arrays, monotone_problem

import lcpedu
from lcpedu import LCP, central_path, example, full_newton, interior_point, lemke


@pytest.mark.parametrize(
    ("options", "iterations"),
    [
        ({}, 374),
        ({"zeta": (2, 3)}, 430),
        ({"zeta": (7, 15)}, 532),
        ({"zeta": (100, 48)}, 667),
        ({"theta": 1 / 6}, 58),
        ({"theta": 18**-0.5, "tau": 1 / 3}, 40),
    ],
)
def test_drummers_tables_on_eh1(options, iterations):
    run = full_newton(example("drummer-eh1"), **options)
    assert (run.status, run.iterations, run.centering_steps) == ("solved", iterations, 0)
    assert run.iterates.shape == run.w_iterates.shape == (iterations + 1, 3)
    assert run.z == pytest.approx([0, 2, 1], abs=1e-3)


@pytest.mark.parametrize(("name", "iterations"), [("drummer-eh1", 7), ("murty-2x2", 6)])
def test_the_damped_method_of_the_notes(name, iterations):
    run = interior_point(example(name))
    assert (run.status, run.iterations) == ("solved", iterations)
    assert (run.iterates[0] == 2).all()
    assert min(run.iterates.min(), run.w_iterates.min()) > 0


def test_centering_steps_restore_the_proximity():
    run = full_newton(example("murty-2x2"), theta=0.5, tau=0.01, zeta=(3, 3))
    v = np.sqrt(run.iterates * run.w_iterates / run.mus[:, None])
    assert run.success and run.centering_steps > 0
    assert (np.linalg.norm(v - 1 / v, axis=1) / 2 < 0.01).all()


def test_a_full_step_out_of_the_orthant_stops_the_run():
    run = full_newton(LCP([[1]], [-100]), theta=0.9)
    assert run.status == "numerical_failure"
    assert "leave the positive orthant" in run.message


@pytest.mark.parametrize("seed", range(30))
def test_both_methods_agree_with_lemke(seed):
    problem = monotone_problem(seed, definite=True)
    z = np.array(lemke(problem).z, float)
    assert interior_point(problem).z == pytest.approx(z, abs=1e-3)
    assert full_newton(problem, theta=0.1, zeta=(9, 9), tol=1e-9).z == pytest.approx(z, abs=1e-3)


@pytest.mark.parametrize("scale", [1e-8, 1e8])
def test_scaled_data_gets_the_same_answer(scale):
    M, q = arrays(example("murty-2x2"))
    problem = LCP(M * scale, q * scale)
    for run in interior_point(problem), full_newton(problem, zeta=(3, 3 * scale)):
        assert run.success
        assert run.z == pytest.approx([4 / 3, 7 / 3], abs=1e-2)


def test_any_problem_ends_with_a_true_status():
    for seed in range(120):
        problem = any_problem(seed)
        M, q = arrays(problem)
        for run in interior_point(problem), full_newton(problem, theta=0.2):
            assert np.isfinite(run.iterates).all()
            assert (run.status == "infeasible") == (lemke(problem).status == "infeasible")
            if run.success:
                assert abs(np.minimum(run.z, q + M @ run.z)).max() < 0.02
            if run.status == "infeasible":
                v = run.certificate
                assert v.min() >= 0 >= (v @ M).max() and v @ q < 0


def test_the_path_in_one_dimension_solves_a_quadratic():
    mu = np.array([1e-9, 100, 1, 1e6, 1])
    path = central_path(LCP([[2]], [-3]), mu)
    assert path.z[:, 0] == pytest.approx((3 + np.sqrt(9 + 8 * mu)) / 4, rel=1e-10)


def test_the_path_meets_its_definition_or_says_why_there_is_none():
    mu = np.geomspace(1e-10, 1e4, 8)
    for seed in range(100):
        problem = monotone_problem(seed)
        M, q = arrays(problem)
        path = central_path(problem, mu)
        if path.success:
            assert path.z * path.w / mu[:, None] == pytest.approx(1, rel=1e-9)
            assert path.w == pytest.approx(q + path.z @ M.T, rel=1e-8, abs=1e-7)
        else:
            # Some z has q + Mz > 0 just when q can be lowered a little and stay feasible.
            assert lemke(LCP(M, q - 1e-6)).status == "infeasible"
            assert path.message.startswith("There is no central path")
            assert path.z.shape == (0, problem.n)


def test_the_path_ends_at_the_analytic_centre_of_a_segment():
    assert central_path(example("segment"), [1e-10]).z[0] == pytest.approx([1, 0.5], abs=1e-5)


@pytest.mark.parametrize("copies", [1, 15])
def test_no_interior_point_names_the_variables_that_are_stuck(copies):
    M, q = np.kron(np.eye(copies), [[1, -1], [-1, 1]]), np.tile([1, -1], copies)
    assert "every feasible z has w₁ = w₂" in central_path(LCP(M, q), [1]).message
    assert central_path(LCP(M, q - 1), [1]).status == "infeasible"
    assert central_path(LCP(M, q + 1), [1]).success


def test_sparse_and_dense_runs_agree():
    M, q = arrays(example("murty-4x4"))
    sparse = interior_point(LCP(scipy.sparse.csr_array(M), q))
    assert sparse.iterates == pytest.approx(interior_point(LCP(M, q)).iterates)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: central_path(p, [1, 0]), "Entry 2 of mu .* is 0; expected a number above 0"),
        (lambda p: full_newton(p, theta=1), "theta .* is 1; expected a number above 0 and below 1"),
        (lambda p: full_newton(p, zeta=(1, -1)), "Entry 2 of zeta"),
        (lambda p: interior_point(p, tol="x"), "tol is 'x'"),
        (lambda p: interior_point([[1]]), "expected an LCP"),
    ],
)
def test_bad_options(call, message):
    with pytest.raises(ValueError, match=message):
        call(example("murty-2x2"))


@pytest.mark.parametrize("seed", range(15))
def test_the_path_point_minimises_the_potential(seed):
    problem = monotone_problem(seed, definite=True)
    (z,) = central_path(problem, [0.5]).z
    around = z * np.exp(0.05 * np.random.default_rng(seed).normal(size=(200, problem.n)))
    least = lcpedu.potential(problem, z, 0.5)
    assert least == pytest.approx(problem.n * 0.5 * (1 - np.log(0.5)))
    assert (lcpedu.potential(problem, around, 0.5) > least).all()


def test_the_partition_and_the_centre_against_enumeration_and_the_path():
    centres = 0
    for seed in range(250):
        problem = monotone_problem(seed)
        limit, found = lcpedu.path_limit(problem), lcpedu.enumerate_solutions(problem)
        if not found.success:
            assert limit.status == "infeasible"
            continue
        M, q = arrays(problem)
        rays = [np.add(p.vertices[0], d) for p in found.pieces for d in p.directions]
        points = np.array([*found.points, *rays], float)
        assert tuple(np.flatnonzero(points.max(axis=0) > 1e-9)) == limit.B
        assert tuple(np.flatnonzero((points @ M.T + q).max(axis=0) > 1e-9)) == limit.N
        assert sorted(limit.B + limit.N + limit.E) == list(range(problem.n))
        assert limit.success == (not rays)
        if limit.success and not limit.E:
            assert limit.z == pytest.approx(central_path(problem, [1e-9]).z[0], abs=1e-4)
            centres += len(points) > 1
    assert centres > 2


@pytest.mark.parametrize("seed", range(10))
def test_the_thesis_guarantees(seed):
    run = full_newton(monotone_problem(seed, definite=True), zeta=(4, 40), tol=1e-3)
    assert run.success and run.iterations <= run.bound + 1
    assert max(step.delta for step in run.trail) < 2**-0.5 and run.deltas.max() < 1 / 4


def test_centering_converges_quadratically():
    trail = full_newton(example("murty-2x2"), theta=0.5, tau=1e-6, zeta=(3, 3)).trail
    pairs = [(a.delta, b.delta) for a, b in zip(trail, trail[1:]) if b.kind == "centering"]
    assert len(pairs) > 10 and all(after <= before**2 for before, after in pairs)


def test_a_start_below_the_hypotheses_needs_the_residual_counted():
    run = full_newton(example("drummer-eh1"))
    assert run.thesis_bound == pytest.approx(36 * np.log(33 * 3 / 32e-4))
    assert run.thesis_bound < run.iterations < run.bound


@pytest.mark.parametrize("number", [3, 4])
def test_the_large_random_rows_land_within_one_percent(number):
    rows = [row for row in lcpedu.thesis_table(number, long=True) if row.n >= 50]
    assert [row.computed for row in rows] == pytest.approx([row.printed for row in rows], rel=0.01)


def test_dependent_equations_are_named():
    problem = lcpedu.HorizontalLCP(np.eye(2), [0, 0], [[1, 1], [2, 2]], [1, 2])
    assert "rows of G are not independent" in interior_point(problem).message
