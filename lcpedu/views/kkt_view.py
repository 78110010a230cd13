"""A point to test against the KKT conditions."""

from typing import Any

import ipywidgets as w

from ..core.exact import Vector
from ..pictures.kkt import kkt_picture, kkt_window, require_planar
from ..render import Style, describe
from ..render.kkt import smooth_statement
from ..textbook.catalogue import example_model
from ..theory.kkt import SmoothProgram
from .kit.canvas import Canvas, Handle
from .kit.controls import model_chooser
from .kit.layout import Readout, beside, column, row
from .kit.numbers import Numbers
from .kit.view import View


def kkt(model: SmoothProgram | None = None, point: Any = (0, 0)) -> w.Widget:
    """Drag a point of a smooth program in two variables, and test it."""
    return _KKTView(
        require_planar(example_model("friedman-cusp") if model is None else model), point
    )


class _KKTView(View):
    def __init__(self, model: SmoothProgram, point: Any) -> None:
        super().__init__()
        self._example = model_chooser(model, lambda m: isinstance(m, SmoothProgram), smooth=True)
        self._point = Numbers("Point", "the point", [[0, 0]])
        self._canvas = Canvas(self._dragged)
        self._statement, self._readout = Readout(), Readout("lcp-large")
        side = column(
            row(self._example, self._point), self._error, self._statement, self._readout, grow=True
        )
        self._arrange(beside(self._canvas, side))
        self._show(point, refit=True)
        self._watch(
            lambda: self._show(self._point.read_vector(), refit=True),
            self._example,
            self._point,
        )

    def _dragged(self, name: str, point: Vector, settled: bool) -> None:
        self._attempt(lambda: self._show(point))

    def _show(self, point: Any, refit: bool = False) -> None:
        model = self._example.value
        test = model.test(point)
        if refit:
            self._window = kkt_window(test)
            self._statement.show(*smooth_statement(model)[-1:])
        self._canvas.show([kkt_picture(test, self._window)], [Handle("point", test.point)])
        self._readout.show(*describe(test, Style()))
        self._point.write([[x if x.is_Rational else float(x) for x in test.point]])
