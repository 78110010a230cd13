import math

import numpy as np
import pytest
import sympy
from helpers import arrays, monotone_problem, rounds
from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, example, full_newton


def delta(z, w, mu):
    v = np.sqrt(np.multiply(z, w) / mu)
    return np.linalg.norm(v - 1 / v) / 2


def step(M, z, w, target, residual=0):
    dz = np.linalg.solve(np.diag(w) + np.diag(z) @ M, target - z * w + z * residual)
    return dz, M @ dz - residual


@quoted_in("full-newton")
def test_the_steps_by_hand():
    line = LCP([[1]], [-1])
    trail = full_newton(line, zeta=2, theta=0.5, tau=0.01, max_iterations=1).trail
    assert [point.kind for point in trail] == ["start", "feasibility", "centering"]
    for point in trail[1:]:
        yield f"leads to (z, w) = {t([*point.z, *point.w])}"
        yield f"\\delta = {point.delta:.3f}"
    point = full_newton(line, zeta=3, theta="1/3", max_iterations=1).trail[1]
    yield '["{}", "{}"]'.format(*(sympy.nsimplify(x[0]) for x in (point.z, point.w)))
    yield f"leads to w = {t(full_newton(LCP([[1]], [-100]), zeta=1).trail[1].w)[1:-1]}"
    yield f"proximity is only {delta([2], [3], 9):.3f}"
    dz, dw = step(-np.eye(1), np.array([2.0]), np.array([3.0]), 9)
    yield f"on the wall, at {t([2 + dz[0], 3 + dw[0]])}"
    yield f'    "{sympy.nsimplify(delta([1, 3], [1, 3], 1))}",'
    yield f"So {next(k for k in range(9) if 0.7**2**k < 1e-4)} steps are enough"
    yield f"about {12 * math.log(10):.0f}n iterations"


@quoted_in("full-newton")
def test_the_numbers_of_the_thesis():
    problem = example("drummer-eh1")
    run, exact = full_newton(problem), lcpedu.lemke(problem)
    yield f"z = {t(exact.z)} with w = {t(exact.w)}"
    first, third, fourth = map(lcpedu.thesis_table, (1, 3, 4))
    yield f"prints {fourth[0].printed} where the stated parameters give {fourth[0].computed}"
    assert all(abs(row.computed / row.printed - 1) < 0.06 for row in first + third if row.computed)
    yield f"gives {math.ceil(run.thesis_bound)} iterations on EH1, where the run takes {run.iterations}"
    yield f"the run takes {run.centering_steps} centering steps"
    yield f"from {first[0].computed} to {third[0].computed} iterations"
    M, q = arrays(problem)
    zeta = int(max(exact.z)), int(max(*exact.w, *abs(M.sum(axis=1)), *abs(q)))
    run = full_newton(problem, zeta=zeta)
    yield f"= {zeta} meets the hypotheses"
    yield f"gives {math.ceil(run.thesis_bound)}, and the run takes {run.iterations}"


def near_the_path(rng, n, mu, proximity):
    """A positive point with just this proximity."""
    d = rng.normal(size=n)
    d *= proximity / np.linalg.norm(d)
    z = np.exp(rng.normal(size=n))
    return z, mu * (d + np.sqrt(d * d + 1)) ** 2 / z


@pytest.mark.parametrize("seed", range(rounds(10)))
def test_centering_squares_the_proximity(seed):
    (M, q), rng = arrays(monotone_problem(seed)), np.random.default_rng(seed)
    for before in 0.1, 0.5, 2**-0.5:
        z, w = near_the_path(rng, len(q), 1, before)
        dz, dw = step(M, z, w, 1)
        assert min(*z + dz, *w + dw) > 0 and delta(z + dz, w + dw, 1) <= before**2
        assert -1e-9 <= (z + dz) @ (w + dw) - len(q) <= before**2 + 1e-9


def test_kappa_bounds_the_error_of_centering():
    M, kappa, rng = np.array([[1, 8], [0, 1]]), 15 / 4, np.random.default_rng(0)
    assert lcpedu.classify(M, kappa=kappa)["P*(κ)"].holds
    points = (near_the_path(rng, 2, 1, 0.1) for _ in range(200))
    worst = max(abs(np.multiply(*step(M, z, w, 1))).max() for z, w in points)
    assert 0.1**2 < worst <= (1 + 4 * kappa) * 0.1**2


@pytest.mark.parametrize("seed", range(rounds(6)))
def test_a_start_above_a_solution_is_safe(seed):
    M, _ = arrays(monotone_problem(seed))
    n, x = len(M), np.random.default_rng(seed).integers(-2, 3, len(M))
    q = (-x).clip(0) - M @ x.clip(0)
    run = full_newton(LCP(M, q), zeta=2, max_iterations=150)
    assert run.status in ("solved", "iteration_limit")
    assert max(point.delta for point in run.trail) < 0.39
    size = max(2 * n * 4, np.linalg.norm(2 - q - 2 * M.sum(axis=1)))
    promised = size * np.exp(-np.arange(len(run.gaps)) / (12 * n))
    assert (np.maximum(run.gaps, run.residuals) <= promised * (1 + 1e-9)).all()


def test_the_constants_in_the_proof_for_the_feasibility_step():
    assert 0.25 + math.hypot(0.25, 1) < 1.29 and 1.29**2 < 1.67
    assert math.sqrt(5 / 12) < 0.65 and 1.29 * 2.67 / 12 < 0.29
    assert (0.65**2 + 1.23**2) / (4 * 11 / 12) < 0.53
    assert 0.53 / (2 * math.sqrt(1 - 0.53)) < 0.39


@quoted_in("full-newton")
def test_the_inequality_in_the_thesis_fails():
    tau, theta_n = 1 / 4, 1 / 12
    q = tau + math.hypot(tau, 1)
    a, b = 4 * tau**2 + 2 * theta_n, (2 + q) * q * theta_n
    yield f"(5.37) is {a + 18 * b**2 + 6 * b * math.sqrt(a):.2f},"
