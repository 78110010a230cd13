import numpy as np
from helpers import rounds
from lessons import quoted_in, t
from scipy.optimize import linprog, nnls
from sympy import Matrix, symbols

import lcpedu
from lcpedu import SmoothProgram

x1, x2 = symbols("x1 x2")


def gradient(f, point):
    return Matrix([f.diff(x).subs(dict(zip((x1, x2), point))) for x in (x1, x2)])


@quoted_in("kkt")
def test_the_numbers_in_the_prose():
    lens = lcpedu.example_model("lens")
    yield f"multipliers are {t(lens.test([1, 1]).multipliers)}"
    for name, f in zip(["f", "g_1", "g_2"], [lens.f, *lens.g]):
        yield rf"\nabla {name} = {t(gradient(f, (1, 1)))}"
    pull, first, second = (gradient(f, (-1, 1)) for f in (-lens.f, *lens.g))
    yield rf"-\nabla f = {t(pull)}, and the active gradients are {t(first)} and {t(second)}"
    yield f"give u = {t(first.row_join(second).solve(pull))}"
    yield "from {} to {}".format(*(lens.f.subs({x1: x, x2: 1}) for x in (-1, 0)))
    disc = SmoothProgram.minimize(3 * x1 + 4 * x2, [x1**2 + x2**2 <= 25])
    yield f'[-3, -4, "{disc.test([-3, -4]).multipliers[0]}"]'
    mended = SmoothProgram.maximize(x1, [x2 >= 0, x2 <= -(x1**3), x1 <= 0])
    yield f"u = {t(mended.test([0, 0]).multipliers)} will do"
    split = SmoothProgram.minimize(x1, [1 - x1**2 <= 0, -x1 - 2 <= 0])
    assert split.test([-2]).feasible
    yield f"gives u = {t(split.test([1]).multipliers)}"


def test_a_minimum_without_a_qualification_is_only_a_fritz_john_point():
    flat = SmoothProgram.minimize(x1, [x1**2 <= 0])
    for point in lcpedu.example_model("friedman-cusp").test([0, 0]), flat.test([0]):
        assert point.fritz_john and not point.kkt


def test_there_are_multipliers_or_a_direction_and_never_both():
    seen = set()
    for seed in range(rounds(25)):
        V = np.random.default_rng(seed).integers(-1, 2, (4, 2))
        for part, columns, target, bounds in (
            ("a", V[1:].T, -V[0], [-1, 0, 0, 0]),
            ("b", np.vstack([V.T, np.ones(4)]), [0, 0, 1], [-1] * 4),
        ):
            has_direction = linprog([0, 0], V, bounds, bounds=(None, None)).success
            assert has_direction == (nnls(columns, target)[1] > 1e-9)
            seen.add((part, has_direction))
    assert len(seen) == 4
