from itertools import product

import numpy as np
import sympy
from helpers import any_problem, arrays, monotone_problem, rounds, solved_definite
from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, example


def sweeps(M, q, count, method=lcpedu.sor, **options):
    return method(LCP(M, q), max_iterations=count, **options).iterates[1:]


@quoted_in("sor")
def test_the_numbers_in_the_prose():
    valley = example("valley")
    counts = (lcpedu.sor(valley, omega=x, tol=1e-6).iterations for x in (1, 1.25))
    yield r"{} sweeps at \omega = 1 and {} at \omega = 1.25".format(*counts)
    first = sweeps(valley.M, valley.q, 1, omega=1.25)[0]
    yield f"ends at {t(first)}, on the way to the solution {t(lcpedu.lemke(valley).z)}"
    yield f"It ends at {t(sweeps(valley.M, valley.q, 1, lcpedu.jacobi, omega=1.25)[0])}"
    skewed = [[1, 2], [-2, 1]], [-3, 1]
    out, back = sweeps(*skewed, 2)
    yield f"from {t(back)} to {t(out)} and back"
    yield f"never finds the solution {t(lcpedu.lemke(LCP(*skewed)).z)}"
    yield "end at " + ", ".join(map(t, sweeps([[1, -1], [-1, 1]], [-1, -1], 3)))
    yield "through " + ", ".join(map(t, sweeps([[1, -2], [-2, 1]], [1, 1], 3, start=[2, 2])))


@quoted_in("sor")
def test_the_answers():
    problem = example("murty-2x2")
    yield '["{}", "{}"]'.format(*map(sympy.Rational, sweeps(problem.M, problem.q, 1)[0]))
    yield f"w₂ = −6, and end at {t(sweeps(problem.M, problem.q, 1, lcpedu.jacobi)[0])}"
    assert lcpedu.sor(problem, omega=2.5, lam=0.75).success
    yield f'"{2 / sympy.Rational(5, 2)}"'
    largest = max((problem.M / 2).eigenvals())
    yield f"largest eigenvalue {largest}"
    yield rf"at \omega = {2 / largest}"
    runs = (lcpedu.jacobi(problem, omega=x, max_iterations=400) for x in (1.28, 1.34))
    assert [run.success for run in runs] == [True, False]
    M = example("valley").M
    for omega in sympy.S(1), sympy.Rational(5, 4):
        lower = sympy.Matrix([[5 / omega, 0], [-4, 5 / omega]])
        error = sympy.eye(2) - lower.inv() * M
        yield "rows {} and {}, and its eigenvalues are {} and {}".format(
            *map(t, error.tolist()), *sorted(error.eigenvals(multiple=True))
        )
    M = 2 * np.ones((3, 3)) + np.eye(3)
    out, back = sweeps(M, [-7] * 3, 2, lcpedu.jacobi)
    assert not back.any()
    yield f"eigenvalues are {t(np.linalg.eigvalsh(M))[1:-1]}"
    yield f"Jacobi goes to {t(out)}"


def test_only_solutions_stand_still():
    for z, w, step in product(range(-2, 3), range(-2, 3), (0.25, 1, 3)):
        assert (z == max(0, z - step * w)) == (z >= 0 and w >= 0 and z * w == 0)


def test_sor_descends_on_any_symmetric_matrix():
    for seed in range(rounds(20)):
        rng, (M, q) = np.random.default_rng(seed), arrays(any_problem(seed))
        M, lam = M + M.T, rng.uniform(0.3, 1)
        omega, start = rng.uniform(0.1, 1.99) / lam, rng.integers(0, 3, len(q))
        Z = lcpedu.sor(LCP(M, q), omega=omega, lam=lam, start=start, max_iterations=2).iterates
        gamma = np.where(M.diagonal() > 0, M.diagonal(), 1) / (lam * omega) - M.diagonal() / 2
        f = (Z @ M * Z).sum(1) / 2 + Z @ q
        assert gamma.min() > 0
        assert (-np.diff(f) >= np.diff(Z, axis=0) ** 2 @ gamma * (1 - 1e-9) - 1e-9).all()


def test_sor_converges_if_definite_or_strictly_feasible():
    for seed in range(rounds(6)):
        problem, solution = solved_definite(seed)
        assert np.allclose(lcpedu.sor(problem, omega=2, lam=0.7).z, solution, atol=1e-5)
        M, z = arrays(monotone_problem(seed, symmetric=True))
        assert lcpedu.sor(LCP(M, 1 - M @ z), omega=1.3).success
