"""Marks that mean the same in every picture."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import palette
from .frame import Frame, Window
from .geometry import broken, chord, unit
from .marks import TEXT, Arrows, Box, Dots, Key, Label, Line, Mark, Tips

METHODS = {
    "jacobi": Key("Jacobi", Line((), "orange", marker="square")),
    "forward": Key("SOR", Line((), "blue", marker="circle")),
    "symmetric": Key("symmetric SOR", Line((), "purple", marker="up")),
    "damped": Key("damped", Line((), "vermilion", marker="diamond")),
    "full_newton": Key("full Newton", Line((), "blue", marker="circle")),
}
ITERATES = Line((), palette.ITERATE, marker="circle")


def look_of(method: str) -> Line:
    sample = METHODS[method].sample
    assert isinstance(sample, Line)
    return sample


def star(points: Any) -> Dots:
    """A solution."""
    return Dots(points, palette.SOLUTION, 26, "star")


def cursor(points: Any, size: float = 15) -> Dots:
    """The point that a slider or a stepper picks."""
    return Dots(points, palette.CURSOR, size, edge=palette.INK, edge_width=size / 7, glides=True)


def ring(point: Any, color: str = palette.PIVOT_PATH) -> Dots:
    """Where a path has got to."""
    return Dots(point, palette.NONE, 26, edge=color, edge_width=3.4, glides=True)


def rule(frame: Frame, x: float) -> Line:
    """Where a slider or a stepper stands."""
    return Line([(x, y) for y in frame.window[2:]], width=2, glides=True)


def cross(window: Window) -> Line:
    """The two axes through the origin."""
    across, up = [(x, 0) for x in window[:2]], [(0, y) for y in window[2:]]
    return Line(broken([across, up]), palette.MUTED, 1.1)


def notice(frame: Frame, words: str) -> Label:
    """Why there is nothing to see."""
    middle = frame.points(np.divide(frame.area, 2))[0]
    return Label(middle, textwrap.fill(words, 34), palette.MUTED, size=TEXT, box=Box())


def boundary(window: Window, row: Any, constant: float, words: str, at: float) -> list[Mark]:
    """The line constant + row·x = 0, labelled the fraction `at` of the way along."""
    ends = chord(window, row, constant)
    if not len(ends):
        return []
    ends, inset = ends[np.argsort(np.hypot(*ends.T))], 0.11 * window.width
    where = ends[0] + at * (ends[1] - ends[0])
    where = where.clip(window.corners[0] + (inset, inset / 3), window.corners[2] - inset / 1.5)
    return [Line(ends, palette.MUTED, 1.8), Label(where, words, palette.MUTED, box=Box())]


def directions(at: Any, vectors: Sequence[Any], color: str, length: float) -> Arrows:
    """Arrows of one length, where only their directions matter."""
    start = np.array(at, float)
    return Arrows([(start, start + length * unit(v)) for v in vectors if any(v)], color, 3.5)


def gradient_keys(better: str) -> list[Key]:
    return [
        Key(better, Line((), palette.IMPROVING, 4)),
        Key("active gradients", Line((), palette.NORMAL, 4)),
    ]


def numbered(points: Any, what: str, counts: Sequence[int] | None = None) -> Tips:
    """Tips such as "sweep 3: (1.5, 2)" on iterates in the plane."""
    counts = range(len(points)) if counts is None else counts[: len(points)]
    return Tips(points, (f"{what} ", ": (", ", ", ")"), np.column_stack([counts, points]))
