import numpy as np
from helpers import rounds
from lessons import quoted_in, t
from scipy.optimize import linprog
from sympy import symbols

import lcpedu
from lcpedu import LCP, QuadraticProgram

x1, x2 = symbols("x1 x2")


@quoted_in("quadratic-programs")
def test_the_numbers_in_the_prose():
    program = lcpedu.example_model("friedman-qp")
    best = program.solve()
    yield f"x = {t(best.x)}, where the objective is {best.objective}"
    yield f"so y = {best.multipliers[0]}."
    yield f"in {len(lcpedu.lemke(program.to_lcp()).pivots)} pivots"
    box = lcpedu.example_model("friedman-box").solve()
    minima = sum(p.local_optimum for p in box.kkt_points)
    yield f"{len(box.kkt_points)} KKT points, and {minima} of them are local minima. Only {t(box.x)}"
    line = lcpedu.example_model("friedman-box", n=1).solve().kkt_points
    yield f"{len(line) ** 3} KKT points and {sum(p.local_optimum for p in line) ** 3} local minima"
    best = lcpedu.example_model("friedman-exercise-4").solve()
    yield '["{}", "{}", "{}"]'.format(*best.x, *best.multipliers)
    largest = max(b for b in range(7) if np.linalg.eigvalsh([[2, b], [b, 8]])[0] > -1e-9)
    yield f'is convex?",\n    {largest},'
    yield f"direction {t(QuadraticProgram.minimize(x1**2 - x2, [x1 - x2 <= 1]).solve().direction)}"
    unsolvable = QuadraticProgram.minimize(x1 * (x2 - 1) + x2, [x2 >= 1])
    yield f"least z^T w is {unsolvable.solve().objective}"


def test_lemke_stops_at_once_on_the_top_of_the_box():
    run = lcpedu.lemke(lcpedu.example("friedman-box"))
    assert run.success and not run.pivots and not any(run.z)


def test_lemke_finds_a_convex_optimum_or_a_reason_that_there_is_none():
    seen = set()
    for seed in range(rounds(40)):
        rng = np.random.default_rng(seed)
        R, G = rng.integers(-1, 2, (1, 2)), rng.integers(-2, 3, (2, 2))
        Q, (c, h) = R.T @ R, rng.integers(-2, 3, (2, 2))
        run = lcpedu.lemke(LCP(np.block([[Q, G.T], [-G, 0 * G]]), [*c, *h]))
        if run.success:
            x = np.array(run.z[:2], float)
            assert np.isclose(linprog(Q @ x + c, G, h).fun, (Q @ x + c) @ x)
            seen.add("optimal")
        elif linprog(0 * c, G, h).success:
            d = np.array(run.certificate[:2])
            assert min(d) >= 0 >= max(G @ d) and not any(Q @ d) and c @ d < 0
            seen.add("unbounded")
    assert seen == {"optimal", "unbounded"}
