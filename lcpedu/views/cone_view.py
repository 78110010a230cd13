"""The complementary cones, with q and the columns of M to drag."""

from functools import lru_cache
from typing import Any

import ipywidgets as w

from ..core import exact
from ..core.exact import Vector
from ..core.problem import LCP, require_plane
from ..pivoting.lemke import lemke
from ..plots import style
from ..plots.cone_picture import GENERATOR_NAMES, cone_picture, reach
from ..render.classes import class_summary
from ..render.cones import cone_readout
from ..render.document import Block
from ..textbook.catalogue import example
from ..textbook.lcps import CONE_PRESETS
from ..theory.classes import Classification
from ..theory.cones import generators
from .canvas import Canvas, Handle
from .controls import Numbers, Readout, View, beside, column, row

_LEAST_REACH = 4


def cones(problem: LCP | None = None, *, covering: Any = None) -> w.Widget:
    """Drag or type q and the columns of M, and watch the solutions and Lemke's path."""
    problem = example("murty-2x2") if problem is None else problem
    return _ConeView(require_plane(problem, "the view of the cones"), covering)


@lru_cache(maxsize=1)
def _verdicts(M: exact.Matrix) -> Block:
    return class_summary(Classification(M))


class _ConeView(View):
    def __init__(self, problem: LCP, covering: Any) -> None:
        super().__init__()
        self._run = lemke(problem, covering=covering)
        M, q = problem._exact
        presets = {example(name).title: example(name)._exact.M for name in CONE_PRESETS}
        if M not in presets.values():
            presets = {problem.title or "Your matrix": M} | presets
        self._preset = w.Dropdown(options=[*presets.items(), ("Edited", ())], description="Matrix")
        self._M = Numbers("M", "M", M)
        self._q = Numbers("q", "q", exact.transpose((q,)))
        self._d = Numbers("d", "the covering vector", exact.transpose((self._run._covering,)))
        self._canvas, self._readout = Canvas(self._dragged), Readout("lcp-answers")
        self._classes = Readout()
        fields = row(self._M, self._q, self._d)
        side = column(
            row(self._preset), fields, self._error, self._readout, self._classes, grow=True
        )
        self._arrange(beside(self._canvas, side))
        self._typed()
        self._watch(self._typed, *self._M.fields, *self._q.fields, *self._d.fields)
        self._watch(self._choose, self._preset)

    def _choose(self) -> None:
        M, q = self._run.problem._exact
        self._show(self._preset.value or M, q, self._run._covering, refit=True)

    def _typed(self) -> None:
        self._show(self._M.read(), self._q.read_vector(), self._d.read_vector(), refit=True)

    def _dragged(self, name: str, point: Vector, settled: bool) -> None:
        M, q = self._run.problem._exact
        columns = list(exact.transpose(M))
        if name == "q":
            q = point
        else:
            columns[GENERATOR_NAMES.index(name) - 2] = exact.scaled(-1, point)
        self._attempt(lambda: self._show(exact.transpose(tuple(columns)), q, self._run._covering))

    def _show(self, M: exact.Matrix, q: Vector, d: Vector, refit: bool = False) -> None:
        self._run = run = lemke(self._run.problem._with(M, q), covering=d)
        if refit:
            self._reach = max(reach(run), _LEAST_REACH)
        columns = zip(GENERATOR_NAMES[2:], generators(M)[2:])
        handles = [*(Handle(name, at, style.COLUMN) for name, at in columns), Handle("q", q)]
        self._canvas.show(cone_picture(run, self._reach), handles)
        self._readout.show(*cone_readout(run))
        self._classes.show(_verdicts(M))
        self._M.write(M)
        self._q.write([q])
        self._d.write([d])
        self._preset.value = M if M in dict(self._preset.options).values() else ()
