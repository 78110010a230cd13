"""A convex fit, a membrane and successive projection, sweep by sweep."""

from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as w

from ..core.exact import Vector
from ..core.iterates import IterativeRun
from ..iterative.projection import RULES, Ball, HalfSpace
from ..iterative.sor import sor
from ..models.obstacle import Obstacle
from ..models.regression import ConvexRegression
from ..pivoting.lemke import lemke
from ..plots import shape_pictures as pictures
from ..render.document import paragraph
from ..textbook.catalogue import example_model
from .canvas import Handle
from .controls import Numbers, explained, slider
from .explorer import Explorer
from .stepper import Stepper


def _sweeping(
    solve: Callable[[float], IterativeRun],
    omega: float,
    draw: Callable[[Explorer, IterativeRun, int], None],
) -> w.Widget:
    """A view of one long run: ω starts it again, and a stepper and a slider move through it."""
    dial, stepper = slider("ω", omega, 0.05, 1.95, 0.05), Stepper(noun="sweeps", pause=120)
    dial.continuous_update = False
    scrubber = explained(w.IntSlider(readout=False), "Sweeps")
    w.link((stepper, "value"), (scrubber, "value"))
    view = Explorer([stepper, scrubber, dial])
    runs: list[IterativeRun] = []

    def load(run: IterativeRun) -> None:
        runs[:] = [run]
        stepper.reset(run.iterations, min(stepper.value, run.iterations))
        scrubber.max = run.iterations
        show()

    def show() -> None:
        for run in runs:
            draw(view, run, max(i for i, k in enumerate(run.kept) if k <= stepper.value))

    def start() -> None:
        chosen = dial.value
        view._busy.run(lambda: solve(chosen), load)

    with view._quietly():
        load(solve(omega))
    view._watch(start, dial)
    view._watch(show, stepper)
    return view


def regression(model: ConvexRegression | None = None) -> w.Widget:
    """Watch SOR crawl towards the convex fit that Lemke's method finds at once."""
    fit = (
        example_model("convex-regression")
        if model is None
        else pictures.require(model, ConvexRegression)
    )
    problem = fit.to_lcp()
    exact = lemke(problem, exact=False)

    def draw(view: Explorer, run: IterativeRun, row: int) -> None:
        text = paragraph("Lemke: {}", exact.message), paragraph("SOR: {}", run.message)
        view._display(pictures.regression_pictures(fit, exact, run, row), *text)

    return _sweeping(lambda omega: sor(problem, omega=omega, max_iterations=5000), 1.5, draw)


def obstacle(model: Obstacle | None = None) -> w.Widget:
    """Let a membrane settle on an obstacle, and watch the contact appear."""
    membrane = Obstacle() if model is None else pictures.require(model, Obstacle)

    def draw(view: Explorer, run: IterativeRun, row: int) -> None:
        touching = int((run.iterates[row] == 0).sum())
        text = paragraph(
            "{} of {} points touch. In the end: {}", touching, run.problem.n, run.message
        )
        view._display(pictures.obstacle_pictures(membrane, run, row), text)

    omega = min(1.95, int(20 * membrane.best_omega - 1) / 20)
    return _sweeping(lambda omega: pictures.obstacle_run(membrane, omega, 1000), omega, draw)


def projection(sets: Sequence[Any] | None = None, start: Any = (-3, 4)) -> w.Widget:
    """Drag the start, and compare the two rules for choosing the next set."""
    chosen = [Ball([0, 0], 2), HalfSpace([0, -1], -1), Ball([3, 1], 2)] if sets is None else sets
    runs = pictures.projection_runs(chosen, start)
    window, fields = (
        pictures.projection_window(runs),
        Numbers("Start", "the start", [runs[0].iterates[0].tolist()]),
    )
    view = Explorer([fields], lines=2.5)

    def draw(point: Vector, refit: bool = False) -> None:
        nonlocal window
        runs = pictures.projection_runs(chosen, point)
        window = pictures.projection_window(runs) if refit else window
        text = (
            paragraph("{}: {}", rule.capitalize(), run.message) for rule, run in zip(RULES, runs)
        )
        view._display(
            pictures.projection_pictures(runs, window), *text, handle=Handle("start", point)
        )
        fields.write([point])

    view._on_drag = draw
    view._follow(lambda: draw(fields.read_vector(), refit=True), *fields.fields)
    return view
