import numpy as np
from helpers import rounds
from lessons import quoted_in, t
from sympy import Matrix

import lcpedu
from lcpedu import LCP, Game, lemke

GAME = lcpedu.example_model("three-by-two")


def is_equilibrium(A, B, s, t):
    """For weights of any scale."""
    s, t = np.array(s, object), np.array(t, object)
    replies = (s, A @ t), (t, B.T @ s)
    return all(sum(x) > 0 and x @ earned == sum(x) * max(earned) for x, earned in replies)


def payoffs(seed, top):
    rng = np.random.default_rng(seed)
    return rng.integers(1, top, (2, *rng.integers(1, 4, 2)))


@quoted_in("games")
def test_the_numbers_in_the_prose():
    run = GAME.solve(1)
    yield f"Take x = {t(run.x)} and y = {t(run.y)}"
    yield f"Ay = {t(GAME.A * Matrix(run.y))} and B^T x = {t(GAME.B.T * Matrix(run.x))}"
    yield f"| s_3 | v_1 | s = {t(run.z[:3])}"
    yield f"has {run.iterations} pivots"
    yield f"| t_1 | u_2 | t = {t(run.z[3:])}"
    first = GAME.solve(0)
    yield f"s = {t(first.z[:3])} and t = {t(first.z[3:])} scale to x = {t(first.x)}"
    (missed,) = set(GAME.equilibria()) - {GAME.solve(label).equilibrium for label in range(5)}
    yield f"no label leads to the {['first', 'second', 'third'][GAME.equilibria().index(missed)]} of"
    yield f"against y = {t(missed.y)}"
    yield f"{list(GAME.A * Matrix(missed.y))},"
    yield '["{}", "{}", {}]'.format(*missed.x)
    yield f"payoffs are {t(each.payoffs[0] for each in GAME.equilibria())}"
    tied = lcpedu.enumerate_solutions(Game([[2, 1], [1, 1]], [[2, 1], [1, 1]]).to_lcp())
    assert all(piece.kind == "point" for piece in tied.pieces)
    yield f"has just {len(tied.points)} equilibria"


def test_every_label_leads_to_an_equilibrium_despite_ties():
    for seed in range(rounds(20)):
        A, B = payoffs(seed, 4)
        for label in range(sum(A.shape)):
            assert is_equilibrium(A, B, *Game(A, B).solve(label).equilibrium)


def test_a_game_without_ties_has_an_odd_number_of_equilibria():
    for seed in range(rounds(20)):
        assert len(Game(*payoffs(seed, 10**9)).equilibria()) % 2


def test_lemke_fails_on_the_losses_but_not_on_the_positive_matrix():
    for seed in range(rounds(20)):
        A, B = payoffs(seed, 4)
        m, n = A.shape
        run = lemke(Game.from_losses(A, B).to_lcp())
        assert (run.status, run.iterations) == ("ray", 1)
        z = lemke(
            LCP(np.block([[np.ones((m, m)), A / 4], [B.T / 4, np.ones((n, n))]]), [-1] * (m + n))
        ).z
        assert is_equilibrium(-A, -B, z[:m], z[m:])
