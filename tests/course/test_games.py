from lessons import quoted_in, t

import lcpedu
from lcpedu import lemke


@quoted_in("games")
def test_the_numbers_in_the_prose():
    game = lcpedu.example_model("three-by-two")
    (missed,) = set(game.equilibria()) - {game.solve(label).equilibrium for label in range(5)}
    yield f"x = {t(missed.x)} and y = {t(missed.y)}"
    yield f"has {len(game.equilibria())} equilibria"
    yield f"on a ray after {lemke(game.to_lcp()).iterations} pivot"
    (only,) = lcpedu.example_model("rock-paper-scissors").equilibria()
    yield f"At {t(only.x)}"
