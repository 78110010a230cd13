import pytest
from helpers import solved_definite

import lcpedu
from lcpedu import lemke


@pytest.mark.parametrize("seed", range(40))
def test_the_finite_version_proves_only_true_signs(seed):
    problem, z = solved_definite(seed)
    run, values = lcpedu.finite_modulus(problem), lemke(problem).dictionaries[-1].values
    assert run.success and run.z == pytest.approx(z, abs=1e-12)
    assert all(values[sign.variable] > 0 and sign.iterations <= sign.bound for sign in run.signs)
