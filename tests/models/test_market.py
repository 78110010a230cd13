import numpy as np
import pytest
import sympy
from scipy.optimize import linprog

from lcpedu import example_model

x1, x2, x10, y = sympy.symbols("x1 x2 x10 y")


def test_at_market_prices_suppliers_are_optimal_and_demand_is_met():
    result = example_model("market").solve()
    p, r, x = (np.array(v, float) for v in (result.prices, result.quantities, result.x))
    assert r == pytest.approx(np.array([[-2, 1], [0, -1]]) @ p + [10, 12])
    assert x == pytest.approx(r)
    assert -linprog([2, 3] - p, [[1, 1]], [9]).fun == pytest.approx((p - [2, 3]) @ x)
