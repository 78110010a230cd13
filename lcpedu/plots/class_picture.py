"""The inclusions between classes of matrices, with one matrix placed among them."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..render.classes import SIGNS, class_label
from ..theory.classes import Classification, classify
from . import marks, style
from .picture import Picture, figure, layer

# Larger classes stand higher.
_PLACES = {
    "skew-symmetric": (1.6, 0),
    "PD": (3.9, 0),
    "PSD": (1.6, 1),
    "strictly copositive": (3.9, 1),
    "P": (5.5, 1),
    "sufficient": (1.6, 2),
    "copositive-plus": (3.3, 2),
    "Q": (4.6, 2),
    "nondegenerate": (5.9, 2),
    "column sufficient": (0.85, 3),
    "row sufficient": (2.65, 3),
    "copositive": (4.25, 3),
    "P0": (1.6, 4),
    "Z": (5.4, 4),
    "H": (6.2, 4),
}
INCLUSIONS = {
    "skew-symmetric": ["PSD"],
    "PD": ["PSD", "strictly copositive", "P"],
    "PSD": ["sufficient", "copositive-plus"],
    "strictly copositive": ["copositive-plus", "Q"],
    "P": ["sufficient", "Q", "nondegenerate"],
    "sufficient": ["column sufficient", "row sufficient"],
    "copositive-plus": ["copositive"],
    "column sufficient": ["P0"],
    "row sufficient": ["P0"],
}


def classes(M: Any) -> Figure:
    """The diagram of inclusions, with the classes that hold M filled in."""
    return figure([class_picture(classify(M))])


def class_picture(found: Classification) -> Picture:
    verdicts = tuple((name, class_label(found, name), found[name].holds) for name in _PLACES)
    return Picture(
        [layer(_edges), layer(_nodes, verdicts)], repr(found)[1:-1], (660, 420), (0, 0, 0, 0)
    )


def _edges(ax: Axes) -> None:
    marks.bare(ax, marks.Window(-0.15, 6.75, -0.95, 4.4))
    for inner, outers in INCLUSIONS.items():
        for outer in outers:
            ends = np.array([_PLACES[inner], _PLACES[outer]]) + np.array([(0, 0.2), (0, -0.2)])
            marks.line(ax, ends, color=style.MUTED, lw=1.2)
    words = "A line leads up to a larger class. Bold frames mark M's smallest."
    marks.label(ax, (3.3, -0.7), words, color=style.MUTED, size=style.SMALL)


def _nodes(ax: Axes, verdicts: tuple[tuple[str, str, bool | None], ...]) -> None:
    holding = {name for name, _, holds in verdicts if holds}
    implied = {outer for name in holding for outer in INCLUSIONS.get(name, ())}
    for name, label, holds in verdicts:
        smallest = bool(holds) and name not in implied
        box = {
            "boxstyle": "round,pad=0.3",
            "fc": {True: style.SHADES[2], False: "white", None: "#fdf7c3"}[holds],
            "ec": style.SOLUTION_DARK if holds else style.FAINT,
            "lw": 3 if smallest else 1,
        }
        color = style.MUTED if holds is False else style.INK
        marks.label(
            ax, _PLACES[name], f"{SIGNS[holds]} {label}", bbox=box, color=color, size=style.SMALL
        )
