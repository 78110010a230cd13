"""A game, pivot by pivot on its two best-response polytopes."""

import ipywidgets as w

from .. import render
from ..models.game import Game
from ..models.polytopes import polytopes as method
from ..models.polytopes import require_small
from ..textbook.catalogue import example_model
from .game_view import GameView


def polytopes(
    model: Game | None = None, *, label: int = 0, notation: str = "dictionary"
) -> w.Widget:
    """Lemke-Howson from any label on the two labelled polytopes, for 2 or 3 strategies each."""
    model = example_model("three-by-two") if model is None else require_small(model)
    return GameView(model, label, render.style(notation, None), method, "polytopes")
