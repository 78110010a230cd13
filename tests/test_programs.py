import itertools

import numpy as np
import pytest
import sympy
from helpers import fractions
from scipy.optimize import linprog

import lcpedu
from lcpedu import LinearProgram, QuadraticProgram, example, example_model

x1, x2, x10, y = sympy.symbols("x1 x2 x10 y")


def random_program(seed, curvature=None):
    """The program in sympy, with every kind of constraint and some free variables."""
    rng = np.random.default_rng(seed)
    n, m = int(rng.integers(1, 4)), int(rng.integers(0, 4))
    x = sympy.Matrix(sympy.symbols(f"x1:{n + 1}"))
    A, b = rng.integers(-3, 4, (m, n)), rng.integers(-3, 6, m)
    A[~A.any(axis=1), 0] = 1
    c, kinds = rng.choice([-3, -2, -1, 1, 2, 3], n), rng.choice(["<=", "<=", ">=", "=="], m)
    R = rng.integers(-2, 3, (int(rng.integers(1, n + 1)), n))
    Q = {None: 0 * R.T @ R, "convex": R.T @ R, "any": R.T @ R - np.diag(rng.integers(0, 5, n))}[
        curvature
    ]
    free = rng.random(n) < 0.3
    objective = (x.T * sympy.Matrix(Q) * x)[0] / 2 + x.dot(c)
    rows = [sympy.Rel(x.dot(a), int(bound), str(kind)) for a, bound, kind in zip(A, b, kinds)]
    kind = QuadraticProgram if curvature else LinearProgram
    make, sign = (kind.maximize, -1) if seed % 2 else (kind.minimize, 1)
    program = make(sign * objective, rows, free=[v for v, f in zip(x, free) if f])
    flip = np.where(kinds == ">=", -1, 1)
    return program, sign, Q, c, A * flip[:, None], b * flip, kinds == "==", free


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


def test_weak_duality_and_its_gap():
    program = example_model("duality-gap")
    us = [sympy.Rational(k, 4) for k in range(17)]
    assert [program.dual_function([u, None]) for u in us] == [min(-u, u - 4) for u in us]
    assert (program.solve().objective, program.dual_function([1, 1])) == (-1, -sympy.oo)


def test_a_convex_program_has_no_gap_at_its_multipliers():
    for seed in range(60):
        program, sign, *_ = random_program(seed, "convex")
        if (result := program.solve()).success:
            assert program.dual_function(result.multipliers) == result.objective
            assert (
                sign * program.dual_function([1] * len(result.multipliers))
                <= sign * result.objective
            )


def test_murtys_nearest_point():
    result = example_model("murty-nearest-point").solve()
    assert result.x == fractions("3/2 5/2") and result.weights == fractions("5/6 0 0 1/6")


@pytest.mark.parametrize("seed", range(15))
def test_no_vertex_lies_on_the_near_side_of_a_nearest_point(seed):
    point, *vertices = np.random.default_rng(seed).integers(-5, 6, (6, 3))
    result = lcpedu.NearestPoint(point, vertices).solve()
    x = np.array(result.x)
    assert min(result.weights) >= 0 and list(np.array(result.weights) @ vertices) == list(x)
    assert min((vertices - x) @ (x - point)) == 0


def test_a_portfolio_with_cash_left_follows_the_closed_form():
    S, r = sympy.Matrix([[4, 2, 0], [2, 16, 6], [0, 6, 64]]), sympy.Matrix([4, 8, 12])
    direction = S.solve(r)
    frontier = example_model("portfolio").frontier(12)
    assert frontier[3][1].x == tuple(3 * direction / r.dot(direction))
    assert frontier[-1][1].x == (0, 0, 1)
    assert (np.diff([result.objective for _, result in frontier], 2) > 0).all()
    assert example_model("portfolio").with_target(13).solve().status == "infeasible"
    with pytest.raises(ValueError, match="negative variance"):
        lcpedu.Portfolio([1, 1], [[1, 2], [2, 1]], 1)


def test_at_market_prices_suppliers_are_optimal_and_demand_is_met():
    result = example_model("market").solve()
    p, r, x = (np.array(v, float) for v in (result.prices, result.quantities, result.x))
    assert r == pytest.approx(np.array([[-2, 1], [0, -1]]) @ p + [10, 12])
    assert x == pytest.approx(r)
    assert -linprog([2, 3] - p, [[1, 1]], [9]).fun == pytest.approx((p - [2, 3]) @ x)
