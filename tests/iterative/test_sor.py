from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
from helpers import any_problem, arrays, monotone_problem

from lcpedu import LCP, example, jacobi, lemke, sor
from lcpedu.iterative.sor import sweeps_needed

SCHEMES = ["jacobi", "forward", "backward", "symmetric"]


def run_scheme(problem, scheme, **options):
    if scheme == "jacobi":
        return jacobi(problem, **options)
    return sor(problem, sweep=scheme, **options)


def test_the_verified_first_iterates(textbook):
    for case in textbook["first_iterates_on_murty_2x2_from_zero"]:
        scheme = {"sor": "forward", "ssor": "symmetric"}.get(case["scheme"], "jacobi")
        run = run_scheme(example("murty-2x2"), scheme, omega=case["omega"], lam=case["lambda"])
        assert run.iterates[1:4].tolist() == [[Fraction(x) for x in z] for z in case["z"]]


@pytest.mark.parametrize("container", [np.array, scipy.sparse.csr_array])
@pytest.mark.parametrize("scheme", SCHEMES)
def test_iterates_satisfy_murtys_formula_9_9(scheme, container):
    rng = np.random.default_rng(1)
    M, q = rng.normal(size=(5, 5)) + 4 * np.eye(5), rng.normal(size=5)
    run = run_scheme(LCP(container(M), q), scheme, omega=1.3, lam=0.7, start=np.ones(5))
    L, U = np.tril(M, -1), np.triu(M, 1)
    for r, (z, new) in enumerate(zip(run.iterates, run.iterates[1:])):
        K = {"jacobi": 0 * M, "forward": L, "backward": U, "symmetric": (L, U)[r % 2]}[scheme]
        inner = z - 1.3 * (M @ z + q + K @ (new - z)) / np.diag(M)
        assert new == pytest.approx(0.7 * inner.clip(0) + 0.3 * z, abs=1e-12)
    assert run.iterations > 3


@pytest.mark.parametrize("seed", range(20))
def test_sor_agrees_with_lemke_at_any_scale(seed):
    problem = monotone_problem(seed, definite=True, symmetric=True)
    M, q = arrays(problem)
    for scheme, scale in zip(SCHEMES[1:], (1e-8, 1, 1e8)):
        run = run_scheme(LCP(M * scale, q * scale), scheme, omega=1.4)
        assert run.success
        assert run.z == pytest.approx(np.array(lemke(problem).z, float), abs=1e-6)


@pytest.mark.parametrize(
    ("problem", "scheme", "omega", "cause"),
    [
        (LCP([[1, -2], [-2, 1]], [-1, -1]), "forward", 1, "not positive semidefinite"),
        (example("murty-2x2"), "forward", 2.5, "λω = 2.5 is not below 2"),
        (example("murty-2x2"), "jacobi", 1.5, "λω = 1.5 is not below 1.33"),
        (example("murty-2x2"), "backward", 1e300, "grow without bound"),
        (example("friedman-lp"), "forward", 1, "the diagonal of M has 0 in row 1"),
    ],
)
def test_divergence_is_named(problem, scheme, omega, cause):
    run = run_scheme(problem, scheme, omega=omega)
    assert run.status == "diverged" and cause in run.message
    assert np.isfinite(run.iterates).all() and run.iterations < 500


def test_solved_is_only_ever_said_of_a_solution():
    for seed in range(150):
        problem = any_problem(seed)
        M, q = arrays(problem)
        run = run_scheme(problem, SCHEMES[seed % 4], max_iterations=200)
        assert not run.success or abs(np.minimum(run.z, q + M @ run.z)).max() < 1e-6


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_scan_over_omega_counts_like_single_runs(scheme):
    problem, omegas = example("valley"), np.array([0.5, 1, 1.5, 2.1])
    runs = [run_scheme(problem, scheme, omega=x, tol=1e-6, max_iterations=300) for x in omegas]
    expected = [run.iterations if run.success else np.nan for run in runs]
    found = sweeps_needed(problem, scheme, omegas, 1, np.zeros(2), 1e-6, 300)
    assert found == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"omega": 0}, r"omega \(ω\) is 0; expected a number above 0"),
        ({"omega": float("nan")}, "omega .* is nan"),
        ({"lam": 1.5}, "at most 1"),
        ({"start": [1, -1]}, "Entry 2 of the start is -1"),
        ({"start": [1]}, "start has 1 entry; expected 2"),
        ({"sweep": "up"}, "sweep is 'up'"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        sor(example("murty-2x2"), **options)
