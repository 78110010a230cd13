"""The iterations that the thesis prints, beside our own and the bound."""

from ..textbook.thesis import ThesisTable
from .chart import BOUND, Curve, chart
from .frame import Window
from .marks import Line, Picture

_PRINTED = Line((), "orange", 0, marker="square", size=15)
_COMPUTED = Line((), "blue", 0, marker="circle", size=8)


def thesis_picture(table: ThesisTable) -> Picture:
    rows = [row for row in table if row.computed]
    sizes = [row.n for row in rows]
    curves = [
        Curve("printed", [row.printed for row in table], _PRINTED, [row.n for row in table]),
        Curve("computed", [row.computed for row in rows], _COMPUTED, sizes),
        Curve("bound", [row.bound for row in rows], BOUND, sizes),
    ]
    return chart(curves, Window(2, 300, 20, 1e5), "n", "iterations", log="xy", size=(480, 400))
