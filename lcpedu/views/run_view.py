"""The frame for stepping through a pivoting run, with its pictures beside it."""

from collections.abc import Callable, Sequence

import ipywidgets as w

from .. import render
from ..pivoting.run import PivotRun
from ..plots.picture import Picture
from ..render import lemke as pivot_runs
from ..render.document import Block
from ..render.lemke import basic_solution
from .canvas import Gallery
from .controls import Readout, View, beside, checkbox, column
from .stepper import Stepper

NOTATIONS = {"Dictionary": "dictionary", "Tableau": "tableau", "Jordan": "jordan"}


def notation_switch(notation: str) -> w.ToggleButtons:
    return w.ToggleButtons(
        options=list(NOTATIONS.items()),
        value=render.style(notation, None).notation,
        tooltips=["As Friedman writes it", "As Murty writes it", "As Drummer writes it"],
    )


class RunView(View):
    """Subclasses lay out `_stepper`, `_notation`, `_epsilon` and `_panels`, and call `_present`."""

    def __init__(self, style: render.Style) -> None:
        super().__init__()
        self._notation, self._epsilon = notation_switch(style.notation), checkbox("Show ε")
        self._stepper, self._gallery = Stepper(), Gallery()
        self._step, self._after = Readout(), Readout("lcp-columns")
        self._sheet = column(self._step, self._after, grow=True)
        self._panels = beside(self._sheet, self._gallery)
        self._watch(self._draw, self._stepper, self._notation, self._epsilon)

    def _present(
        self,
        run: PivotRun,
        pictures: Callable[[int], Sequence[Picture]] = lambda k: (),
        ending: Sequence[Block] | None = None,
        epsilon: bool | None = None,
    ) -> None:
        self._run, self._pictures = run, pictures
        self._ending = pivot_runs.ending(run) if ending is None else ending
        width = run.problem.n + 2 * bool(pictures(0))
        size = "lcp-huge" if width <= 4 else "lcp-large" if width <= 5 else "lcp-plain"
        self._sheet._dom_classes = ("lcp-grow", "lcp-sheet", size)
        with self._quietly():
            self._epsilon.value = run._path.used_epsilon if epsilon is None else epsilon
            self._stepper.reset(run.iterations)
        self._draw()

    def _draw(self) -> None:
        run, k = self._run, self._stepper.value
        style = render.style(self._notation.value, self._epsilon.value)
        self._gallery.show(self._pictures(k))
        self._step.show(*pivot_runs.frame(run, k, style))
        if k == run.iterations:
            self._after.show(*self._ending)
        else:
            self._after.show(*[basic_solution(run, k)] if k else pivot_runs.preface(run, style))
