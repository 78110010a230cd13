import numpy as np
from helpers import rounds, solved_definite
from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, lemke


def string(n):
    return 2 * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1)


def sweep_radius(n, omega):
    M = string(n)
    lower = np.tril(M, -1) + 2 / omega * np.eye(n)
    return abs(np.linalg.eigvals(np.eye(n) - np.linalg.solve(lower, M))).max()


def best_omega(n):
    return 2 / (1 + np.sin(np.pi / (n + 1)))


def swept_fit(x, sweeps, omega=1.5):
    z = [0.0] * (len(x) - 2)
    for _ in range(sweeps):
        for i, old in enumerate(z):
            move = max(-old, (2 * x[i + 1] - x[i] - x[i + 2]) * omega / 6)
            z[i] += move
            x[i] += move
            x[i + 1] -= 2 * move
            x[i + 2] += move
    return x


@quoted_in("large")
def test_the_numbers_of_the_membrane():
    q = 1 + string(3) @ [0, 4, 0]
    run = lcpedu.sor(LCP(string(3), q))
    assert run.iterations == 1
    yield f"q = {t(q)}"
    yield f"z = {t(run.z)} and w = {t(run.w)}"
    M = lcpedu.Obstacle(31, 2).to_lcp()._floats.M
    most = np.diff(M.indptr).max()
    yield f"{M.shape[0]} unknowns, but each row of M still has at most {most} nonzeros"
    condition = np.linalg.cond(string(60))
    yield rf"about {condition / 60**2:.1f}\,n^2. At n = 60 it is {condition:,.0f}"
    for omega, unit in (1, " sweeps"), (best_omega(60), ""):
        digit = -1 / np.log10(sweep_radius(60, omega))
        yield rf"about {digit:.0f}{unit} at \omega = {omega:.3g}"
    g = np.array([6, 0, 0])
    run = lcpedu.sor(LCP(string(3), string(3) @ g))
    assert t(g + run.iterates[1]) == "(6, 3, 3/2)"
    yield '[6, 3, "3/2"]'
    yield f"straight line {t(g + run.z)}"
    bend = 2 * np.sin(np.arange(201) * np.pi / 200)
    assert abs(np.diff(bend, 2)).max() / 2 < 0.00025
    yield "within 0.00025 of the average"


@quoted_in("large")
def test_the_numbers_of_the_fit():
    model = lcpedu.example_model("convex-regression")
    problem = model.to_lcp()
    fit = swept_fit(model.fit(np.zeros(problem.n)).tolist(), 5000)
    assert np.diff(fit, 2).min() < -1e-3
    yield f"done after {lemke(problem, exact=False).iterations} pivots"
    yield f"about {np.linalg.cond(problem._floats.M.toarray()) / 1e6:.0f} million"
    yield str(list(lcpedu.ConvexRegression([0, 3, 0]).solve().x))
    small, large = (np.linalg.cond(np.diff(np.eye(n), 2, axis=0)) ** 2 for n in (40, 80))
    yield f"about {large / small:.0f} times as large"


def test_the_eigenvalues_and_the_best_overshoot():
    for n in 1, 2, 5, 12:
        angles, best = np.arange(1, n + 1) * np.pi / (n + 1), best_omega(n)
        assert np.allclose(np.linalg.eigvalsh(string(n)), 2 - 2 * np.cos(angles))
        assert np.isclose(sweep_radius(n, 1), np.cos(angles[0]) ** 2)
        assert np.isclose(sweep_radius(n, best), best - 1, atol=1e-6)
        assert min(sweep_radius(n, x) for x in np.arange(0.1, 2, 0.1)) >= best - 1 - 1e-6


def test_the_condition_number_bounds_the_rate():
    for seed in range(rounds(6)):
        problem, solution = solved_definite(seed)
        values = np.linalg.eigvalsh(np.array(problem.M, float))
        omega, c = 2 / (values[0] + values[-1]), values[-1] / values[0]
        run = lcpedu.relaxation(problem, omega=omega, E=1, K="zero", max_iterations=10)
        errors = np.linalg.norm(run.iterates - solution, axis=1)
        assert (errors[1:] <= (c - 1) / (c + 1) * errors[:-1] + 1e-9).all()


@quoted_in("large")
def test_a_step_that_is_too_long():
    z = [0]
    for _ in range(3):
        z.append(max(z[-1] - 2 * (z[-1] - 1), 0))
    yield f"the sweeps go {', '.join(map(str, z))} for ever"
