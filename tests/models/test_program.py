import itertools

import numpy as np
import pytest
import sympy
from helpers import fractions, random_program
from scipy.optimize import linprog

import lcpedu
from lcpedu import LinearProgram, QuadraticProgram, example, example_model

x1, x2, x10, y = sympy.symbols("x1 x2 x10 y")


def by_linprog(c, A, b, equal, free):
    bounds = [(None if f else 0, None) for f in free]
    return linprog(c, A[~equal], b[~equal], A[equal], b[equal], bounds, options={"presolve": False})


def check_certificate(result, Q, c, A, b, equal, free):
    v = np.array(result.certificate, float)
    if result.status == "infeasible":
        assert (v[~equal] >= 0).all() and v @ b < 0
        assert (v @ A >= 0).all() and not (v @ A)[free].any()
    else:
        x = np.array(result.feasible_point, float)
        for point in x, x + 1e6 * v:
            assert (A @ point <= b + 1e-6).all() and (point[~free] >= 0).all()
            assert A[equal] @ point == pytest.approx(b[equal], abs=1e-6)
        assert v @ Q @ v < 0 or (v @ Q @ v == 0 and (Q @ x + c) @ v < 0)


def check_kkt(x, multipliers, sign, Q, c, A, b, equal, free):
    x, u = np.array(x, float), np.array(multipliers, float) * np.where(equal, -sign, 1)
    reduced, slack = Q @ x + c + A.T @ u, b - A @ x
    assert min(*u[~equal], *slack, *x[~free], *reduced, 0) > -1e-9
    assert abs(np.array([*(u * slack), *slack[equal], *(x * reduced), *reduced[free]])).max() < 1e-9


@pytest.mark.slow
def test_linear_programs_agree_with_linprog():
    seen = set()
    for seed in range(300):
        program, sign, Q, c, *data = random_program(seed)
        result, expected = program.solve(), by_linprog(c, *data)
        if not by_linprog(0 * c, *data).success:
            assert result.status == "infeasible"
        else:
            assert result.status == ("solved" if expected.success else "unbounded")
        seen.add(result.status)
        if result.success:
            assert float(sign * result.objective) == pytest.approx(expected.fun)
            check_kkt(result.x, result.multipliers, sign, Q, c, *data)
        else:
            check_certificate(result, Q, c, *data)
    assert len(seen) == 3


@pytest.mark.parametrize("curvature", ["convex", "any"])
@pytest.mark.slow
def test_quadratic_programs_by_their_kkt_conditions_and_a_grid(curvature):
    seen = set()
    for seed in range(150):
        program, sign, Q, c, A, b, equal, free = random_program(seed, curvature)
        result, data = program.solve(), (Q, c, A, b, equal, free)
        seen.add(result.status)
        for point in result.kkt_points:
            check_kkt(point.x, point.multipliers, sign, *data)
        if not result.success:
            check_certificate(result, *data)
            continue
        check_kkt(result.x, result.multipliers, sign, *data)
        axis = np.concatenate([np.arange(-4, 4.1, 0.5), [-300, -30, 30, 300]])
        grid = np.array(list(itertools.product(axis, repeat=len(c))))
        slack = b - grid @ A.T
        grid = grid[
            (slack >= 0).all(1) & (slack[:, equal] == 0).all(1) & (grid[:, ~free] >= 0).all(1)
        ]
        values = ((grid @ Q / 2 + c) * grid).sum(axis=1)
        assert (values >= float(sign * result.objective) - 1e-9).all()
    assert seen == {"solved", "infeasible", "unbounded"}


@pytest.mark.parametrize(
    "name", ["friedman-lp", "friedman-qp", *(f"friedman-exercise-{k}" for k in (2, 3, 4))]
)
def test_friedmans_programs_become_his_lcps_in_his_variables(name):
    assert example_model(name).to_lcp() == example(name)


def test_drummers_program_becomes_his_matrix():
    problem, book = example_model("drummer-eh1").to_lcp(), example("drummer-eh1")
    assert (problem.M, problem.q) == (book.M, book.q)


