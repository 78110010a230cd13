import numpy as np
import pytest
from helpers import rounds, solves
from lessons import quoted_in, t
from sympy import Matrix, Rational, latex, solve, symbols

import lcpedu
from lcpedu import QuadraticProgram

x1, x2, s1, a1, a2, lam, mu1, mu2, W = symbols("x_1 x_2 s_1 a_1 a_2 lambda_1 mu_1 mu_2 W")
SYSTEM = [
    2 * x1 + lam - mu1 + a1 - 8,
    2 * x2 + lam - mu2 + a2 - 9,
    x1 + x2 + s1 - 1,
    W - a1 - a2,
]


def rows(basis, order):
    """The dictionary of a basis as the lesson sets it, with the terms in this order."""
    for name, row in solve(SYSTEM, [*basis, W]).items():
        terms = (row.coeff(v) * v for v in order if row.coeff(v))
        text = " + ".join([str(row.as_coeff_Add()[0]), *map(latex, terms)]).replace("+ - ", "- ")
        for factor in "24":
            for letter in "xs\\":
                text = text.replace(f"{factor} {letter}", factor + letter)
        yield f"{latex(name)} &= {text}".replace("{", "").replace("}", "")


@quoted_in("wolfe")
def test_the_run_by_hand():
    run = lcpedu.wolfe(lcpedu.example_model("friedman-exercise-4"))
    assert list(run.pivots) == [("x1", "s1"), ("λ1", "a1"), ("x2", "a2")]
    for basis in (a1, a2, s1), (a1, a2, x1), (lam, a2, x1):
        yield from rows(basis, [s1, x1, x2, lam, mu1, mu2])
    yield rf"x = {t(run.x)}, with \lambda_1 = {run.multipliers[0]}"
    (wrong,) = solve([*SYSTEM, x1, a1, a2, mu1, mu2], dict=True)
    value = 16 + (wrong[x2] - Rational(9, 2)) ** 2
    yield rf"\lambda_1 s_1 = {wrong[lam] * wrong[s1]}"
    yield f"x = (0, {wrong[x2]}) has the objective {value}, and the minimum is {run.objective}"


@quoted_in("wolfe")
def test_the_stall_and_the_exercises():
    stall = lcpedu.example_model("wolfe-stall")
    run, best = lcpedu.wolfe(stall), stall.solve()
    assert run.status == "stalled" and list(run.pivots) == [("x1", "a1")]
    yield rf"x = {t(best.x)}, with \lambda_1 = {best.multipliers[0]}"
    asked = QuadraticProgram.maximize(6 * x1 + 4 * x2 - x1**2 - x2**2, [x1 + x2 <= 2]).solve()
    yield '["{}", "{}", {}]'.format(*asked.x, *asked.multipliers)
    yield f"maximum is {asked.objective}"


@pytest.mark.parametrize("definite", [True, False])
def test_no_stall_if_the_hessian_is_definite_or_has_c_in_its_range(definite):
    x = Matrix([x1, x2])
    for seed in range(rounds(10)):
        rng = np.random.default_rng(seed)
        R, p = rng.choice([-2, -1, 1], (1, 2)), rng.integers(-2, 3, 2)
        Q = R.T @ R + definite * np.eye(2, dtype=int)
        G = rng.choice([-1, 1, 2], (2, 2))
        h = G @ rng.integers(0, 2, 2) + rng.integers(0, 2, 2)
        f = x.dot(Matrix(Q) * x) / 2 + x.dot(p if definite else Q @ p)
        program = QuadraticProgram.minimize(f, [x.dot(row) <= b for row, b in zip(G, h)])
        run = lcpedu.wolfe(program)
        assert run.success and solves(program.to_lcp(), [*run.x, *run.multipliers])
