import numpy as np
import pytest
from helpers import arrays, solved_definite

import lcpedu

SEEDS = range(15)


@pytest.mark.parametrize("seed", SEEDS)
def test_splittings(seed):
    problem, z = solved_definite(seed)
    M, _ = arrays(problem)
    assert lcpedu.splitting(problem).iterates == pytest.approx(lcpedu.sor(problem).iterates)
    for B in "upper", M + np.eye(problem.n):
        run = lcpedu.splitting(problem, B, E=0.5)
        assert run.regular and run.z == pytest.approx(z, abs=1e-6)
        f = ((run.iterates @ M / 2 + arrays(problem)[1]) * run.iterates).sum(1)
        assert (np.diff(f) <= 1e-12).all()
