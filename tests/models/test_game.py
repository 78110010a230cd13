import numpy as np
import pytest
import sympy
from helpers import fractions, shared_cases

import lcpedu
from lcpedu import Game, example_model, lemke_howson


def is_equilibrium(game, x, y):
    x, y = sympy.Matrix(x), sympy.Matrix(y)
    return (
        sum(x) == sum(y) == 1
        and min(*x, *y) >= 0
        and max(game.A * y) == x.dot(game.A * y)
        and max(game.B.T * x) == y.dot(game.B.T * x)
    )


@pytest.mark.parametrize("case", shared_cases("cases/games/*.json"))
def test_public_games_from_every_label(case):
    game = Game(case["A"], case["B"])
    listed = {tuple(fractions(" ".join(mix)) for mix in pair) for pair in case["equilibria"]}
    assert {(e.x, e.y) for e in game.equilibria()} == listed
    for label in range(sum(game.shape)):
        run = lemke_howson(game, label)
        assert (run.x, run.y) in listed


@pytest.mark.parametrize("seed", range(60))
def test_degenerate_games_by_best_replies_and_by_drummers_lcp(seed):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 4, 2)
    game = Game(*rng.integers(-1, 2, (2, m, n)))
    found = {tuple(e) for e in game.equilibria()}
    assert found and all(is_equilibrium(game, x, y) for x, y in found)
    assert all(tuple(lemke_howson(game, label).equilibrium) in found for label in range(m + n))
    points = lcpedu.enumerate_solutions(game.to_lcp()).points
    assert found == {tuple(tuple(a / sum(v) for a in v) for v in (z[:m], z[m:])) for z in points}


def test_losses_are_minimized():
    (found,) = example_model("prisoners-dilemma").equilibria()
    assert (found.x, found.y, found.payoffs) == ((0, 1), (0, 1), (-2, -2))


def test_lemkes_method_ends_on_a_ray_at_once_on_a_game():
    run = lcpedu.lemke(lcpedu.example("battle-of-the-sexes"))
    assert (run.status, run.iterations) == ("ray", 1)


@pytest.mark.parametrize("notation", ["dictionary", "tableau", "jordan"])
def test_lemke_howson_prints_like_lemke(notation):
    text = example_model("battle-of-the-sexes").solve().to_text(notation)
    assert "v₁ left, so its complement t₁ enters" in text and text.count("← leaves") == 2


def test_bad_games():
    with pytest.raises(ValueError, match="A is 1×2 but B is 2×1; expected the same shape"):
        Game([[1, 2]], [[1], [2]])
    with pytest.raises(ValueError, match="label is 4; expected 0 to 3"):
        example_model("battle-of-the-sexes").solve(4)
    with pytest.raises(ValueError, match=r"30×30; .* use lemke_howson"):
        Game(np.eye(30), np.eye(30)).equilibria()
