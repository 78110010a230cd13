import numpy as np
from lessons import quoted_in, t

import lcpedu
from lcpedu import example


@quoted_in("schemes")
def test_the_numbers_in_the_prose():
    valley, lopsided = example("valley"), example("lopsided")
    assert (
        lcpedu.sor(lopsided, omega=1.15).conditions.ahn_radius > 1
        and lcpedu.sor(lopsided, omega=1.3).success
    )
    yield r"passes 1 before \omega = 1.15, yet SOR still converges at \omega = 1.3"
    yield f"finishes in {lcpedu.splitting(valley, valley.M).iterations} iteration"
    yield rf"\omega < {t([lcpedu.relaxation(valley, E=1, K='zero').conditions.omega_limit])[1:-1]}"
    assert np.allclose(
        lcpedu.splitting(valley, [[4, 0], [-4, 4]]).iterates,
        lcpedu.sor(valley, omega=1.25).iterates,
    )
    yield "are (4, 0) and (-4, 4)"
