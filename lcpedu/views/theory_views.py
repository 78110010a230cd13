"""Classes of matrices, the museum, the KKT conditions and duality."""

from fractions import Fraction
from typing import Any

import ipywidgets as w

from ..core.exact import Vector
from ..core.problem import LCP
from ..models.duality import Dual
from ..models.program import Program
from ..plots import dual_pictures
from ..plots.class_picture import class_picture
from ..plots.kkt_pictures import kkt_picture, kkt_window, require_smooth_plane
from ..plots.museum_picture import museum_picture
from ..render import Style, describe
from ..render.classes import class_label, promises
from ..render.document import paragraph
from ..render.duality import dual_readout
from ..render.kkt import smooth_statement
from ..render.museum import room_readout
from ..render.program import in_one_line, relation
from ..textbook.catalogue import example, example_model
from ..theory.classes import Classification, classify
from ..theory.kkt import SmoothProgram
from ..theory.museum import museum as make_museum
from .canvas import Canvas, Gallery, Handle
from .controls import (
    Numbers,
    Readout,
    View,
    beside,
    column,
    example_chooser,
    model_chooser,
    row,
    slider,
)
from .stepper import Stepper

_MOST_FIELDS = 6


def classes(M: Any = None) -> w.Widget:
    """Type a matrix, and see its classes, the evidence for each and what is guaranteed."""
    return _ClassView(classify(example("kostreva") if M is None else M))


class _ClassView(View):
    def __init__(self, found: Classification) -> None:
        super().__init__()
        self._found, editable = found, len(found._M) <= _MOST_FIELDS
        self._M = Numbers("M", "M", found._M if editable else [[0]])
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
        self._watch(self._typed, *self._M.fields)
        self._watch(self._draw, self._why)

    def _typed(self) -> None:
        self._found = classify(self._M.read())
        self._draw()

    def _draw(self) -> None:
        self._canvas.show(class_picture(self._found))
        self._evidence.show(*describe(self._found[self._why.value], Style()))
        self._promises.show(*promises(self._found))


def museum(problem: LCP | None = None) -> w.Widget:
    """Walk through every room of a small problem, those that Lemke never sees included."""
    return _MuseumView(example("museum") if problem is None else problem)


class _MuseumView(View):
    def __init__(self, problem: LCP) -> None:
        super().__init__()
        make_museum(problem)
        self._example = example_chooser(problem, lambda p: p.n <= 4)
        self._stepper, self._canvas, self._room = (
            Stepper(noun="rooms passed"),
            Canvas(),
            Readout("lcp-grow"),
        )
        self._arrange(
            row(self._example, self._stepper, self._error), beside(self._canvas, self._room)
        )
        self._load()
        self._watch(self._load, self._example)
        self._watch(self._draw, self._stepper)

    def _load(self) -> None:
        self._museum = make_museum(self._example.value)
        self._rooms = [room for c in self._museum.corridors for room in c.rooms]
        self._stepper.reset(len(self._rooms) - 1)
        self._draw()

    def _draw(self) -> None:
        room = self._rooms[self._stepper.value]
        self._canvas.show(museum_picture(self._museum, room))
        self._room.show(*room_readout(room))


def kkt(model: SmoothProgram | None = None, point: Any = (0, 0)) -> w.Widget:
    """Drag a point of a smooth program in two variables, and test it."""
    return _KKTView(
        require_smooth_plane(example_model("friedman-cusp") if model is None else model), point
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
            *self._point.fields,
        )

    def _dragged(self, name: str, point: Vector, settled: bool) -> None:
        self._attempt(lambda: self._show(point))

    def _show(self, point: Any, refit: bool = False) -> None:
        model = self._example.value
        test = model.test(point)
        if refit:
            self._window = kkt_window(test)
            self._statement.show(*smooth_statement(model)[-1:])
        self._canvas.show(kkt_picture(test, self._window), [Handle("point", test.point)])
        self._readout.show(*describe(test, Style()))
        self._point.write([[x if x.is_Rational else float(x) for x in test.point]])


def duality(model: Program | None = None, *, constraint: int = 0) -> w.Widget:
    """Slide the multiplier of one inequality, and watch its bound on the optimum."""
    return _DualView(Dual.of(example_model("duality-gap") if model is None else model, constraint))


class _DualView(View):
    def __init__(self, dual: Dual) -> None:
        super().__init__()
        self._first = dual
        self._example = model_chooser(
            dual.program,
            lambda m: isinstance(m, Program) and bool(m._constraints) and m.solve().success,
        )
        self._u = slider("u", 0, 0, 1, 1)
        self._gallery, self._statement, self._readout = (
            Gallery(across=True),
            Readout("lcp-tight"),
            Readout(lines=2),
        )
        self._arrange(
            row(self._example, self._u, self._error), self._statement, self._gallery, self._readout
        )
        self._load()
        self._watch(self._load, self._example)
        self._watch(self._draw, self._u)

    def _load(self) -> None:
        model = self._example.value
        self._dual = self._first if model is self._first.program else Dual.of(model, 0)
        largest = dual_pictures.largest_multiplier(self._dual)
        self._step: Fraction = largest / dual_pictures.STEPS
        self._u.value, self._u.max, self._u.step = 0, float(largest), float(self._step)
        priced = relation(model.variables, model._constraints[self._dual.constraint])
        self._statement.show(
            paragraph("{}. The price $u$ replaces {}.", in_one_line(model).content, priced)
        )
        self._draw()

    def _draw(self) -> None:
        u = round(self._u.value / self._step) * self._step
        self._gallery.show(dual_pictures.dual_pictures(self._dual, u))
        self._readout.show(dual_readout(self._dual, u))
