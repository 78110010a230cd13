"""The frame for stepping through a pivoting run, with its pictures beside it."""

from collections.abc import Callable, Sequence

from ... import render
from ...pictures.lemke import MOST_BESIDE
from ...pictures.marks import Picture
from ...pivoting.run import PivotRun, path_of
from ...render import lemke as pivot_runs
from ...render.document import Block
from ...render.lemke import basic_solution
from .canvas import Canvas
from .controls import checkbox, notation_switch
from .layout import Readout, beside, column
from .stepper import Stepper
from .view import View


class RunView(View):
    """Subclasses lay out `_stepper`, `_notation`, `_epsilon` and `_panels`, and call `_present`."""

    def __init__(self, style: render.Style) -> None:
        super().__init__()
        self._notation, self._epsilon = notation_switch(style.notation), checkbox("Show ε")
        self._stepper, self._canvas = Stepper(), Canvas(glides=True).add_class("lcp-stack")
        self._step, self._after = Readout(), Readout("lcp-columns")
        self._sheet = column(self._step, self._after, grow=True)
        self._panels = beside(self._sheet, self._canvas)
        self._watch(self._draw, self._stepper, self._notation, self._epsilon)

    def _present(
        self,
        run: PivotRun,
        pictures: Callable[[int], Sequence[Picture]],
        ending: Sequence[Block] | None = None,
        epsilon: bool | None = None,
    ) -> None:
        self._run, self._pictures = run, pictures
        self._ending = pivot_runs.ending(run) if ending is None else ending
        width = run.problem.n + 2 * bool(pictures(0))
        size = "lcp-huge" if width <= 4 else "lcp-large" if width <= 5 else "lcp-plain"
        self._sheet._dom_classes = ("lcp-grow", "lcp-sheet", size)
        self._panels._dom_classes = ("lcp-beside", *["lcp-wide"] * (run.problem.n > MOST_BESIDE))
        with self._quietly():
            self._epsilon.value = path_of(run).used_epsilon if epsilon is None else epsilon
            self._stepper.reset(run.iterations)
        self._draw()

    def _draw(self) -> None:
        run, k = self._run, self._stepper.value
        style = render.style(self._notation.value, self._epsilon.value)
        self._canvas.show(self._pictures(k))
        self._step.show(*pivot_runs.frame(run, k, style))
        if k == run.iterations:
            self._after.show(*self._ending)
        else:
            self._after.show(*[basic_solution(run, k)] if k else pivot_runs.preface(run, style))
