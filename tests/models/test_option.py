import numpy as np
import pytest
from helpers import rounds

from lcpedu import AmericanPut, lemke


def tree(spot, strike, rate, volatility, maturity, steps=1500):
    """Cox, Ross and Rubinstein's binomial tree."""
    up, growth = np.exp(volatility * np.sqrt(maturity / steps)), np.exp(rate * maturity / steps)
    p, spots = (growth - 1 / up) / (up - 1 / up), spot * up ** np.arange(-steps, steps + 1, 2.0)
    values = np.maximum(strike - spots, 0)
    for _ in range(steps):
        spots = spots[1:] / up
        values = np.maximum((p * values[1:] + (1 - p) * values[:-1]) / growth, strike - spots)
    return values[0]


@pytest.mark.parametrize(("spot", "volatility", "price"), [(36, 0.2, 4.487), (44, 0.4, 3.953)])
def test_the_published_prices(spot, volatility, price):
    put = AmericanPut(spot=spot, strike=40, rate=0.06, volatility=volatility, maturity=1)
    assert put.solve().price == pytest.approx(price, abs=0.005)


@pytest.mark.slow
def test_the_default_grid_is_within_a_cent_of_the_tree():
    for seed in range(rounds(12)):
        rng = np.random.default_rng(seed)
        terms = {
            "spot": rng.uniform(20, 60),
            "strike": 40,
            "rate": rng.choice([0, 0.01, 0.06, 0.15]),
        }
        terms |= {"volatility": rng.uniform(0.05, 0.8), "maturity": rng.uniform(0.1, 2)}
        assert AmericanPut(**terms).solve().price == pytest.approx(tree(**terms), abs=0.01), terms


def test_each_step_solves_its_lcp_and_the_boundary_falls():
    put = AmericanPut(spot=36, strike=40, rate=0.06, volatility=0.2, maturity=1)
    result = put.solve()
    assert lemke(put.to_lcp(), exact=False).z == pytest.approx(result.z, abs=1e-6)
    assert (np.diff(result.boundary) <= 0).all() and (np.diff(result.values, axis=0) > -1e-6).all()
    edge = result.boundary[-1]
    assert tree(edge - 0.5, 40, 0.06, 0.2, 1) == pytest.approx(40.5 - edge)
    assert tree(edge + 0.6, 40, 0.06, 0.2, 1) > 39.4 - edge + 1e-4


def test_bad_input():
    with pytest.raises(ValueError, match=r"such as 0\.06 for 6%"):
        AmericanPut(spot=36, strike=40, rate=6, volatility=0.2, maturity=1)
