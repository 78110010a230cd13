import numpy as np
import pytest
import scipy.sparse
from helpers import arrays, solved_definite

import lcpedu
from lcpedu import lemke

SEEDS = range(15)


@pytest.mark.parametrize("container", [np.array, scipy.sparse.csr_array])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_box_scheme(seed, container):
    D, c = arrays(solved_definite(seed)[0])
    b = np.random.default_rng(seed).integers(1, 4, len(c)) / 4
    run = lcpedu.box_sor(container(D), c, b, omega=1.2, lam=0.9)
    assert run.success and run.z == pytest.approx(np.array(lemke(run.problem).z, float), abs=1e-6)
    assert (run.iterates >= 0).all() and (run.iterates <= b + 1e-15).all()


def test_the_box_scheme_is_monotone_on_a_z_matrix():
    run = lcpedu.box_sor(
        [[3, -2, 0], [-1, 3, -1], [0, -2, 3]], [1, -9, 2], [4, 4, 4], start=[4, 4, 4]
    )
    assert run.success and (np.diff(run.iterates, axis=0) <= 0).all()
