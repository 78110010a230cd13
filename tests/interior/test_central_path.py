import numpy as np
import pytest
from helpers import arrays, monotone_problem

from lcpedu import LCP, central_path, example, lemke


def test_the_path_in_one_dimension_solves_a_quadratic():
    mu = np.array([1e-9, 100, 1, 1e6, 1])
    path = central_path(LCP([[2]], [-3]), mu)
    assert path.z[:, 0] == pytest.approx((3 + np.sqrt(9 + 8 * mu)) / 4, rel=1e-10)


def test_the_path_meets_its_definition_or_says_why_there_is_none():
    mu = np.geomspace(1e-10, 1e4, 8)
    for seed in range(100):
        problem = monotone_problem(seed)
        M, q = arrays(problem)
        path = central_path(problem, mu)
        if path.success:
            assert path.z * path.w / mu[:, None] == pytest.approx(1, rel=1e-9)
            assert path.w == pytest.approx(q + path.z @ M.T, rel=1e-8, abs=1e-7)
        else:
            # Some z has q + Mz > 0 just when q can be lowered a little and stay feasible.
            assert lemke(LCP(M, q - 1e-6)).status == "infeasible"
            assert path.message.startswith("There is no central path")
            assert path.z.shape == (0, problem.n)


def test_the_path_ends_at_the_analytic_centre_of_a_segment():
    assert central_path(example("segment"), [1e-10]).z[0] == pytest.approx([1, 0.5], abs=1e-5)


@pytest.mark.parametrize("copies", [1, 15])
def test_no_interior_point_names_the_variables_that_are_stuck(copies):
    M, q = np.kron(np.eye(copies), [[1, -1], [-1, 1]]), np.tile([1, -1], copies)
    assert "every feasible z has w₁ = w₂" in central_path(LCP(M, q), [1]).message
    assert central_path(LCP(M, q - 1), [1]).status == "infeasible"
    assert central_path(LCP(M, q + 1), [1]).success
