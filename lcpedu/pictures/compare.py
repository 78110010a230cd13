"""The time that each method takes."""

from ..methods.compare import Comparison
from . import palette
from .frame import Frame, Window
from .marks import Label, Mark, Picture, Polygon


def comparison_picture(comparison: Comparison) -> Picture:
    window, marks = Window(0.01, 1e5, len(comparison) - 0.4, -0.6), list[Mark]()
    for i, trial in enumerate(comparison.values()):
        if trial.result is not None and trial.seconds:
            end, solved = max(1e3 * trial.seconds, window.left), trial.result.success
            bar = Window(window.left, end, i - 0.4, i + 0.4).corners
            color = palette.SOLUTION if solved else palette.FAILURE
            marks.append(Polygon([bar], color))
            marks.append(Label((end, i), trial.result.status, color, (8, 0), align="left"))
    names = tuple((float(i), name) for i, name in enumerate(comparison))
    frame = Frame(window, (560, 400), (170, 24, 46, 10), "milliseconds", log="x", y_ticks=names)
    return Picture(frame, "The time that each method takes.", marks)
