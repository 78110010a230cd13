import pytest

import lcpedu
from lcpedu.iterative.rates import observed_rate


def test_the_observed_rate_of_sor_is_youngs():
    # On this matrix Jacobi shrinks the error by 4/5, so Gauss-Seidel does by the square of that.
    assert observed_rate(lcpedu.sor(lcpedu.example("valley"))) == pytest.approx(0.64)
