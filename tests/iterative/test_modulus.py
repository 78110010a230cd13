import numpy as np
import pytest
import scipy.sparse
from helpers import arrays, solved_definite

from lcpedu import LCP, example, modulus

SEEDS = range(15)


def test_the_modulus_method_on_murtys_example():
    run = modulus(example("murty-2x2"))
    assert pytest.approx(np.full((2, 2), -1 / 4)) == run.B
    assert [*run.b, run.rho] == pytest.approx([9 / 8, 13 / 8, 1 / 2])


@pytest.mark.parametrize("seed", SEEDS)
def test_theorems_9_3_to_9_6(seed):
    problem, z = solved_definite(seed)
    M, q = arrays(problem)
    run, fixed_point = modulus(problem), (z - (q + M @ z)) / 2
    assert run.success and run.z == pytest.approx(z, abs=1e-6)
    assert np.linalg.norm(fixed_point) >= run.least_norm - 1e-12
    assert (np.linalg.norm(run.x_iterates - fixed_point, axis=1) <= run.error_bounds + 1e-12).all()
    assert (np.linalg.norm(run.x_iterates, axis=1) >= run.norm_bounds - 1e-12).all()
    assert modulus(LCP(scipy.sparse.csr_array(M), q)).iterates == pytest.approx(run.iterates)


def test_only_the_averaged_version_solves_friedmans_lp():
    plain = modulus(example("friedman-lp"))
    assert not plain.success and "not positive definite" in plain.message
    assert modulus(example("friedman-lp"), averaged=True).z == pytest.approx([3, 0, 2], abs=1e-6)


def test_a_table_has_no_rounding_dust_but_keeps_what_is_small():
    def first_step(run):
        return next(x.split()[1:-1] for x in run.to_text().splitlines() if x.split()[:1] == ["1"])

    # (I + M)b = −q gives b = (2, 1, 0), and half a step from 0 has z = b.
    assert first_step(modulus(example("friedman-lp"), averaged=True)) == ["2", "1", "0"]
    # With M = I the first step is z = −q.
    assert first_step(modulus(LCP(np.eye(2), [-1, -1e-20])))[1] != "0"
