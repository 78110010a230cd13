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
