import numpy as np
import pytest
from helpers import arrays, solved_definite

import lcpedu
from lcpedu import LCP, example, lemke

SEEDS = range(15)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_general_scheme_descends_as_9_14_says(seed):
    problem, z = solved_definite(seed)
    (M, q), rng = arrays(problem), np.random.default_rng(seed)
    K, E = np.tril(rng.normal(size=M.shape), -1), rng.random(problem.n) + 0.5
    K = K.T if seed % 2 else K
    limit = lcpedu.relaxation(problem, E=E, K=K, lam=0.8, max_iterations=0).conditions.omega_limit
    run = lcpedu.relaxation(problem, omega=0.9 * limit, lam=0.8, E=np.diag(E), K=K)
    old, new = run.iterates[:-1], run.iterates[1:]
    inner = old - 0.9 * limit * E * (old @ M.T + q + (new - old) @ K.T)
    assert new == pytest.approx(0.8 * inner.clip(0) + 0.2 * old, abs=1e-10)
    assert run.conditions.gamma > 0 and run.z == pytest.approx(z, abs=1e-6)
    assert (
        -np.diff(run.objectives) >= run.conditions.gamma * ((new - old) ** 2).sum(1) - 1e-12
    ).all()
    assert lcpedu.relaxation(problem, omega=1.1 * limit, lam=0.8, E=E, K=K).conditions.gamma < 0


def test_9_10_reduces_to_9_19_for_sor():
    found = lcpedu.relaxation(example("valley"), lam=0.5, E=[1, 2]).conditions
    assert found.omega_limit == pytest.approx(found.sor_limit) == 2 / (0.5 * 10)


@pytest.mark.parametrize("seed", SEEDS)
def test_ahns_matrix_bounds_each_step(seed):
    rng = np.random.default_rng(seed)
    M = rng.integers(-3, 4, (4, 4)) * (1 - np.eye(4)) + 10 * np.eye(4)
    problem, omega = LCP(M, rng.integers(-9, 3, 4)), 0.9
    run, K = lcpedu.sor(problem, omega=omega), np.tril(M, -1)
    Q = np.linalg.solve(np.eye(4) - omega / 10 * abs(K), abs(np.eye(4) - omega / 10 * (M - K)))
    moves = abs(np.diff(run.iterates, axis=0))
    assert (moves[1:] <= moves[:-1] @ Q.T + 1e-12).all()
    assert run.conditions.ahn_radius == pytest.approx(abs(np.linalg.eigvals(Q)).max())
    assert run.conditions.ahn_radius < 1 and run.z == pytest.approx(
        np.array(lemke(problem).z, float), abs=1e-6
    )
