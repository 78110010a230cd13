"""A nearest point to drag, and a portfolio to slide along its frontier."""

import ipywidgets as w

from ..core.exact import ZERO, Vector
from ..models.nearest_point import NearestPoint
from ..models.portfolio import Portfolio
from ..plots import portfolio_pictures
from ..plots.program_pictures import nearest_picture, nearest_window, require_planar_polytope
from ..render import Style, describe
from ..render.portfolio import portfolio_readout
from ..textbook.catalogue import example_model
from .canvas import Canvas, Gallery, Handle
from .controls import Numbers, Readout, View, beside, column, row, slider


def nearest_point(model: NearestPoint | None = None) -> w.Widget:
    """Drag a point around a polygon, and see the nearest point and its weights."""
    model = example_model("murty-nearest-point") if model is None else model
    return _NearestView(require_planar_polytope(model))


class _NearestView(View):
    def __init__(self, model: NearestPoint) -> None:
        super().__init__()
        self._vertices, self._window = model._vertices, nearest_window(model)
        self._point = Numbers("Point", "the point", [model._point])
        self._canvas = Canvas(lambda name, point, settled: self._attempt(lambda: self._show(point)))
        self._readout = Readout("lcp-large")
        self._arrange(
            beside(self._canvas, column(row(self._point), self._error, self._readout, grow=True))
        )
        self._show(model._point)
        self._watch(self._typed, *self._point.fields)

    def _typed(self) -> None:
        point = self._point.read_vector()
        self._window = nearest_window(NearestPoint(point, self._vertices))
        self._show(point)

    def _show(self, point: Vector) -> None:
        result = NearestPoint(point, self._vertices).solve()
        self._canvas.show(nearest_picture(result, self._window), [Handle("point", point)])
        self._readout.show(*describe(result, Style()))
        self._point.write([point])


def portfolio(model: Portfolio | None = None) -> w.Widget:
    """Slide the target return along the efficient frontier."""
    return _PortfolioView(example_model("portfolio") if model is None else model)


class _PortfolioView(View):
    def __init__(self, model: Portfolio) -> None:
        super().__init__()
        self._model, self._frontier = model, portfolio_pictures.frontier_table(model)
        best = max(*model._returns, ZERO) or ZERO + 1
        self._step = best / portfolio_pictures.STEPS
        self._target = slider("Return", float(model._target), 0, float(best), float(self._step))
        self._target.readout_format = ".3g"
        self._gallery, self._readout = Gallery(across=True), Readout(lines=2)
        self._arrange(row(self._target, self._error), self._readout, self._gallery)
        self._show(model)
        self._watch(self._slid, self._target)

    def _slid(self) -> None:
        self._show(self._model.with_target(round(self._target.value / self._step) * self._step))

    def _show(self, model: Portfolio) -> None:
        result = model.solve()
        self._gallery.show(
            portfolio_pictures.portfolio_pictures(self._model, self._frontier, result)
        )
        self._readout.show(portfolio_readout(result))
