import pytest
import sympy

from lcpedu import SmoothProgram, example_model

x1, x2, x3 = sympy.symbols("x1:4")


def test_friedmans_cusp_is_a_fritz_john_point_and_no_kkt_point():
    test = example_model("friedman-cusp").test([0, 0])
    assert (test.kkt, test.fritz_john, test.active) == (False, True, (0, 1))
    assert (test.fritz_john_multipliers, test.direction) == ((0, 1, 1), (1, 0))


def test_multipliers_satisfy_the_written_conditions_at_an_irrational_point():
    program = SmoothProgram.minimize(x1 + x2, [x1**2 + x2**2 <= 1, x1 <= 5])
    corner = -sympy.sqrt(2) / 2
    test, conditions = program.test({x1: corner, "x2": corner}), program.conditions()
    assert test.multipliers == (sympy.sqrt(2) / 2, 0)
    at = dict(zip(program.variables + conditions.multipliers, test.point + test.multipliers))
    assert all(bool(relation.subs(at)) for relation in sum(conditions[1:], []))


def test_an_equation_takes_a_multiplier_of_either_sign():
    circle = SmoothProgram.minimize(x1, [sympy.Eq(x1**2 + x2**2, 1)])
    assert [circle.test([x, 0]).multipliers[0] for x in (1, -1)] == [-sympy.S.Half, sympy.S.Half]
    assert circle.test([0, 1]).direction == (-1, 0) and not circle.test([0, 0]).feasible


def test_an_equation_as_two_inequalities_makes_every_point_fritz_john():
    test = SmoothProgram.minimize(x1, [x2 <= 0, x2 >= 0]).test([3, 0])
    assert test.fritz_john and not test.kkt
    assert SmoothProgram.minimize(x1, [sympy.Eq(x2**2, 0)]).test([3, 0]).fritz_john_multipliers == (
        0,
        1,
    )


@pytest.mark.parametrize("point", [(0, 0), (-1, 1), ("1/2", "1/4"), (0, 1)])
def test_a_direction_of_descent_really_descends(point):
    program = example_model("lens")
    test = program.test(point)
    near = {x: a + d / 1000 for x, a, d in zip(program.variables, test.point, test.direction)}
    assert not test.fritz_john and all(g.subs(near) < 0 for g in program.g)
    assert program.f.subs(near) < program.f.subs(dict(zip(program.variables, test.point)))


def test_a_point_where_the_program_is_not_smooth_is_refused():
    with pytest.raises(ValueError, match="A derivative of f is zoo"):
        SmoothProgram.minimize(sympy.sqrt(x1)).test([0])
    with pytest.raises(ValueError, match="has a kink"):
        SmoothProgram.minimize(abs(x1)).test([0])
