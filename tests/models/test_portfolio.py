import numpy as np
import pytest
import sympy

import lcpedu
from lcpedu import example_model

x1, x2, x10, y = sympy.symbols("x1 x2 x10 y")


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


def test_each_kink_of_the_frontier_is_one_pivot_of_one_run(monkeypatch):
    model = lcpedu.example_model("portfolio")
    separate = [model.with_target(t).solve().x for t in range(13)]
    monkeypatch.setattr(lcpedu.QuadraticProgram, "solve", None)
    frontier = model.frontier(12)
    assert [result.x for _, result in frontier] == separate
    monkeypatch.undo()
    assert frontier[6][1].run.pivots == model.solve().run.pivots
    run = model.parametric()
    ts = [0, *run.breakpoints]
    held = [
        [x > 0 for x in (*z[:3], 1 - sum(z[:3]))]
        for a, b in zip(ts, ts[1:])
        for z in [run.at((a + b) / 2)]
    ]
    assert ts[-1] == 12 and all(
        sum(a != b for a, b in zip(*pair)) == 1 for pair in zip(held, held[1:])
    )
