import itertools

import pytest
import sympy
from helpers import any_problem

import lcpedu
from lcpedu import SmoothProgram, convexity, example, example_model, lemke, museum

x1, x2, x3 = sympy.symbols("x1:4")


def feasible_bases(problem):
    """By brute force, with a number for ε."""
    n = problem.n
    columns = sympy.eye(n).row_join(-problem.M).row_join(-sympy.ones(n, 1))
    q = problem.q + sympy.Matrix([sympy.Rational(1, 10**6) ** (i + 1) for i in range(n)])
    names = [*problem.w_names, *problem.z_names, "z0"]
    for basis in itertools.combinations(range(2 * n + 1), n):
        B = columns[:, list(basis)]
        if (
            not any(i in basis and i + n in basis for i in range(n))
            and B.det()
            and min(B.solve(q)) > 0
        ):
            yield frozenset(names[v] for v in basis)


@pytest.mark.parametrize("seed", range(40))
def test_the_museum_has_every_room_once_and_lemkes_path_first(seed):
    problem = any_problem(seed, largest=3)
    corridors = [[frozenset(room.basic) for room in c.rooms] for c in museum(problem).corridors]
    assert sorted(map(sorted, sum(corridors, []))) == sorted(map(sorted, feasible_bases(problem)))
    assert all(len(a - b) == 1 for rooms in corridors for a, b in zip(rooms, rooms[1:]))
    run = lemke(problem, prefer_artificial=False)
    assert corridors[0] == [frozenset(d.basic) for d in run.dictionaries[bool(run.pivots) :]]
    assert all(len(c.ends) in (0, 2) for c in museum(problem).corridors)


def test_a_museum_with_a_loop():
    ends = [corridor.ends for corridor in museum(example("museum")).corridors]
    assert ends == [("entrance", "solution"), ("ray", "solution"), ()]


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


def test_friedmans_five_quadratics():
    quadratics = [4 * x1**2 + 5 * x2**2 + 6 * x3**2, x1**2 + 3 * x1 * x2 + 10 * x2**2]
    quadratics += [-(x1**2) + x2**2, 4 * x1 * x2, x1**2 + 3 * x1 * x2 + x2**2]
    for k, f in enumerate(quadratics, 1):
        verdict = convexity(f)
        assert verdict.holds == example_model(f"friedman-quadratic-{k}").convexity.holds == (k <= 2)
        assert verdict.holds or f.subs(dict(zip((x1, x2), verdict.witness))) < 0


def test_every_named_example_loads():
    assert all(example(name).n for name in lcpedu.examples())
    assert all(example_model(name).title for name in lcpedu.example_models())
