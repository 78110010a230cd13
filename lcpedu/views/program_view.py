"""A program, pivot by pivot beside its picture."""

import ipywidgets as w

from .. import render
from ..models.program import Program, constraints_of, require_program
from ..pictures.program import lemke_stops
from ..pictures.slides import result_pictures
from ..render.document import note, vector
from ..render.program import answer, in_one_line
from ..textbook.catalogue import example_model
from .kit.controls import model_chooser
from .kit.layout import Readout, row
from .kit.run_view import RunView


def program(model: Program | None = None, *, notation: str = "dictionary") -> w.Widget:
    """Lemke's method on a program; for two variables, beside its feasible region."""
    model = example_model("friedman-qp") if model is None else require_program(model)
    return _ProgramView(model, render.style(notation, None))


class _ProgramView(RunView):
    def __init__(self, model: Program, style: render.Style) -> None:
        super().__init__(style)
        self._example = model_chooser(
            model,
            lambda m: isinstance(m, Program) and len(m.variables) == 2 and bool(constraints_of(m)),
        )
        self._statement = Readout("lcp-tight", "lcp-grow")
        controls = row(self._example, self._notation, self._epsilon, self._predict, self._error)
        self._arrange(controls, row(self._stepper, self._statement), self._panels)
        self._load()
        self._offer(lambda: self._example.value)
        self._watch(self._load, self._example)

    def _load(self) -> None:
        model = self._example.value
        result = model.solve()
        ending = answer(result) if model.convexity else answer(result)[:1]
        if not model.convexity:
            ending.append(
                note(
                    "Lemke's path stops at {}, and at best it finds some KKT point. "
                    "Circles mark them all, filled if they are local optima.",
                    vector(lemke_stops(result)[-1]),
                )
            )
        self._statement.show(in_one_line(model))
        self._present(result.run, result_pictures(result), ending)
