import sympy
from helpers import random_program

from lcpedu import example_model

x1, x2, x10, y = sympy.symbols("x1 x2 x10 y")


def test_weak_duality_and_its_gap():
    program = example_model("duality-gap")
    us = [sympy.Rational(k, 4) for k in range(17)]
    assert [program.dual_function([u, None]) for u in us] == [min(-u, u - 4) for u in us]
    assert (program.solve().objective, program.dual_function([1, 1])) == (-1, -sympy.oo)


def test_a_convex_program_has_no_gap_at_its_multipliers():
    for seed in range(60):
        program, sign, *_ = random_program(seed, "convex")
        if (result := program.solve()).success:
            assert program.dual_function(result.multipliers) == result.objective
            assert (
                sign * program.dual_function([1] * len(result.multipliers))
                <= sign * result.objective
            )
