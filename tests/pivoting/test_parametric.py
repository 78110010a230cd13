import numpy as np
import pytest
from helpers import any_problem, arrays, monotone_problem, rounds, solves
from scipy.optimize import linprog
from sympy import Matrix, Rational

from lcpedu import LCP, parametric


def places(run):
    """Every breakpoint, and just beside each."""
    near = Rational(1, 1000)
    return [t for b in (0, *run.breakpoints, 50) for t in (b - near, b, b + near) if t >= 0]


def test_there_is_a_solution_just_where_highs_finds_a_feasible_point():
    shapes = set()
    for seed in range(rounds(70)):
        problem = monotone_problem(seed)
        d, (M, q) = np.random.default_rng(-seed % 997).integers(-2, 3, problem.n), arrays(problem)
        run = parametric(problem, d)
        shapes.add(run.interval and (run.interval[0] > 0, run.interval[1] is None))
        for t in places(run):
            if z := run.at(t):
                assert solves(LCP(problem.M, problem.q + t * Matrix(d)), z)
            else:
                assert linprog(0 * q, -M, q + float(t) * d).status == 2, (seed, t)
    assert len(shapes) >= 4


def test_the_breakpoints_are_the_kinks():
    for seed in range(rounds(30)):
        problem = monotone_problem(seed, definite=True)
        run = parametric(problem, np.random.default_rng(seed).integers(-3, 4, problem.n))
        ts = [0, *run.breakpoints, 10**6]
        slopes = [(Matrix(run.at(b)) - Matrix(run.at(a))) / (b - a) for a, b in zip(ts, ts[1:])]
        assert all(a != b for a, b in zip(slopes, slopes[1:]))
        for a, b, slope in zip(ts, ts[1:], slopes):
            assert (
                Matrix(run.at(a + Rational(1, 3) * (b - a)))
                == Matrix(run.at(a)) + slope * (b - a) / 3
            )


def test_solutions_can_begin_and_cease():
    run = parametric(LCP([[0, 0], [0, 0]], [-1, 3]), [1, -1])
    assert (run.breakpoints, run.interval, run.z) == ([1, 3], (1, 3), None)
    assert [run.at(t) for t in ("1/2", 1, 3, 4)] == [None, (0, 0), (0, 0), None]


def test_on_any_matrix_it_is_right_or_says_that_it_does_not_know():
    for seed in range(rounds(50)):
        problem = any_problem(seed)
        d = np.random.default_rng(seed + 1).integers(-2, 3, problem.n)
        run, (M, q) = parametric(problem, d), arrays(problem)
        for t in places(run):
            try:
                z = run.at(t)
            except ValueError as error:
                assert "sufficient" in str(error)
            else:
                assert (
                    solves(LCP(problem.M, problem.q + t * Matrix(d)), z)
                    if z
                    else linprog(0 * q, -M, q + float(t) * d).status == 2
                )


def test_bad_input():
    with pytest.raises(ValueError, match="direction has 1 entry; expected 2"):
        parametric(LCP([[1, 0], [0, 1]], [1, 1]), [1])
    with pytest.raises(ValueError, match="expected 0 or more"):
        parametric(LCP([[1]], [1]), [1]).at(-1)
