import numpy as np
from helpers import rounds
from lessons import quoted_in, t
from sympy import Matrix, Rational

from lcpedu import LCP, AmericanPut, lemke


def banded(n, a, m, b):
    return m * np.eye(n) - a * np.eye(n, k=-1) - b * np.eye(n, k=1)


def sweep(M, q, z, omega=1):
    z = list(z)
    for j, row in enumerate(M):
        z[j] = max(z[j] - omega * (q[j] + np.dot(row, z)) / row[j], 0)
    return z


def tree(spot, strike, up, growth, steps):
    """What waiting is worth, when the share moves by the factor `up` or its inverse."""
    weight = (growth - 1 / up) / (up - 1 / up)
    waiting = 0
    for k in range(steps, 0, -1):
        values = np.maximum(strike - spot * up ** np.arange(-k, k + 1.0, 2), waiting)
        waiting = (weight * values[1:] + (1 - weight) * values[:-1]) / growth
    return waiting[0]


@quoted_in("american-put")
def test_the_prices():
    yield f"waiting is worth {tree(8, 10, 2, 1, 1):g},"
    yield f"[{tree(8, 20, 2, 1.25, 1):g}, {20 - 8}]"
    put = AmericanPut(spot=36, strike=40, rate=0.06, volatility=0.2, maturity=1)
    found = put.solve()
    yield f"{put.steps} steps on {put.points} prices give the value {found.price:.2f}"
    yield f"the value {tree(36, 40, np.exp(0.2 / 500**0.5), np.exp(0.06 / 500), 500):.2f}"
    yield f"boundary is near {found.boundary[-1]:.0f}."


def test_the_model_has_the_matrix_of_the_lesson():
    put = AmericanPut(spot=36, strike=40, rate=0.06, volatility=0.2, maturity=1, points=10, steps=3)
    found = put.solve()
    k, h = found.spots[1] / found.spots[0], found.times[-1] - found.times[-2]
    alpha, beta = np.linalg.solve([[np.log(k) ** 2] * 2, [1 / k - 1, k - 1]], [0.2**2, 0.06])
    a, b = h * alpha / 2, h * beta / 2
    row = np.array(put.to_lcp().M[1, :3], float).ravel()
    assert np.allclose(row, [-a, 1 + a + b + h * 0.06 / 2, -b])


@quoted_in("american-put")
def test_the_step_by_hand():
    payoff = np.maximum(16 - 4 * 2 ** np.arange(5), 0)
    problem = LCP(banded(3, 0.5, 2.25, 0.5), -np.correlate(payoff, [1, -2.5, 1]))
    M, q, run = problem.M.tolist(), list(problem.q), lemke(problem)
    first = sweep(M, q, [0, 0, 0])
    yield f"The sweep ends at {t(first)}"
    yield f"z = {t(run.z)}, and w_1 = {run.w[0]}"
    second = sweep(M, q, first)[1]
    yield f'"{second}"'
    yield f"about {float(second):.3f}, and the solution has {float(run.z[1]):.3f}"
    clipped = [max(x, 0) for x in problem.M.solve(-problem.q)]
    assert (problem.q + problem.M * Matrix(clipped))[1] < 0
    yield f"short cut gives {t(clipped)}"
    yield f"at {float(clipped[1]):.2f} in place of {float(run.z[1]):.2f}"
    yield rf"\rho = {Rational(1) / M[0][0]}"
    yield f"the solution is {t(lemke(LCP(banded(2, -1, 2, -1), [-5, -6])).z)}"


def test_sweeps_contract_to_the_least_feasible_point():
    for seed in range(rounds(12)):
        rng = np.random.default_rng(seed)
        (a, b), q, start = rng.integers(0, 4, 2), rng.integers(-3, 4, 4), rng.integers(0, 9, 4)
        M = banded(4, a, a + b + 1, b)
        z, higher = (np.array(lemke(LCP(M, x)).z, float) for x in (q, q - rng.integers(0, 3, 4)))
        assert min(higher - z) >= 0
        bound = (a + b) / (a + b + 1) * abs(start - z).max()
        assert abs(sweep(M, q, start) - z).max() <= bound + 1e-12
        for _ in range(120):
            start = sweep(M, q, start, 1.7)
        assert np.allclose(start, z)
