import numpy as np
import pytest
from helpers import rounds
from lessons import quoted_in, t

import lcpedu
from lcpedu import Ball, HalfSpace, successive_projection

A, B = np.array([[0.0, 1], [1, 1]]), np.array([1.0, 3])


def move(A, b, u, i, omega=1):
    u = u.copy()
    u[i] = max(0, u[i] + omega * (b[i] - A[i] @ (u @ A)) / (A[i] @ A[i]))
    return u


@quoted_in("projection")
def test_the_numbers_in_the_prose():
    _, first, second = successive_projection(list(map(HalfSpace, -A, -B)), [0, 0]).iterates
    yield f"straight up, to {t(first)}"
    yield f"lands at {t(second)}"
    yield f"nearest to the origin is {t(lcpedu.separable_sor(D=[1, 1], c=[0, 0], A=A, b=B).x)}"
    u = move(A, B, move(A, B, np.zeros(2), 0), 1)
    yield f"has u = {t(u)} at {t(u @ A)}"
    u = move(A, B, u, 0)
    yield f"u_1 falls to {u[0]:g}, and the point to {t(u @ A)}"
    yield f"raises u_2 to {t(move(A, B, u, 1)[1:])[1:-1]}"
    yield f"overshoots to {t(move(A, B, np.zeros(2), 0, 1.5) @ A)}"


@quoted_in("projection")
def test_the_exercises():
    yield f"    {[round(x) for x in HalfSpace([1, 2], 1)(np.array([3.0, 4]))]},"
    sets = [Ball([0, 0], 1), HalfSpace([1, 0], 0)]
    run = successive_projection(sets, [4, 3])
    yield f"gives {t(run.iterates[1])}"
    yield '[{}, "{}"]'.format(*t(run.x)[1:-1].split(", "))
    other = successive_projection(sets[::-1], [4, 3])
    yield "leads to {} and then to {}".format(*map(t, other.iterates[1:]))
    factor = np.cos(np.radians(5))
    yield f"{factor:.4f}, and it takes {int(np.ceil(np.log(0.5) / np.log(factor)))} jumps"


@pytest.mark.parametrize("rule", ["cyclic", "most-violated"])
@pytest.mark.parametrize("seed", range(rounds(5)))
def test_every_jump_nears_a_common_point_and_the_jumps_settle(seed, rule):
    rng = np.random.default_rng(seed)
    p, centre, a, b = rng.normal(size=(4, 3))
    ball = Ball(centre, np.linalg.norm(p - centre) + 0.5)
    sets = [ball, *(HalfSpace(x, x @ p) for x in (a, a, b))]
    run = successive_projection(sets, 5 * rng.normal(size=3), rule=rule, tol=1e-6)
    falls = -np.diff(((run.iterates - p) ** 2).sum(axis=1))
    assert run.success and (falls >= (np.diff(run.iterates, axis=0) ** 2).sum(axis=1) - 1e-9).all()


def test_a_move_of_sor_undoes_its_push_and_projects():
    rng = np.random.default_rng(0)
    for _ in range(rounds(30)):
        A, b, u = rng.normal(size=(3, 2)), rng.normal(size=3), rng.integers(0, 3, 3) / 2
        projected = HalfSpace(-A[0], -b[0])(u @ A - u[0] * A[0])
        assert move(A, b, u, 0) @ A == pytest.approx(projected)
