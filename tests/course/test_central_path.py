import numpy as np
import pytest
import sympy
from helpers import arrays, monotone_problem, rounds, solves
from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, example

SHORT_STEPS = LCP([[1, 2], [-2, 1]], [-6, -12])


def newton(M, q, z, w, mu):
    """The 2n equations as the lesson writes them."""
    system = np.block([[M, -np.eye(len(q))], [np.diag(w), np.diag(z)]])
    return np.split(np.linalg.solve(system, np.r_[w - q - M @ z, mu - z * w]), 2)


def iterations_without_sigma(problem):
    """With 60 digits, since the small variables soon sink below the rounding of floats."""
    M, q, count = problem.M, problem.q, 0
    z = sympy.Matrix([2, 2]).evalf(60)
    w = (q + M * z).applyfunc(lambda x: max(x, 2))
    while max(z.dot(w), *abs(r := w - q - M * z)) > 1e-8 and count < 20:
        Z = sympy.diag(*z)
        dz = (sympy.diag(*w) + Z * M).LUsolve(Z * (r - w))
        z, w = (
            x + min([1, *(-a / b * 999 / 1000 for a, b in zip(x, d) if b < 0)]) * d
            for x, d in ((z, dz), (w, M * dz - r))
        )
        count += 1
    return count


@quoted_in("central-path")
def test_the_step_by_hand():
    M, q = arrays(example("murty-2x2"))
    two, run = np.full(2, 2.0), lcpedu.interior_point(example("murty-2x2"))
    dz, dw = newton(M, q, two, two, 0)
    yield f"r = {t(two - q - M @ two)}"
    yield f"So \\Delta z = {t(dz)}. Next, M\\Delta z = {t(M @ dz)}"
    yield f"\\Delta w = {t(dw)}"
    yield f"or {run.step_lengths[0, 1]:.3f}. We arrive"
    yield "z = ({:.3f}, {:.3f}) and w = ({:.3f}, {:.3f})".format(
        *run.iterates[1], *run.w_iterates[1]
    )
    yield f"from {run.gaps[0]:g} to {run.gaps[1]:.3f}"
    yield f"needs {run.iterations} iterations"
    assert not run.sigmas.any() and (run.step_lengths[:, 0] == 1).all()


@quoted_in("central-path")
def test_the_rule_for_sigma():
    run = lcpedu.interior_point(SHORT_STEPS)
    (a, b), g, rho = run.step_lengths[0], run.gaps[1], run.residuals[1]
    yield f"t_z = {a:.3f} and t_w = {b:.3f}, and leaves g = {g:.4f} and \\rho = {rho:.2f}"
    yield f"0.5, {(1 - a) ** 2:.3f}, {(1 - b) ** 2:.3f} and {(rho - g) / (rho + 10 * g):.3f}"
    yield f"second step has \\sigma = {run.sigmas[1]:.3f}"
    assert run.gaps[4] < 1e-8 < run.residuals[4]
    yield f"the fifth has \\sigma = {run.sigmas[4]:g}. The run takes {run.iterations} iterations"
    yield f"it would take {iterations_without_sigma(SHORT_STEPS)}."


@quoted_in("central-path")
def test_the_exercises_and_counterexamples():
    yield f'= 2.",\n    {lcpedu.central_path(LCP([[1]], [-1]), [2]).z[0, 0]:g},'
    step = newton(np.eye(1), -np.ones(1), np.array([3.0]), np.ones(1), 2)
    yield '["{}", "{}"]'.format(*(round(d[0]) for d in step))
    flat = LCP([[1, -1], [-1, 1]], [1, -1])
    assert not lcpedu.central_path(flat, [1]).success and solves(flat, (99, 100))
    yield f"has the solution z = {t(lcpedu.lemke(flat).z)}"
    assert solves(LCP([[0, 1], [0, 0]], [0, 1]), (sympy.Integer(99), 0))
    assert lcpedu.enumerate_solutions(LCP([[0, 1], [0, 0]], [-1, 1])).status == "no_solution"


@pytest.mark.parametrize("seed", range(rounds(8)))
def test_the_path_is_bounded_and_leads_to_a_solution(seed):
    M, _ = arrays(monotone_problem(seed))
    z, w = np.random.default_rng(seed).integers(1, 3, (2, len(M)))
    problem, mus = LCP(M, w - M @ z), np.array([5, 1, 1e-3])
    path = lcpedu.central_path(problem, mus)
    assert path.z * path.w == pytest.approx(np.outer(mus, np.ones(len(M))))
    assert ((path.z + path.w).sum(axis=1) <= (len(M) * mus + z @ w + 1e-6) / min(*z, *w)).all()
    assert solves(problem, lcpedu.lemke(problem).z)


@pytest.mark.parametrize("seed", range(rounds(8)))
def test_what_a_newton_step_does_to_the_residual_and_the_gap(seed):
    M, q = arrays(monotone_problem(seed))
    z, w = np.random.default_rng(seed).uniform(0.1, 3, (2, len(q)))
    (dz, dw), r = newton(M, q, z, w, 0.5), w - q - M @ z
    assert (np.diag(w) + np.diag(z) @ M) @ dz == pytest.approx(0.5 - z * w + z * r)
    assert w + 0.3 * dw - q - M @ (z + 0.8 * dz) == pytest.approx(0.7 * r - 0.5 * M @ dz)
    dz, dw = newton(M, w - M @ z, z, w, 0.5)
    assert (z + dz) @ (w + dw) >= 0.5 * len(q) - 1e-9
