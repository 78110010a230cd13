import numpy as np
from helpers import rounds
from lessons import quoted_in, t
from scipy.optimize import linprog
from sympy import symbols

import lcpedu
from lcpedu import LCP, LinearProgram

x1, x2 = symbols("x1 x2")
A, B, C = np.array([[1, 1], [1, 3], [1, 0]]), np.array([4, 9, 3]), np.array([3, 2])


def with_capacity(capacity):
    rows = [x1 + x2 <= capacity, x1 + 3 * x2 <= 9, x1 <= 3]
    return LinearProgram.maximize(3 * x1 + 2 * x2, rows)


@quoted_in("linear-programs")
def test_the_numbers_in_the_prose():
    best, looser, loosest = (with_capacity(b).solve() for b in (4, 4.5, 6))
    y = np.array(best.multipliers)
    assert with_capacity(4).dual().solve().x == best.multipliers
    yield f"maximum is {best.objective}, at x = {t(best.x)}, with the multipliers {t(y)}"
    yield f"slacks are s = {t(B - A @ best.x)}"
    yield f"row {best.objective} - {y[0]}x_3 - x_5"
    yield f"x = (3, 0), with s = {t(B - A @ [3, 0])}"
    yield f"r_2 = {(A.T @ [0, 0, 3] - C)[1]}"
    yield f"2·4.5 + 3 = {looser.objective}"
    yield f"x = {t(looser.x)} reaches it"
    yield f"bound is {y @ [6, 9, 3]}, but the maximum is {loosest.objective}, at x = {t(loosest.x)}"
    asked = LinearProgram.maximize(5 * x1 + 4 * x2, [x1 + x2 <= 5, 2 * x1 + x2 <= 8, x2 <= 4])
    best = asked.solve()
    yield from (f"x = {t(best.x)} is optimal", str(list(best.multipliers)), f"are {best.objective}")
    edge = lcpedu.enumerate_solutions(lcpedu.example_model("friedman-degenerate").to_lcp()).points
    yield f"edge from {t(edge[0][:2])} to {t(edge[1][:2])}"


def test_a_program_and_its_dual_can_both_be_infeasible():
    both = LinearProgram.maximize(2 * x1 - x2, [x1 - x2 <= 1, -x1 + x2 <= -2])
    assert both.solve().status == both.dual().solve().status == "infeasible"


def test_the_lcp_is_solved_just_when_both_programs_have_the_same_optimum():
    seen = set()
    for seed in range(rounds(30)):
        rng = np.random.default_rng(seed)
        A, b, c = rng.integers(-2, 3, (2, 2)), rng.integers(-2, 3, 2), rng.integers(-2, 3, 2)
        run = lcpedu.lemke(LCP(np.block([[0 * A, A.T], [-A, 0 * A]]), [*-c, *b]))
        primal, dual = linprog(-c, A, b), linprog(b, -A.T, -c)
        assert run.success == primal.success == dual.success
        seen.add(run.success)
        if run.success:
            z = np.array(run.z, float)
            assert np.allclose([c @ z[:2], b @ z[2:], dual.fun], -primal.fun)
    assert seen == {True, False}
