"""A point to drag around a polygon."""

import ipywidgets as w

from ..core.exact import Vector
from ..models.nearest_point import NearestPoint, point_of, vertices_of
from ..pictures.nearest_point import nearest_picture, nearest_window, require_planar
from ..render import Style, describe
from ..textbook.catalogue import example_model
from .kit.canvas import Canvas, Handle
from .kit.layout import Readout, beside, column, row
from .kit.numbers import Numbers
from .kit.view import View


def nearest_point(model: NearestPoint | None = None) -> w.Widget:
    """Drag a point around a polygon, and see the nearest point and its weights."""
    model = example_model("murty-nearest-point") if model is None else model
    return _NearestView(require_planar(model))


class _NearestView(View):
    def __init__(self, model: NearestPoint) -> None:
        super().__init__()
        self._vertices, self._window = vertices_of(model), nearest_window(model)
        self._point = Numbers("Point", "the point", [point_of(model)])
        self._canvas = Canvas(lambda name, point, settled: self._attempt(lambda: self._show(point)))
        self._readout = Readout("lcp-large")
        self._arrange(
            beside(self._canvas, column(row(self._point), self._error, self._readout, grow=True))
        )
        self._show(point_of(model))
        self._offer(lambda: NearestPoint(self._point.read_vector(), self._vertices))
        self._watch(self._typed, self._point)

    def _typed(self) -> None:
        point = self._point.read_vector()
        self._window = nearest_window(NearestPoint(point, self._vertices))
        self._show(point)

    def _show(self, point: Vector) -> None:
        result = NearestPoint(point, self._vertices).solve()
        self._canvas.show([nearest_picture(result, self._window)], [Handle("point", point)])
        self._readout.show(*describe(result, Style()))
        self._point.write([point])
