import numpy as np
import pytest
import sympy
from helpers import monotone_problem

import lcpedu
from lcpedu import LCP, central_path, example, full_newton, interior_point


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


@pytest.mark.parametrize("zeta", [3, 3.0, np.int64(3), sympy.Integer(3), "6/2", ["3"]])
def test_one_zeta_stands_for_both(zeta):
    one, pair = (full_newton(example("murty-2x2"), theta=0.5, zeta=x) for x in (zeta, (3, 3)))
    assert one.zeta == (3, 3) and np.array_equal(one.iterates, pair.iterates)


def test_centering_steps_restore_the_proximity():
    run = full_newton(example("murty-2x2"), theta=0.5, tau=0.01, zeta=(3, 3))
    v = np.sqrt(run.iterates * run.w_iterates / run.mus[:, None])
    assert run.success and run.centering_steps > 0
    assert (np.linalg.norm(v - 1 / v, axis=1) / 2 < 0.01).all()


def test_a_full_step_out_of_the_orthant_stops_the_run():
    run = full_newton(LCP([[1]], [-100]), theta=0.9)
    assert run.status == "numerical_failure"
    assert "leave the positive orthant" in run.message


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: central_path(p, [1, 0]), "Entry 2 of mu .* is 0; expected a number above 0"),
        (lambda p: full_newton(p, theta=1), "theta .* is 1; expected a number above 0 and below 1"),
        (lambda p: full_newton(p, zeta=(1, -1)), "Entry 2 of zeta"),
        (lambda p: full_newton(p, zeta=0), "^zeta .* is 0; expected a number above 0"),
        (lambda p: full_newton(p, zeta=(1, 2, 3)), "has 3 entries; expected 1 or 2"),
        (lambda p: interior_point(p, tol="x"), "tol is 'x'"),
        (lambda p: interior_point([[1]]), "expected an LCP"),
    ],
)
def test_bad_options(call, message):
    with pytest.raises(ValueError, match=message):
        call(example("murty-2x2"))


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
@pytest.mark.slow
def test_the_large_random_rows_land_within_one_percent(number):
    rows = [row for row in lcpedu.thesis_table(number, long=True) if row.n >= 50]
    assert [row.computed for row in rows] == pytest.approx([row.printed for row in rows], rel=0.01)


def test_dependent_equations_are_named():
    problem = lcpedu.HorizontalLCP(np.eye(2), [0, 0], [[1, 1], [2, 2]], [1, 2])
    assert "rows of G are not independent" in interior_point(problem).message
