"""A matrix to type, among its classes."""

from typing import Any

import ipywidgets as w

from ..core.problem import LCP
from ..pictures.classes import classes_picture
from ..render import Style, describe
from ..render.classes import class_label, promises
from ..textbook.catalogue import example
from ..theory.classes import Classification, classify, matrix_of
from .kit.canvas import Canvas
from .kit.layout import Readout, beside, column, row
from .kit.numbers import Numbers
from .kit.view import View

_MOST_FIELDS = 6


def classes(M: Any = None) -> w.Widget:
    """Type a matrix, and see its classes, the evidence for each and what is guaranteed."""
    return _ClassView(classify(example("kostreva") if M is None else M))


class _ClassView(View):
    def __init__(self, found: Classification) -> None:
        super().__init__()
        self._found, editable = found, len(matrix_of(found)) <= _MOST_FIELDS
        self._M = Numbers("M", "M", matrix_of(found) if editable else [[0]])
        self._why = w.Dropdown(
            options=[(class_label(found, k), k) for k in found], value="PSD", description="Why"
        )
        self._canvas, self._evidence, self._promises = (
            Canvas(),
            Readout(lines=3),
            Readout("lcp-small"),
        )
        side = column(
            row(*[self._M] * editable, self._why),
            self._error,
            self._evidence,
            self._promises,
            grow=True,
        )
        self._arrange(beside(self._canvas, side))
        self._draw()
        self._offer(lambda: LCP(matrix_of(self._found), [-1] * len(matrix_of(self._found))))
        self._watch(self._typed, self._M)
        self._watch(self._draw, self._why)

    def _typed(self) -> None:
        self._found = classify(self._M.read())
        self._draw()

    def _draw(self) -> None:
        self._canvas.show([classes_picture(self._found)])
        self._evidence.show(*describe(self._found[self._why.value], Style()))
        self._promises.show(*promises(self._found))
