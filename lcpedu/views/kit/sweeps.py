"""A view of one long run: ω starts it again, and a stepper and a slider move through it."""

import bisect
from collections.abc import Callable, Sequence

import ipywidgets as w

from ...core.iterates import IterativeRun
from ...pictures.marks import Picture
from ...render.document import Block
from .controls import explained, slider
from .explorer import Explorer
from .stepper import Stepper

Pictures = Callable[[int], Sequence[Picture]]


def sweeping(
    omega: float,
    solve: Callable[[float], IterativeRun],
    pictures: Callable[[IterativeRun], Pictures],
    text: Callable[[IterativeRun, int], Sequence[Block]],
) -> w.Widget:
    """`pictures` and `text` go by the row of the run's iterates."""
    dial, stepper = slider("ω", omega, 0.05, 1.95, 0.05), Stepper(noun="sweeps", pause=120)
    dial.continuous_update = False
    scrubber = explained(w.IntSlider(readout=False), "Sweeps")
    view = Explorer([stepper, scrubber, dial], glides=True)
    run: IterativeRun
    drawn: Pictures

    def load(new: IterativeRun) -> None:
        nonlocal run, drawn
        run, drawn = new, pictures(new)
        stepper.reset(run.iterations, min(stepper.value, run.iterations))
        scrubber.max = run.iterations
        show(stepper.value)

    def show(sweep: int) -> None:
        row = bisect.bisect_right(run.kept, sweep) - 1
        view._display(drawn(row), *text(run, row))
        stepper.value = scrubber.value = sweep

    def start() -> None:
        chosen = dial.value
        view._busy.run(lambda: solve(chosen), load)

    load(solve(omega))
    view._watch(start, dial)
    view._watch(lambda: show(stepper.value), stepper)
    view._watch(lambda: show(scrubber.value), scrubber)
    view._offer(lambda: run.problem, lambda: {"method": "sor"})
    return view
