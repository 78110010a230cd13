"""The complementary cones, with q and the columns of M to drag."""

from functools import lru_cache
from typing import Any

import ipywidgets as w

from ..core import exact
from ..core.exact import Vector
from ..core.problem import LCP, exact_data, require_plane, with_data
from ..pictures.cones import cones_picture, reach
from ..pivoting.lemke import lemke
from ..pivoting.run import covering_of
from ..render.classes import class_summary
from ..render.cones import cone_readout
from ..render.document import Block
from ..textbook.catalogue import example
from ..textbook.lcps import CONE_PRESETS
from ..theory.classes import Classification
from ..theory.cones import GENERATOR_NAMES, generators
from .kit.canvas import Canvas, Handle
from .kit.fold import Fold
from .kit.layout import Readout, beside, column, row
from .kit.numbers import Numbers
from .kit.view import View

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
        M, q = exact_data(problem)
        presets = {example(name).title: exact_data(example(name)).M for name in CONE_PRESETS}
        if M not in presets.values():
            presets = {problem.title or "Your matrix": M} | presets
        self._preset = w.Dropdown(options=[*presets.items(), ("Edited", ())], description="Matrix")
        self._M = Numbers("M", "M", M)
        self._q = Numbers("q", "q", exact.transpose((q,)))
        self._d = Numbers("d", "the covering vector", exact.transpose((covering_of(self._run),)))
        self._canvas, self._readout = Canvas(self._dragged), Readout("lcp-answers")
        self._classes = Fold("The classes of M")
        fields = row(self._M, self._q, self._d)
        side = column(
            row(self._preset), fields, self._error, self._readout, self._classes, grow=True
        )
        self._arrange(beside(self._canvas, side))
        self._typed()
        self._offer(lambda: self._run.problem)
        self._watch(self._typed, self._M, self._q, self._d)
        self._watch(self._choose, self._preset)

    def _show_only_answers(self) -> None:
        """For the home page."""
        self._arrange(beside(self._canvas, column(self._readout, grow=True)))

    def _choose(self) -> None:
        M, q = exact_data(self._run.problem)
        self._show(self._preset.value or M, q, covering_of(self._run), refit=True)

    def _typed(self) -> None:
        self._show(self._M.read(), self._q.read_vector(), self._d.read_vector(), refit=True)

    def _dragged(self, name: str, point: Vector, settled: bool) -> None:
        M, q = exact_data(self._run.problem)
        columns = list(exact.transpose(M))
        if name == "q":
            q = point
        else:
            columns[GENERATOR_NAMES.index(name) - 2] = exact.scaled(-1, point)
        self._attempt(
            lambda: self._show(exact.transpose(tuple(columns)), q, covering_of(self._run))
        )

    def _show(self, M: exact.Matrix, q: Vector, d: Vector, refit: bool = False) -> None:
        self._run = run = lemke(with_data(self._run.problem, M, q), covering=d)
        if refit:
            self._reach = max(reach(run), _LEAST_REACH)
        columns = zip(GENERATOR_NAMES[2:], generators(M)[2:])
        handles = [*(Handle(name, at) for name, at in columns), Handle("q", q)]
        self._canvas.show([cones_picture(run, self._reach)], handles)
        self._readout.show(*cone_readout(run))
        self._classes.show(lambda: [_verdicts(M)])
        self._M.write(M)
        self._q.write([q])
        self._d.write([d])
        self._preset.value = M if M in dict(self._preset.options).values() else ()
