import numpy as np
import pytest
from helpers import arrays, monotone_problem, rounds
from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, example


@quoted_in("path-limit")
def test_the_numbers_in_the_prose():
    segment = example("segment")
    yield f"analytic centre is {t(lcpedu.path_limit(segment).z)}"
    assert lcpedu.central_path(segment, 4).z[0] == pytest.approx([(1 + 9**0.5) / 2, 1])
    yield f"damped method ends at {t(lcpedu.interior_point(segment).z)}"
    yield "ends near ({:.3f}, {:.3f})".format(*lcpedu.full_newton(segment).z)
    centre = lcpedu.central_path(LCP([[1, 3], [3, 9]], [-6, -18]), 1e-6).z[0]
    yield f"    {[round(x) for x in centre]},"
    limit = lcpedu.path_limit(LCP(np.eye(3), [-1, 1, 0]))
    yield f"z = {t(limit.z)} with w = {t(limit.w)}"
    for name in "BNE":
        yield f"index {getattr(limit, name)[0] + 1} {'is ' * (name == 'B')}in {name}"


def degenerate_problem(seed):
    """Strictly feasible, with many solutions, and with a last index that is in E."""
    rng = np.random.default_rng(seed)
    a = rng.integers(1, 4, 4) * [1, 1, 1, rng.choice([-1, 1])]
    M = np.outer(a, a) + np.diag([0, 0, 0, 1])
    twist = rng.integers(-1, 2)
    M[:3, 3] += twist * a[:3]
    M[3, :3] -= twist * a[:3]
    return LCP(M, -M @ [*rng.integers(1, 3, 3), 0])


@pytest.mark.parametrize("seed", range(rounds(4)))
def test_the_path_ends_at_the_centre_even_if_e_is_not_empty(seed):
    problem = degenerate_problem(seed)
    limit = lcpedu.path_limit(problem)
    assert (limit.B, limit.E) == ((0, 1, 2), (3,))
    assert lcpedu.central_path(problem, 1e-8).z[0] == pytest.approx(limit.z, abs=1e-3)


@pytest.mark.parametrize("seed", range(rounds(6)))
def test_the_path_minimizes_the_potential_and_keeps_off_the_walls(seed):
    M, _ = arrays(monotone_problem(seed))
    n, rng = len(M), np.random.default_rng(seed)
    problem = LCP(M, 1 - M.sum(axis=1))
    path, vertex = lcpedu.central_path(problem, 0.5), lcpedu.lemke(problem)
    (z,), (w,) = path.z, path.w
    others = lcpedu.potential(problem, z + rng.normal(0, 0.02, (50, n)), 0.5)
    assert others.min() > lcpedu.potential(problem, z, 0.5)
    assert (np.array(vertex.z, float) / z + np.array(vertex.w, float) / w).sum() <= n + 1e-8


@pytest.mark.parametrize("seed", range(rounds(6)))
def test_the_horizontal_step_needs_independent_rows(seed):
    M, _ = arrays(monotone_problem(seed))
    n = len(M)
    z, w, row = np.random.default_rng(seed).uniform(0.5, 2, (3, n))
    for k in 1, 2:
        G, zeros = np.tile(row, (k, 1)), np.zeros((k, n))
        system = np.block(
            [[M, G.T, -np.eye(n)], [G, np.zeros((k, k)), zeros], [np.diag(w), zeros.T, np.diag(z)]]
        )
        assert np.linalg.matrix_rank(system) == 2 * n + 1


def test_the_horizontal_form_of_a_program_solves_it():
    # The point nearest to (3, 2) with x₁ ≤ 1 and x₁ + x₂ = 4.
    problem = lcpedu.HorizontalLCP(
        [[1, 0, 1], [0, 1, 0], [-1, 0, 0]], [-3, -2, 1], [[1, 1, 0]], [4]
    )
    assert lcpedu.interior_point(problem).x[:2] == pytest.approx([1, 3])
