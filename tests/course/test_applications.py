import numpy as np
import sympy
from helpers import rounds, solves
from lessons import quoted_in, t
from sympy import Matrix, Rational

import lcpedu

POLYGON = [[1, 3], [5, 4], [5, 2], [4, 0]]
STOCKS = lcpedu.Portfolio([4, 8, 12], [[4, 2, 0], [2, 16, 6], [0, 6, 64]], target=10)


def leanings(x, point, corners):
    return [sum((v - a) * (a - p) for v, a, p in zip(corner, x, point)) for corner in corners]


@quoted_in("applications")
def test_the_nearest_point():
    model = lcpedu.NearestPoint([-2, -1], POLYGON)
    problem, found = model.to_lcp(), model.solve()
    yield r" \\ ".join(" & ".join(map(str, row)) for row in problem.M.tolist())
    yield r" \\ ".join(map(str, problem.q))
    yield f"There w = {t(found.w)}"
    yield f"weights are {t(found.weights)}, and the answer is {t(found.x)}"
    x = lcpedu.NearestPoint([7, 3], POLYGON).solve().x
    yield f"{list(x)},"
    yield f"are {t(leanings(x, [7, 3], POLYGON))}"


@quoted_in("applications")
def test_the_portfolio():
    target, x2, x3 = sympy.symbols("t x2 x3")
    x = Matrix([target / 4 - 2 * x2 - 3 * x3, x2, x3])
    variance = sympy.Poly(
        (x.T * Matrix([[4, 2, 0], [2, 16, 6], [0, 6, 64]]) * x)[0], target, x2, x3
    )
    _, *c = map(abs, variance.coeffs())
    yield r"- {}t x_2 - {}t x_3 \\ & + {}x_2^2 + {}x_2 x_3 + {}x_3^2".format(*c)
    yield rf"x = {t(304 * a for a in STOCKS.with_target(1).solve().x)}\,t/304"
    run = STOCKS.parametric()
    cash, bonds, last = run.breakpoints
    assert sum(run.at(cash)[:3]) == 1 and run.at(bonds)[0] == 0
    yield f"At t = {cash} the cash runs out, and at t = {bonds} the bonds do. At t = {last} "
    yield f"So x = {t(STOCKS.solve().x)}"
    yield f"/4 = {STOCKS.solve().objective}."


@quoted_in("applications")
def test_the_market():
    market = lcpedu.example_model("market").solve()
    yield f"prices are {t(market.prices)}. Each is its cost plus {market.multipliers[0]}"
    free = lcpedu.Market(c=[2, 3], B=np.eye(2), D=[[-2, 1], [0, -1]], d=[10, 12]).solve()
    yield f"{t(free.prices)}, and buyers want {t(free.quantities)}"
    yield f"a capacity of {sum(free.x)}"
    rising = lcpedu.Market(c=[1], B=[[1]], D=[[1]], d=[1])
    yield f"p = {rising.solve().prices[0]} and x = {rising.solve().x[0]} are an equilibrium"
    yield f"ends on a {lcpedu.lemke(rising.to_lcp()).status}"


def test_only_corners_to_the_side_have_a_weight():
    for seed in range(rounds(15)):
        point, *corners = np.random.default_rng(seed).integers(-2, 3, (5, 2)).tolist()
        found = lcpedu.NearestPoint(point, corners).solve()
        for weight, a in zip(found.weights, leanings(found.x, point, corners)):
            assert a >= 0 and weight * a == 0


def test_the_best_portfolio_is_straight_between_breakpoints():
    for seed in range(rounds(5)):
        rng = np.random.default_rng(seed)
        R, returns = rng.integers(-1, 2, (3, 3)), [2, *rng.integers(-1, 4, 2)]
        model = lcpedu.Portfolio(returns, R.T @ R + np.eye(3, dtype=int), 0)
        run = model.parametric()
        ends = sorted({Rational(0), *run.breakpoints})
        assert ends[-1] == max(returns)
        for a, b in zip(ends, ends[1:]):
            middle = [(x + y) / 2 for x, y in zip(run.at(a)[:3], run.at(b))]
            assert list(model.with_target((a + b) / 2).solve().x) == middle


def test_lemke_settles_a_market_whose_demand_falls():
    for seed in range(rounds(15)):
        rng = np.random.default_rng(seed)
        R, S, A, B, (c, b, d) = *rng.integers(-1, 2, (4, 2, 2)), rng.integers(-2, 3, (3, 2))
        problem = lcpedu.Market(c=c, A=A, b=b, B=B, D=S - S.T - R.T @ R, d=d).to_lcp()
        run = lcpedu.lemke(problem)
        assert run.status == "infeasible" or solves(problem, run.z)
