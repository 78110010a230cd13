"""Programs and games, pivot by pivot beside their pictures."""

import ipywidgets as w

from .. import render
from ..models.game import Game, lemke_howson, require_game
from ..models.program import Program, require_program
from ..plots.game_pictures import game_pictures
from ..plots.program_pictures import program_picture, program_window
from ..render.document import note
from ..render.program import answer, in_one_line
from ..textbook.catalogue import example_model
from .controls import Readout, model_chooser, row
from .run_view import RunView


def program(model: Program | None = None, *, notation: str = "dictionary") -> w.Widget:
    """Lemke's method on a program; for two variables, beside its feasible region."""
    model = example_model("friedman-qp") if model is None else require_program(model)
    return _ProgramView(model, render.style(notation, None))


class _ProgramView(RunView):
    def __init__(self, model: Program, style: render.Style) -> None:
        super().__init__(style)
        self._example = model_chooser(
            model,
            lambda m: isinstance(m, Program) and len(m.variables) == 2 and bool(m._constraints),
        )
        self._statement = Readout("lcp-tight", "lcp-grow")
        controls = row(self._example, self._notation, self._epsilon, self._error)
        self._arrange(controls, row(self._stepper, self._statement), self._panels)
        self._load()
        self._watch(self._load, self._example)

    def _load(self) -> None:
        model = self._example.value
        result = model.solve()
        window = program_window(result) if len(model.variables) == 2 else None
        ending = answer(result) if model.convexity else answer(result)[:1]
        if not model.convexity:
            ending.append(
                note(
                    "Lemke's path can only find a KKT point. "
                    "Circles mark them all, filled if they are local optima."
                )
            )
        self._statement.show(in_one_line(model))
        self._present(
            result.run, lambda k: [program_picture(result, window, k)] if window else [], ending
        )


def game(model: Game | None = None, *, label: int = 0, notation: str = "dictionary") -> w.Widget:
    """Lemke-Howson from any label; for a small game, beside the best-reply diagrams."""
    model = example_model("three-by-two") if model is None else require_game(model)
    return _GameView(model, label, render.style(notation, None))


class _GameView(RunView):
    def __init__(self, model: Game, label: int, style: render.Style) -> None:
        super().__init__(style)
        self._example = model_chooser(model, lambda m: isinstance(m, Game))
        self._label = w.Dropdown(description="Start by raising")
        controls = row(self._example, self._notation, self._epsilon)
        self._arrange(controls, row(self._stepper, self._label, self._error), self._panels)
        self._load(label)
        self._watch(lambda: self._load(0), self._example)
        self._watch(lambda: self._load(self._label.value), self._label)

    def _load(self, label: int) -> None:
        model = self._example.value
        run = lemke_howson(model, label)
        names = [*model.row_names, *model.column_names]
        if len(set(names)) < len(names):
            names = [f"row {x}" for x in model.row_names] + [
                f"column {x}" for x in model.column_names
            ]
        self._label.options = [(name, k) for k, name in enumerate(names)]
        self._label.value = label
        self._present(run, lambda k: game_pictures(run, k))
