"""Jacobi, SOR and symmetric SOR, with ω and λ on sliders."""

from typing import Any

import ipywidgets as w

from ..core.exact import Vector
from ..core.hypotheses import is_symmetric
from ..core.problem import LCP, float_data, require_drawable
from ..iterative.fixed_point import starting_point
from ..iterative.relaxation import parameters
from ..pictures import sor as pictures
from ..pictures.problem import window_from
from ..pictures.signs import METHODS
from ..render.document import note
from ..textbook.catalogue import example
from .kit.canvas import Canvas, Handle
from .kit.controls import checkbox, example_chooser, mark_safe, omega_slider, slider
from .kit.layout import Readout, beside, row
from .kit.numbers import Numbers
from .kit.view import View


def sor(problem: LCP | None = None, *, omega: Any = 1, lam: Any = 1, start: Any = None) -> w.Widget:
    """Move ω, λ and the start, and watch three schemes converge or fail."""
    problem = example("murty-2x2") if problem is None else require_drawable(problem)
    return _SorView(problem, *parameters(omega, lam), start)


class _SorView(View):
    def __init__(self, problem: LCP, omega: float, lam: float, start: Any) -> None:
        super().__init__()
        self._example = example_chooser(problem)
        self._omega = omega_slider(omega)
        self._lam = slider("λ", lam, 0.05, 1, 0.05, narrow=True)
        self._typed_start = Numbers("Start", "the start", [[0, 0]])
        self._shown = {s: checkbox(METHODS[s].words, True) for s in pictures.SCHEMES}
        self._canvas, self._outcomes = (
            Canvas(self._dragged),
            Readout("lcp-tight", "lcp-under", lines=4),
        )
        self._arrange(
            row(self._example, self._omega, self._lam),
            row(self._typed_start, *self._shown.values(), self._error),
            beside(self._canvas, self._outcomes),
        )
        self._load(start)
        self._offer(lambda: self._example.value, lambda: {"method": "sor"})
        self._watch(lambda: self._load(None), self._example)
        self._watch(self._draw, self._omega, self._lam, *self._shown.values())
        self._watch(lambda: self._load(self._typed_start.read()), self._typed_start)

    def _load(self, start: Any) -> None:
        problem = self._example.value
        self._start = self._settled_start = tuple(starting_point(start, problem.n).tolist())
        if problem.n == 2:
            self._window = window_from(problem, self._start)
            self._typed_start.write([self._start])
        self._typed_start.layout.display = None if problem.n == 2 else "none"
        self._draw()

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
        charts = [
            pictures.residual_picture(problem, runs),
            pictures.scan_picture(problem, schemes, lam, self._settled_start, omega),
        ]
        if problem.n == 2:
            plane = pictures.plane_picture(problem, self._window, runs)
            self._canvas.show([plane, *charts], [Handle("start", self._start, nonnegative=True)])
        else:
            self._canvas.show(charts)
        self._outcomes.show(
            *(note("{}: {}", METHODS[run.scheme].words, run.message) for run in runs)
        )
        mark_safe(self._omega, 2 / lam if is_symmetric(float_data(problem).M) else 0)
