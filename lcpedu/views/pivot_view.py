"""Lemke's method, one dictionary at a time."""

import re
from typing import Any

import ipywidgets as w

from .. import render
from ..pivoting.lemke import lemke
from ..pivoting.run import LemkeRun
from ..plots.cone_picture import cone_picture, reach
from ..problem import LCP
from ..render import pivot_runs
from ..render.readouts import basic_solution
from ..textbook.catalogue import example
from .canvas import Canvas
from .controls import Readout, View, beside, checkbox, column, example_chooser, row
from .stepper import Stepper

NOTATIONS = {"Dictionary": "dictionary", "Tableau": "tableau", "Jordan": "jordan"}


def notation_switch(notation: str) -> w.ToggleButtons:
    return w.ToggleButtons(
        options=list(NOTATIONS.items()),
        value=render.style(notation, None).notation,
        tooltips=["As Friedman writes it", "As Murty writes it", "As Drummer writes it"],
    )


def pivots(
    problem: LCP | None = None,
    *,
    notation: str = "dictionary",
    epsilon: bool | None = None,
    covering: Any = None,
    ties: str = "lexicographic",
) -> w.Widget:
    """Step through Lemke's method; for n = 2, beside the cones."""
    run = lemke(example("murty-2x2") if problem is None else problem, covering=covering, ties=ties)
    return _PivotView(run, render.style(notation, epsilon))


class _PivotView(View):
    def __init__(self, run: LemkeRun, style: render.Style) -> None:
        super().__init__()
        self._example = example_chooser(run.problem)
        self._notation = notation_switch(style.notation)
        self._epsilon = checkbox("Show ε", pivot_runs.uses_epsilon(run, style))
        self._naive = checkbox("Naive ties", not run._path.rule.lexicographic)
        self._covering = w.Text(
            description="d", tooltip="The covering vector", continuous_update=False
        )
        self._covering.layout.width = "150px"
        self._stepper = Stepper()
        self._step, self._after = Readout(), Readout("lcp-columns")
        self._sheet = column(self._step, self._after, grow=True)
        self._canvas = Canvas()
        self._panels = beside()
        self._arrange(
            row(self._example, self._notation, self._epsilon, self._naive),
            row(self._stepper, self._covering, self._error),
            self._panels,
        )
        self._load(run)
        self._watch(self._choose, self._example)
        self._watch(self._rerun, self._naive, self._covering)
        self._watch(self._draw, self._stepper, self._notation, self._epsilon)

    def _solve(self, covering: Any) -> LemkeRun:
        ties = "first" if self._naive.value else "lexicographic"
        run = lemke(self._example.value, covering=covering, ties=ties)
        self._epsilon.value = run._path.used_epsilon
        return run

    def _choose(self) -> None:
        self._load(self._solve(None))

    def _rerun(self) -> None:
        self._covering.add_class("lcp-invalid")
        self._load(self._solve(re.findall(r"[^\s,;()\[\]]+", self._covering.value) or None))

    def _load(self, run: LemkeRun) -> None:
        planar = run.problem.n == 2
        self._run, self._reach = run, reach(run) if planar else 0
        self._covering.value = ", ".join(map(str, run._covering))
        self._covering.remove_class("lcp-invalid")
        self._sheet._dom_classes = (
            "lcp-grow",
            "lcp-sheet",
            "lcp-huge" if run.problem.n <= 3 else "lcp-large",
        )
        self._stepper.reset(run.iterations)
        self._draw()
        self._panels.children = (self._sheet, self._canvas) if planar else (self._sheet,)

    def _draw(self) -> None:
        run, k = self._run, self._stepper.value
        style = render.style(self._notation.value, self._epsilon.value)
        if run.problem.n == 2:
            self._canvas.show(cone_picture(run, self._reach, k))
        if k == run.iterations:
            after = pivot_runs.ending(run)
        else:
            after = [basic_solution(run, k)] if k else pivot_runs.preface(run, style)
        self._step.show(*pivot_runs.frame(run, k, style))
        self._after.show(*after)
