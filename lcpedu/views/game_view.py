"""A game, pivot by pivot beside its best replies."""

from collections.abc import Callable

import ipywidgets as w

from .. import render
from ..models.game import Game, GameRun, lemke_howson, require_game
from ..pictures.slides import result_pictures
from ..textbook.catalogue import example_model
from .kit.controls import model_chooser
from .kit.layout import row
from .kit.run_view import RunView


def game(model: Game | None = None, *, label: int = 0, notation: str = "dictionary") -> w.Widget:
    """Lemke-Howson from any label; for a small game, beside the best-reply diagrams."""
    model = example_model("three-by-two") if model is None else require_game(model)
    return GameView(model, label, render.style(notation, None), lemke_howson)


class GameView(RunView):
    """`solve` is Lemke-Howson, as the workbench's `method`."""

    def __init__(
        self,
        model: Game,
        label: int,
        style: render.Style,
        solve: Callable[[Game, int], GameRun],
        method: str = "",
    ) -> None:
        super().__init__(style)
        self._solve = solve
        self._example = model_chooser(model, lambda m: isinstance(m, Game))
        self._label = w.Dropdown(description="Start by raising")
        controls = row(self._example, self._notation, self._epsilon)
        self._arrange(
            controls, row(self._stepper, self._predict, self._label, self._error), self._panels
        )
        self._load(label)
        self._offer(lambda: self._example.value, lambda: {"method": method})
        self._watch(lambda: self._load(0), self._example)
        self._watch(lambda: self._load(self._label.value), self._label)

    def _load(self, label: int) -> None:
        model = self._example.value
        run = self._solve(model, label)
        names = [*model.row_names, *model.column_names]
        if len(set(names)) < len(names):
            names = [f"row {x}" for x in model.row_names] + [
                f"column {x}" for x in model.column_names
            ]
        self._label.options = [(name, k) for k, name in enumerate(names)]
        self._label.value = label
        self._present(run, result_pictures(run))
