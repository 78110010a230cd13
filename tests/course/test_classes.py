import sympy
from lessons import quoted_in

import lcpedu
from lcpedu import LCP, enumerate_solutions


@quoted_in("classes")
def test_the_numbers_in_the_prose():
    M = sympy.Matrix([[1, 4], [0, 1]])
    x = sympy.Matrix([-1, 1])
    yield f"x_2^2 is {x.dot(M * x)}"
    kappas = (sympy.Rational(k, 40) for k in range(41))
    yield rf"\kappa = {next(k for k in kappas if lcpedu.classify(M, kappa=k)['P*(κ)'])}"
    M = [[-1, 2], [2, -1]]
    assert [lcpedu.classify(M)[name].holds for name in ("P0", "copositive", "Q")] == [
        False,
        False,
        True,
    ]
    yield f"(1, 1) has {len(enumerate_solutions(LCP(M, [1, 1])).points)} solutions"
