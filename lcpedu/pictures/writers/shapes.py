"""The outlines, in pixels, that both writers give to markers, arrows and words."""

import unicodedata

import numpy as np

from ...core.floats import Array
from ..frame import Frame
from ..marks import Arrows

# Lengths of ink and of gap, in widths of the line.
DASHES = {"dashed": (3.6, 2.0), "dotted": (1.0, 1.6)}

_STAR = np.linspace(0, 2 * np.pi, 10, endpoint=False)
_ARM = np.array([(1, 1), (6, 1), (6, -1)]) / 12
# For a marker of size 1, with y downwards.
MARKERS = {
    "square": np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * 0.46,
    "diamond": np.array([(0, -1), (1, 0), (0, 1), (-1, 0)]) * 0.66,
    "up": np.array([(0, -1.1), (1, 0.75), (-1, 0.75)]) * 0.6,
    "down": np.array([(0, 1.1), (-1, -0.75), (1, -0.75)]) * 0.6,
    "star": np.column_stack([np.sin(_STAR), -np.cos(_STAR)]) * np.tile([[0.52], [0.22]], (5, 1)),
    "plus": np.vstack([_ARM @ np.linalg.matrix_power([[0, -1], [1, 0]], k) for k in range(4)]),
}


def arrow_outlines(frame: Frame, arrows: Arrows) -> list[Array]:
    outlines = []
    for tail, tip in frame.pixels(arrows.pairs).reshape(-1, 2, 2):
        if (length := float(np.hypot(*(tip - tail)))) > 1:
            along = (tip - tail) / length
            across = arrows.width * np.array([-along[1], along[0]])
            neck = tip - along * min(4.5 * arrows.width, length)
            spine = np.array([tail, neck, neck, tip, neck, neck, tail])
            outlines.append(spine + np.outer([0.5, 0.5, 2, 0, -2, -0.5, -0.5], across))
    return outlines


def text_width(words: str, size: float) -> float:
    """An estimate that errs on the wide side, for the common sans-serif fonts."""

    def ems(c: str) -> float:
        if unicodedata.east_asian_width(c) in "WF":
            return 1
        if c in " iljtfr.,;:()'-*" or unicodedata.category(c) == "No":
            return 0.38
        return 0.84 if c in "mwMW✓✗" else 0.7 if c.isupper() else 0.59

    return size * max(sum(map(ems, line)) for line in words.split("\n"))
