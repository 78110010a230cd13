import sympy
from lessons import quoted_in

import lcpedu


@quoted_in("duality")
def test_the_numbers_in_the_prose():
    convex, gapped = map(lcpedu.example_model, ["no-duality-gap", "duality-gap"])
    best = convex.solve()
    yield f"u = {best.multipliers[0]} and its bound is the optimum, {best.objective}"
    bound = max(gapped.dual_function([k / 2, None]) for k in range(9))
    yield f"best bound is {bound}, the optimum is {gapped.solve().objective}"
    assert all(convex.dual_function([k, None]) == -4 + k - k**2 / sympy.S(4) for k in range(5))
    yield "L(u) = -4 + u - u^2/4"
