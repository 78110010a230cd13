import numpy as np
import pytest
from helpers import any_problem, arrays, rounds, sample, shared_cases

from lcpedu import LCP, example, lemke

SCALES = [1, 0.1, 1e-8, 1e8]


def degenerate_problem(seed):
    """Positive semidefinite, of low rank, and often with a solution that has zᵢ = wᵢ = 0."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(2, [8, 16, 31][seed % 3]))
    A, S = rng.integers(-3, 4, (int(rng.integers(1, n + 1)), n)), rng.integers(-2, 3, (n, n))
    M = A.T @ A + (S - S.T) * (seed % 2)
    z = rng.integers(0, 3, n) * (rng.random(n) < 0.5)
    w = rng.integers(0, 3, n) * (z == 0) * (rng.random(n) < 0.5)
    return M, (w - M @ z if seed % 5 < 2 else rng.integers(-2, 3, n))


def check_against_exact(M, q, exact):
    for scale in SCALES:
        run = lemke(LCP(M * scale, q * scale), exact=False)
        assert (run.status, run.pivots) == (exact.status, exact.pivots)
        if run.success:
            z = np.array(exact._z, float)
            assert run.z == pytest.approx(z, abs=1e-6 * max(z.max(), 1e-9))
        elif run.status == "infeasible":
            v = run.certificate
            assert v.min() >= 0 and (v @ M).max() <= 1e-9 * abs(M).max() and v @ q < 0


@pytest.mark.parametrize("case", sample(shared_cases("cases/lcp/*.json")))
def test_public_problems_at_every_scale(case):
    problem = LCP(case["M"], case["q"])
    check_against_exact(*arrays(problem), lemke(problem))


@pytest.mark.slow
def test_degenerate_problems_at_every_scale():
    for seed in range(rounds(200)):
        M, q = degenerate_problem(seed)
        check_against_exact(M, q, lemke(LCP(M, q)))


@pytest.mark.slow
def test_matrices_of_no_class():
    for problem in map(any_problem, range(300)):
        check_against_exact(*arrays(problem), lemke(problem))


def test_the_options_of_the_exact_method():
    assert lemke(example("kostreva"), ties="first", exact=False).status == "cycled"
    assert lemke(example("covering-matters"), covering=[5, 16], exact=False).status == "ray"
    assert lemke(example("murty-4x4"), max_pivots=2, exact=False).status == "iteration_limit"
    assert lemke(example("friedman-qp"), prefer_artificial=False, exact=False).iterations == 5


def test_a_problem_with_many_blocks_of_pivots():
    rng = np.random.default_rng(0)
    A = rng.normal(size=(300, 300))
    M, q = A @ A.T + A - A.T, rng.normal(size=300)
    run = lemke(LCP(M, q), exact=False)
    assert run.iterations > 100 and abs(np.minimum(run.z, q + M @ run.z)).max() < 1e-9
    with pytest.raises(ValueError, match="up to 200, so pass exact=False"):
        lemke(LCP(M, q))
