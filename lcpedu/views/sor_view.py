"""Jacobi, SOR and symmetric SOR, with ω and λ on sliders."""

from typing import Any

import ipywidgets as w

from ..core.exact import Vector
from ..core.hypotheses import is_symmetric
from ..core.problem import LCP, require_drawable
from ..iterative.fixed_point import starting_point
from ..iterative.relaxation import parameters
from ..plots import sor_pictures as pictures
from ..plots.style import METHODS
from ..render.document import Paragraph
from ..textbook.catalogue import example
from .canvas import Canvas, Handle
from .controls import (
    Numbers,
    Readout,
    View,
    beside,
    checkbox,
    column,
    example_chooser,
    mark_safe,
    row,
    slider,
)


def sor(problem: LCP | None = None, *, omega: Any = 1, lam: Any = 1, start: Any = None) -> w.Widget:
    """Move ω, λ and the start, and watch three schemes converge or fail."""
    problem = example("murty-2x2") if problem is None else require_drawable(problem)
    return _SorView(problem, *parameters(omega, lam), start)


class _SorView(View):
    def __init__(self, problem: LCP, omega: float, lam: float, start: Any) -> None:
        super().__init__()
        self._example = example_chooser(problem)
        self._omega = slider("ω", omega, 0.05, pictures.LARGEST_OMEGA, 0.05)
        self._lam = slider("λ", lam, 0.05, 1, 0.05, narrow=True)
        self._typed_start = Numbers("Start", "the start", [[0, 0]])
        self._shown = {s: checkbox(METHODS[s].label, True) for s in pictures.SCHEMES}
        self._outcomes = {s: Readout("lcp-tight", "lcp-grow") for s in pictures.SCHEMES}
        for box in self._shown.values():
            box.layout.width, box.layout.height = "160px", "24px"
        self._plane, self._residuals, self._scan = Canvas(self._dragged), Canvas(), Canvas()
        self._planar = (self._plane, column(self._residuals, self._scan))
        self._panels = beside()
        outcomes = column(*(row(self._shown[s], self._outcomes[s]) for s in pictures.SCHEMES))
        self._arrange(
            row(self._example, self._omega, self._lam),
            row(self._typed_start, self._error),
            self._panels,
            outcomes,
        )
        self._load(start)
        self._watch(lambda: self._load(None), self._example)
        self._watch(self._draw, self._omega, self._lam, *self._shown.values())
        self._watch(lambda: self._load(self._typed_start.read()), *self._typed_start.fields)

    def _load(self, start: Any) -> None:
        problem = self._example.value
        self._start = self._settled_start = tuple(starting_point(start, problem.n).tolist())
        if problem.n == 2:
            self._window = pictures.plane_window(problem, self._start)
            self._typed_start.write([self._start])
        self._typed_start.layout.display = None if problem.n == 2 else "none"
        self._draw()
        self._panels.children = self._planar if problem.n == 2 else (self._residuals, self._scan)

    def _dragged(self, name: str, point: Vector, settled: bool) -> None:
        def move() -> None:
            self._start = tuple(map(float, point))
            # The scan is 150 runs, so it waits until the start is let go.
            self._settled_start = self._start if settled else self._settled_start
            self._typed_start.write([point])
            self._draw()

        self._attempt(move)

    def _draw(self) -> None:
        problem, omega, lam = self._example.value, self._omega.value, self._lam.value
        schemes = tuple(scheme for scheme, box in self._shown.items() if box.value)
        runs = pictures.run_schemes(problem, schemes, omega, lam, self._start)
        if problem.n == 2:
            handle = Handle("start", self._start, nonnegative=True)
            self._plane.show(pictures.plane_picture(problem, self._window, runs), [handle])
        mark_safe(self._omega, 2 / lam if is_symmetric(problem._floats.M) else 0)
        self._residuals.show(pictures.residual_picture(problem, runs))
        self._scan.show(pictures.scan_picture(problem, schemes, lam, self._settled_start, omega))
        messages = {run.scheme: run.message for run in runs}
        for scheme, outcome in self._outcomes.items():
            outcome.show(Paragraph((messages.get(scheme, ""),), "note"))