@pytest.mark.parametrize(
    ("convention", "Q", "c", "A", "b"),
    [
        ("friedman", [[1, 0], [0, 1]], [8, 9], [[1, 1]], [1]),
        ("murty", [[2, 0], [0, 2]], [-8, -9], [[-1, -1]], [-1]),
        ("drummer", [[2, 1], [-1, 2]], [-8, -9], [[-1, -1]], [-1]),
        ("notes", [[2, 0], [0, 2]], [8, 9], [[1, 1]], [1]),
    ],
)
def test_friedmans_exercise_4_in_each_convention(convention, Q, c, A, b):
    result = QuadraticProgram.from_matrices(Q, c, A, b, convention=convention).solve()
    assert result.x + result.multipliers + result.slacks == fractions("1/4 3/4 15/2 0")


def test_primal_and_dual_both_infeasible():
    result = LinearProgram.maximize(2 * x1 - x2, [x1 - x2 <= 1, -x1 + x2 <= -2]).solve()
    assert (result.status, result.certificate, result.direction) == ("infeasible", (1, 1), (1, 1))
    assert "dual is infeasible too" in result.message and "0 ≤ −1" in result.to_text()


@pytest.mark.parametrize("n", [1, 2, 3])
def test_friedmans_box_has_2_to_the_n_local_minima(n):
    result = example_model("friedman-box", n=n).solve()
    assert {p.x for p in result.kkt_points} == set(itertools.product([-1, 0, 2], repeat=n))
    minima = {p.x for p in result.kkt_points if p.local_optimum}
    assert minima == set(itertools.product([-1, 2], repeat=n))
    assert (result.x, result.objective) == ((2,) * n, -4 * n)


def test_a_large_nonconvex_program_claims_no_optimum():
    result = example_model("friedman-box", n=8).solve()
    assert (result.status, result.success, result.x) == ("kkt_point", False, None)


def test_a_kkt_point_of_an_unbounded_program_is_no_optimum():
    result = QuadraticProgram.minimize(x1 * x2 - x2, [x1 <= 3, x1 + x2 >= 1]).solve()
    assert result.status == "unbounded" and result.kkt_points


def test_variables_come_in_order_of_name_and_decimals_are_exact():
    result = QuadraticProgram.minimize(
        (x10 - 0.1) ** 2 + (x2 - 2) ** 2 + (y + 1) ** 2, free=[y]
    ).solve()
    assert (result.model.variables, result.objective) == (("x2", "x10", "y"), 0)
    assert result.x == fractions("2 1/10 -1")


def test_variables_may_take_the_names_of_slacks_and_multipliers():
    u1, v1, z0 = sympy.symbols("u1 v1 z0")
    assert LinearProgram.maximize(u1 + 2 * v1 + 3 * z0, [u1 + v1 + z0 <= 1]).solve().x == (0, 0, 1)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (
            lambda: LinearProgram.maximize(x1, [x1 <= 1, x1 * x2 <= 1]),
            r"Constraint 2 has the term x1\*x2",
        ),
        (
            lambda: LinearProgram.maximize(x1**2),
            r"objective has the term x1\*\*2; expected only linear",
        ),
        (lambda: QuadraticProgram.minimize(x1**3 + x2), r"term x1\*\*3; expected only quadratic"),
        (lambda: QuadraticProgram.minimize(sympy.sin(x1)), r"term sin\(x1\)"),
        (lambda: QuadraticProgram.minimize(1 / x1), "term 1/x1"),
        (lambda: QuadraticProgram.minimize((x1 + x2) ** 1000), r"\*\*1000"),
        (lambda: QuadraticProgram.minimize(sympy.pi * x1), "rational coefficients"),
        (lambda: LinearProgram.minimize(x1, [x1 == 1]), "sympy.Eq"),
        (
            lambda: LinearProgram.minimize(x1, [x1 < 1]),
            "Constraint 1 is x1 < 1; expected a relation",
        ),
        (lambda: LinearProgram.minimize("__import__('os')"), "expected a sympy expression"),
        (lambda: LinearProgram.minimize(x1, free=[y]), "free has 'y'"),
        (
            lambda: LinearProgram.from_matrices([1], [[1, 1]], [1], convention="murty"),
            "A is 1×2; expected 1×1",
        ),
        (lambda: lcpedu.lemke(example_model("polygon")), "its to_lcp"),
    ],
)
def test_bad_programs_name_the_term(make, message):
    with pytest.raises(ValueError, match=message):
        make()
