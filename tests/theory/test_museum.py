import itertools

import pytest
import sympy
from helpers import any_problem

from lcpedu import example, lemke, museum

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
