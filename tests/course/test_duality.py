import numpy as np
from helpers import rounds
from lessons import quoted_in, t
from sympy import Matrix, Rational, oo, symbols

import lcpedu
from lcpedu import LCP, QuadraticProgram

x1, x2, u = symbols("x1 x2 u")


def lowest(lagrangian):
    """Of a parabola in x1 that opens upwards."""
    a, b, c = lagrangian.as_poly(x1).all_coeffs()
    return c - b**2 / (4 * a)


@quoted_in("duality")
def test_the_numbers_in_the_prose():
    convex, gapped = map(lcpedu.example_model, ["no-duality-gap", "duality-gap"])
    best = convex.solve()
    yield f"u = {best.multipliers[0]} and its bound is the optimum, {best.objective}"
    assert all(convex.dual_function([k, None]) == -4 + k - Rational(k**2, 4) for k in range(5))
    assert convex.dual_function([5, None]) == -5
    yield "L(u) = -4 + u - u^2/4"
    yield f"false bound {lowest(x1**2 - 4 * x1 - (x1 - Rational(5, 2)))}"
    bounds = [gapped.dual_function([k, None]) for k in range(5)]
    assert bounds == [min(-k, k - 4) for k in range(5)] and gapped.dual_function([9, 9]) == -oo
    yield f"best bound is {max(bounds)}, the optimum is {gapped.solve().objective}"
    yield f'L(2)?",\n    {lowest(x1**2 - 6 * x1 + 2 * (x1 - 1))},'
    best = QuadraticProgram.minimize(x1**2 + x2**2, [x1 + 2 * x2 >= 5], free=[x1, x2]).solve()
    yield from (str([*best.multipliers, best.objective]), f"x = {t(best.x)} is feasible")
    yield f"L(u) = {lowest(x1 + u * x1**2)}".replace("*", "")


def test_the_dual_of_a_definite_program_is_the_lcp_and_has_no_gap():
    x = Matrix([x1, x2])
    for seed in range(rounds(6)):
        rng = np.random.default_rng(seed)
        R, G = Matrix(rng.integers(-2, 3, (2, 2))), Matrix(rng.choice([-1, 1, 2], (3, 2)))
        Q, c = R.T * R + Matrix.eye(2), Matrix(rng.integers(-3, 4, 2))
        h = G * Matrix([1, -1]) + Matrix(rng.integers(0, 2, 3))
        rows = [a <= b for a, b in zip(G * x, h)]
        program = QuadraticProgram.minimize(x.dot(Q * x) / 2 + c.dot(x), rows, free=[x1, x2])
        M, q, best = G * Q.inv() * G.T, h + G * Q.inv() * c, program.solve()
        prices, other = Matrix(lcpedu.lemke(LCP(M, q)).z), Matrix(rng.integers(0, 3, 3))
        assert tuple(-Q.solve(c + G.T * prices)) == best.x
        assert program.dual_function(list(prices)) == best.objective
        bound = program.dual_function([0] * 3) - q.dot(other) - other.dot(M * other) / 2
        assert program.dual_function(list(other)) == bound <= best.objective
