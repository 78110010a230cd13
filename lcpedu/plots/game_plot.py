from ..models.game import Game, lemke_howson
from ..pictures.game import game_pictures, has_diagram
from ..pictures.writers.matplotlib import Figure, figure


def game(model: Game, *, label: int = 0) -> Figure:
    """For each player with two or three strategies: the other's best replies to each mix."""
    run = lemke_howson(model, label)
    if not has_diagram(model):
        size = "{}×{}".format(*model.shape)
        raise ValueError(f"The game is {size}; the diagram needs a player with 2 or 3 strategies.")
    return figure(game_pictures(run)(run.iterations))
