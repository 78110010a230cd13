"""The inclusions between classes of matrices, with one matrix placed among them."""

import numpy as np

from ..render.classes import SIGNS, class_label
from ..theory.classes import Classification
from . import palette
from .frame import Frame, Window
from .geometry import broken
from .marks import Box, Label, Line, Mark, Picture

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
_FRAME = Frame(Window(-0.15, 6.75, -0.95, 4.4), (660, 420), axes=False, rigid=True)
_EDGES = [
    np.add([_PLACES[inner], _PLACES[outer]], [(0, 0.16), (0, -0.16)])
    for inner, outers in INCLUSIONS.items()
    for outer in outers
]
_BACKDROP: list[Mark] = [
    Line(broken(_EDGES), palette.MUTED, 1.6),
    Label(
        (3.3, -0.7),
        "A line leads up to a larger class. Bold frames mark M's smallest.",
        palette.MUTED,
    ),
]
_FILLS = {True: palette.HOLDS, False: palette.PAPER, None: palette.UNDECIDED}


def classes_picture(found: Classification) -> Picture:
    implied = {outer for name in _PLACES if found[name] for outer in INCLUSIONS.get(name, ())}

    def node(name: str) -> Label:
        holds = found[name].holds
        edge = f"{palette.SOLUTION}-deep" if holds else palette.FAINT
        box = Box(_FILLS[holds], edge, 4 if holds and name not in implied else 1.3)
        color = palette.MUTED if holds is False else palette.INK
        return Label(_PLACES[name], f"{SIGNS[holds]} {class_label(found, name)}", color, box=box)

    return Picture(_FRAME, repr(found)[1:-1], _BACKDROP, [node(name) for name in _PLACES])
