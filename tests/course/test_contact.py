import itertools
import math

import numpy as np
from helpers import rounds, solves
from lessons import quoted_in, t
from sympy import Matrix, Rational

from lcpedu import LCP, Block, Discs, lemke

M = Block(friction=0.5).to_lcp().M


def step(N, T, lightness, free, gaps, mu):
    """The lesson's LCP for h = 1, and the map from impulses to the change of velocity."""
    J, eye = np.vstack([N, T, -T]), np.eye(len(N), dtype=int)
    sliding, limits = np.vstack([0 * eye, eye, eye]), np.hstack([mu * eye, -eye, -eye, 0 * eye])
    change = (J * lightness).T
    matrix = np.vstack([np.hstack([J @ change, sliding]), limits])
    return LCP(matrix, [*(J @ free + np.pad(gaps, (0, 2 * len(N)))), *0 * gaps]), change


@quoted_in("contact")
def test_the_numbers_in_the_prose():
    rows = r" \\ ".join(" & ".join(map(str, row)) for row in M.tolist())
    yield rows.replace("1/2", r"\mu")
    run = lemke(LCP(M, [-4, 3, -3, 0]))
    yield f"z = {t(run.z)}, with w = {t(run.w)}"
    yield f"{list(lemke(LCP(M, [-4, -3, 3, 0])).z)},"
    yield f"about {math.degrees(math.atan(0.5)):.1f}°"
    yield f"still has the speed {lemke(LCP(M, [-4, 5, -5, 0])).z[3]} "
    yield f"(M + M^T)z = {t((M + M.T)[:, 3])}".replace("1/2", r"\mu")
    speed = lemke(LCP([[1]], [-2 - 5])).z[0] - 5
    yield f"at the speed {speed}, and lifts it by {speed / 2}"
    yield f"grows by {speed**2 / 2 + 10 * speed / 2}."
    (push,) = lemke(LCP([[1]], [2 - 9])).z
    yield f"p = {push} and v^+ = {push - 9}"
    yield f'"{Rational(5, 13) / Rational(12, 13)}"'
    z = Matrix([Rational(1, 2), 0, 0, -2])
    assert (z.T * M * z)[0] == -(z[0] ** 2)


def test_the_block_sticks_just_when_the_slope_is_within_the_friction():
    for angle, mu in itertools.product([0, 26, 27, 45, 46], [0, 0.5, 1]):
        assert Block(angle, mu).sticks == (math.tan(math.radians(angle)) <= mu)


def test_lemke_solves_any_step_and_the_impulses_do_no_work():
    for seed in range(rounds(25)):
        rng = np.random.default_rng(seed)
        N, T = rng.integers(-1, 2, (2, rng.integers(1, 4), 2))
        free, gaps = rng.integers(-3, 4, 2), rng.integers(0, 2, len(N))
        lightness = rng.integers(1, 3, 2)
        problem, change = step(N, T, lightness, free, gaps, seed % 3)
        z = lemke(problem).z
        assert solves(problem, z)
        kick = change @ np.array(z[: 3 * len(N)], object)
        assert (kick / lightness) @ (free + kick) <= 0


def test_a_wedged_disc_has_no_step_or_many():
    walls = np.array([[1], [-1]]), np.zeros((2, 1), int), 1, np.zeros(1, int)
    assert lemke(step(*walls, np.array([-1, -1]), 1)[0]).status == "infeasible"
    snug, _ = step(*walls, np.array([0, 0]), 0)
    assert all(solves(snug, [p, p, *[0] * 6]) for p in (0, 1))


def test_discs_neither_overlap_nor_gain_energy():
    states = Discs([[0.6, 0.5], [1.0, 1.5]]).simulate(10)
    for before, after in zip(states, states[1:]):
        assert after.energy <= before.energy + 1e-6
        assert math.dist(*after.centres) >= 1 - 1e-6 and after.centres.min() >= 0.5 - 1e-6
