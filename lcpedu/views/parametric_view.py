"""A parametric LCP, with t on a slider."""

from fractions import Fraction
from typing import Any

import ipywidgets as w

from .. import render
from ..core import entries
from ..core.problem import LCP, require_lcp
from ..pictures.parametric import horizon, pictures_at
from ..pictures.slides import is_drawable
from ..pivoting.parametric import direction_of
from ..pivoting.parametric import parametric as method
from ..render.parametric import at_one_t
from ..textbook.catalogue import example
from .kit.canvas import Canvas, tidy_step
from .kit.controls import example_chooser, notation_switch, slider
from .kit.layout import Readout, beside, row
from .kit.view import View


def parametric(
    problem: LCP | None = None, direction: Any = None, *, notation: str = "dictionary"
) -> w.Widget:
    """Slide t, and see the dictionary that solves q + t·direction.

    By default the direction is (n, …, 2, 1).
    """
    return _ParametricView(
        example("murty-2x2") if problem is None else require_lcp(problem), direction, notation
    )


class _ParametricView(View):
    def __init__(self, problem: LCP, direction: Any, notation: str) -> None:
        super().__init__()
        self._example, self._switch = example_chooser(problem), notation_switch(notation)
        self._direction = w.Text(
            description="Direction", continuous_update=False, layout={"width": "240px"}
        )
        self._t, self._canvas = slider("t", 0, 0, 1, 0.1), Canvas().add_class("lcp-stack")
        self._text = Readout("lcp-grow", lines=16)
        self._arrange(
            row(self._example, self._switch),
            row(self._t, self._direction, self._error),
            beside(self._text, self._canvas),
        )
        with self._quietly():
            self._load(direction)
        self._offer(
            lambda: self._example.value,
            lambda: {"method": "parametric", "direction": self._direction.value},
        )
        self._watch(lambda: self._load(None), self._example)
        self._watch(lambda: self._load(entries.typed_list(self._direction.value)), self._direction)
        self._watch(self._draw, self._t, self._switch)

    def _load(self, direction: Any) -> None:
        problem = self._example.value
        self._run = run = method(
            problem, [*range(problem.n, 0, -1)] if direction is None else direction, max_pivots=5000
        )
        self._direction.value = ", ".join(map(str, direction_of(run)))
        self._pictures, self._step = (
            pictures_at(run) if is_drawable(run) else lambda t: [],
            tidy_step(float(horizon(run))),
        )
        self._t.value, self._t.max, self._t.step = 0, float(horizon(run)), float(self._step)
        self._draw()

    def _draw(self) -> None:
        t = round(Fraction(self._t.value) / self._step) * self._step
        self._canvas.show(self._pictures(t))
        self._text.show(*at_one_t(self._run, t, render.style(self._switch.value, None, brief=True)))
