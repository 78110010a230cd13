import numpy as np
import sympy
from helpers import monotone_problem, rounds, solves
from lessons import quoted_in, t
from sympy import Rational

from lcpedu import LCP, enumerate_solutions, example, lemke, parametric


def moved(problem, direction, value):
    return LCP(problem.M, problem.q + value * sympy.Matrix(direction))


def only(problem, direction, value):
    found = enumerate_solutions(moved(problem, direction, value))
    assert [piece.kind for piece in found.pieces] == ["point"]
    return sympy.Matrix(found.points[0])


def follows(problem, direction, start, end, formula):
    """The formula, once it is seen to solve the problem at both ends and between them."""
    z = sympy.sympify(formula.replace("2t", "2*t"))
    for value in start, Rational(start + end, 2), end:
        assert solves(moved(problem, direction, value), sympy.Matrix(z).subs("t", value))
    return formula


@quoted_in("parametric")
def test_the_problem_in_the_view():
    problem, d = example("murty-2x2"), [2, 1]
    a, b = parametric(problem, d).breakpoints
    yield rf"0 \le t \le {a} | z_1, z_2 | {follows(problem, d, 0, a, '(4/3 - t, 7/3)')}"
    yield rf"{a} \le t \le {b} | w_1, z_2 | {follows(problem, d, a, b, '(0, 3 - t/2)')}"
    yield rf"t \ge {b} | w_1, w_2 | {follows(problem, d, b, 99, '(0, 0)')}"
    yield f"{list(moved(problem, d, 4).q + problem.M * only(problem, d, 4))},"


@quoted_in("parametric")
def test_a_jump_a_late_start_and_a_stall():
    problem, d = LCP([[1, 1], [1, 1]], [-2, -1]), [0, -1]
    yield f"t < 1 the only solution is z = {t(only(problem, d, Rational(9, 10)))}"
    yield f"t > 1 it is z = {follows(problem, d, 1, 9, '(0, 1 + t)')}"
    (segment,) = enumerate_solutions(moved(problem, d, 1)).pieces
    yield "segment from {} to {}".format(*map(t, sorted(segment.vertices, reverse=True)))
    start, _ = parametric(LCP([[1, -1], [-1, 1]], [-2, 1]), [1, 0]).interval
    yield f"no solution below t = {start}"
    problem = LCP([[1, 2], [2, 1]], [-3, -1])
    run = parametric(problem, d)
    assert run.status == "stalled"
    yield f"follows z = {t(run.at(0))} and stalls at t = {run.interval[1]}"
    yield f"Yet z = {follows(problem, d, 5, 99, '(0, 1 + t)')}"


@quoted_in("parametric")
def test_the_exercises():
    good = [x for x in range(9) if min(-2 + 2 * x, 12 - 3 * x, 5 - x) >= 0]
    yield f"[{good[0]}, {good[-1]}],"
    problem, d = LCP([[2, 1], [1, 2]], [1, 4]), [-1, -2]
    a, b = parametric(problem, d).breakpoints
    yield f"The breakpoints are {a} and {b}"
    yield f"z = {follows(problem, d, a, b, '((t - 1)/2, 0)')} until t = {b}"
    yield f"gives z = {follows(problem, d, b, 99, '(2/3, t - 7/3)')}"
    yield f"{follows(example('murty-2x2'), [1, 0], 0, 2, '(4/3 - 2t/3, 7/3 + t/3)')} up to t = 2"
    problem, d = LCP([[0, 1], [1, 0]], [-1, -2]), [1, 1]
    yield rf"t \le 1 there is z = {follows(problem, d, 0, 1, '(2 - t, 1 - t)')}"
    assert enumerate_solutions(moved(problem, d, Rational(3, 2))).status == "no_solution"


def test_with_a_sufficient_matrix_every_solvable_t_is_covered():
    endings = set()
    for seed in range(rounds(12)):
        rng, first = np.random.default_rng(seed), monotone_problem(seed)
        problem = LCP(np.array(first.M, int) * rng.integers(1, 4, (first.n, 1)), first.q)
        d = rng.integers(-2, 3, problem.n).tolist()
        run = parametric(problem, d)
        for value in 0, Rational(1, 2), *run.breakpoints, 50:
            there, z = moved(problem, d, value), run.at(value)
            assert solves(there, z) if z else lemke(there).status == "infeasible"
            endings.add(z is None)
    assert endings == {True, False}


def test_with_a_p_matrix_the_solution_does_not_jump():
    h, kinks = Rational(1, 10**9), 0
    for seed in range(rounds(12)):
        problem = monotone_problem(seed, definite=True)
        run = parametric(problem, np.random.default_rng(seed).integers(-2, 3, problem.n))
        assert run.interval == (0, None) and len(run.breakpoints) < 2**problem.n
        for value in run.breakpoints:
            assert all(abs(a - b) < 100 * h for a, b in zip(run.at(value - h), run.at(value + h)))
            kinks += 1
    assert kinks
