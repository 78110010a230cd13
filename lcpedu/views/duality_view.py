"""A multiplier to slide, and the bound that it gives."""

from fractions import Fraction

import ipywidgets as w

from ..models.duality import Dual
from ..models.program import Program, constraints_of
from ..pictures.duality import STEPS, duality_pictures, largest_multiplier
from ..render.document import paragraph
from ..render.duality import dual_readout
from ..render.program import in_one_line, relation
from ..textbook.catalogue import example_model
from .kit.canvas import Canvas
from .kit.controls import model_chooser, slider
from .kit.layout import Readout, beside, row
from .kit.view import View


def duality(model: Program | None = None, *, constraint: int = 0) -> w.Widget:
    """Slide the multiplier of one inequality, and watch its bound on the optimum."""
    return _DualView(Dual.of(example_model("duality-gap") if model is None else model, constraint))


class _DualView(View):
    def __init__(self, dual: Dual) -> None:
        super().__init__()
        self._first = dual
        self._example = model_chooser(
            dual.program,
            lambda m: isinstance(m, Program) and bool(constraints_of(m)) and m.solve().success,
        )
        self._u = slider("u", 0, 0, 1, 1)
        self._canvas, self._statement, self._readout = (
            Canvas(),
            Readout("lcp-tight"),
            Readout(lines=2),
        )
        self._arrange(
            row(self._example, self._u, self._error),
            self._statement,
            beside(self._canvas),
            self._readout,
        )
        self._load()
        self._offer(lambda: self._example.value)
        self._watch(self._load, self._example)
        self._watch(self._draw, self._u)

    def _load(self) -> None:
        model = self._example.value
        self._dual = self._first if model is self._first.program else Dual.of(model, 0)
        largest, self._pictures = largest_multiplier(self._dual), duality_pictures(self._dual)
        self._step: Fraction = largest / STEPS
        self._u.value, self._u.max, self._u.step = 0, float(largest), float(self._step)
        priced = relation(model.variables, constraints_of(model)[self._dual.constraint])
        self._statement.show(
            paragraph("{}. The price $u$ replaces {}.", in_one_line(model).content, priced)
        )
        self._draw()

    def _draw(self) -> None:
        u = round(self._u.value / self._step) * self._step
        self._canvas.show(self._pictures(u))
        self._readout.show(dual_readout(self._dual, u))
