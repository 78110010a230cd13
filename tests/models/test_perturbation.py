import sympy
from helpers import random_program

import lcpedu


def test_the_threshold_of_exercise_9_3_is_sharp():
    finite = 0
    for seed in range(80):
        program = random_program(seed)[0]
        if (best := program.solve()).success:
            limit = lcpedu.perturbation_threshold(program)

            def value(epsilon, program=program):
                return program._value(lcpedu.perturbed(program, epsilon).solve()._x)

            assert value(min(limit, 1000)) == value(min(limit, 1000) / sympy.S(7)) == best.objective
            finite += bool(limit < 1000)
            assert limit > 1000 or value(limit * sympy.Rational(101, 100)) != best.objective
    assert finite > 5
