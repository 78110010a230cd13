from ..models.game import Game
from ..models.polytopes import polytopes as method
from ..pictures.polytopes import polytope_pictures
from ..pictures.writers.matplotlib import Figure
from .stepping import after


def polytopes(model: Game, *, label: int = 0, step: int | None = None) -> Figure:
    """Lemke-Howson on the two labelled polytopes, for 2 or 3 strategies each."""
    run = method(model, label)
    return after(polytope_pictures(run), step, run.iterations)
