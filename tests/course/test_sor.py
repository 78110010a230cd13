import numpy as np
from lessons import quoted_in, t

import lcpedu
from lcpedu import example


@quoted_in("sor")
def test_the_numbers_in_the_prose():
    counts = (lcpedu.sor(example("valley"), omega=x, tol=1e-6).iterations for x in (1, 1.25))
    yield r"{} sweeps at \omega = 1 and {} at \omega = 1.25".format(*counts)
    problem = example("murty-2x2")
    yield f"w_2 = -6 and ends at {t(lcpedu.jacobi(problem).iterates[1])}"
    yield f"w_2 = -7/2 and ends at {t(lcpedu.sor(problem).iterates[1])}"
    largest = max((problem.M / 2).eigenvals())
    yield rf"It is \omega = {2 / largest}"
    yield f"largest eigenvalue {largest}"
    assert [lcpedu.jacobi(problem, omega=x).success for x in (1.32, 1.34)] == [True, False]
    assert all(lcpedu.sor(problem, omega=2.5, lam=x).success for x in np.arange(0.05, 0.8, 0.05))
    yield rf"\lambda below {2 / 2.5}"
