import numpy as np
import pytest
from helpers import arrays, monotone_problem

import lcpedu
from lcpedu import central_path


@pytest.mark.parametrize("seed", range(15))
def test_the_path_point_minimises_the_potential(seed):
    problem = monotone_problem(seed, definite=True)
    (z,) = central_path(problem, [0.5]).z
    around = z * np.exp(0.05 * np.random.default_rng(seed).normal(size=(200, problem.n)))
    least = lcpedu.potential(problem, z, 0.5)
    assert least == pytest.approx(problem.n * 0.5 * (1 - np.log(0.5)))
    assert (lcpedu.potential(problem, around, 0.5) > least).all()


@pytest.mark.slow
def test_the_partition_and_the_centre_against_enumeration_and_the_path():
    centres = 0
    for seed in range(250):
        problem = monotone_problem(seed)
        limit, found = lcpedu.path_limit(problem), lcpedu.enumerate_solutions(problem)
        if not found.success:
            assert limit.status == "infeasible"
            continue
        M, q = arrays(problem)
        rays = [np.add(p.vertices[0], d) for p in found.pieces for d in p.directions]
        points = np.array([*found.points, *rays], float)
        assert tuple(np.flatnonzero(points.max(axis=0) > 1e-9)) == limit.B
        assert tuple(np.flatnonzero((points @ M.T + q).max(axis=0) > 1e-9)) == limit.N
        assert sorted(limit.B + limit.N + limit.E) == list(range(problem.n))
        assert limit.success == (not rays)
        if limit.success and not limit.E:
            assert limit.z == pytest.approx(central_path(problem, [1e-9]).z[0], abs=1e-4)
            centres += len(points) > 1
    assert centres > 2
