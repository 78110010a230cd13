"""A block on its slope with the cone of friction, and discs in their box with their energy."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..core.result import exact_z
from ..models.contact import GRAVITY, TIME_STEP, Block, Discs
from . import palette
from .chart import Curve, chart
from .frame import Frame, Window
from .geometry import arc
from .marks import Arrows, Key, Label, Line, Mark, Picture, Polygon
from .signs import cursor

_CONE = Polygon((), "orange", 0.3, "orange")
_GROUND = Polygon((), palette.FAINT, 0.5, palette.MUTED)
_SLOPE = Frame(Window(-4.6, 4.6, -3.2, 3.2), (575, 400), axes=False)
_KEYS = [
    Key("what friction allows", _CONE),
    Key("weight", Line((), palette.INK)),
    Key("the slope's force", Line((), "blue")),
]


def block_picture(block: Block) -> Picture:
    """The block sticks if the vertical lies within the cone."""
    theta = math.radians(block.angle)
    down, up = (
        np.array([math.cos(theta), -math.sin(theta)]),
        np.array([math.sin(theta), math.cos(theta)]),
    )
    foot = down * min(block.distance - 1.6, 3.2)
    p, f, b, _ = (float(x / TIME_STEP) / GRAVITY * 1.8 for x in exact_z(block.solve()) or ())
    edges = [
        (up + side * block.friction * down) / math.hypot(1, block.friction) for side in (-1, 1)
    ]
    body = [foot + x * down + y * up for x, y in ((-0.6, 0), (0.6, 0), (0.6, 0.7), (-0.6, 0.7))]
    marks: list[Mark] = [
        _GROUND._replace(rings=[[-20 * down, 20 * down, 20 * (down - up), -20 * (down + up)]]),
        Polygon([body], palette.FEASIBLE, edge=palette.INK, edge_width=2),
        _CONE._replace(rings=[[foot, *(foot + 2.2 * edge for edge in edges)]]),
        Arrows([(foot, foot - (0, 1.8))], palette.INK, 3.5),
        Arrows([(foot, foot + p * up + (f - b) * down)], "blue", 4),
        Label(
            (-4.3, -2.8),
            f"tan θ = {math.tan(theta):.3f},  µ = {block.friction:g}",
            size=17,
            align="left",
        ),
    ]
    return Picture(
        _SLOPE,
        "A block on a slope, with its weight, the slope's force and the cone of friction.",
        (),
        marks,
        _KEYS,
    )


def disc_pictures(states: Sequence[Discs]) -> Callable[[int], list[Picture]]:
    """After k time steps."""
    first, energies = states[0], [state.energy for state in states]
    top = max(first.centres[:, 1].max() + 0.8, first.width * 0.6)
    half = max(first.width / 2 + 0.2, 0.4 * top)
    window = Window(first.width / 2 - half, first.width / 2 + half, -0.15, top)
    frame = Frame(window, (340, round(340 * (top + 0.15) / window.width)), axes=False)
    box = Picture(
        frame,
        "Discs in a box.",
        [Line([(0, top), (0, 0), (first.width, 0), (first.width, top)], palette.MUTED, 4)],
    )
    curve = Curve("", energies, Line((), palette.ITERATE), [state.time for state in states])
    graph = chart(
        [curve],
        Window(0, states[-1].time or 1, 0, 1.1 * energies[0]),
        "seconds",
        "energy",
        size=(400, 380),
    )

    def at(k: int) -> list[Picture]:
        marks: list[Mark] = []
        for i, (centre, angle) in enumerate(zip(states[k].centres, states[k].angles)):
            rim = centre + first.radius * np.array([math.cos(angle), math.sin(angle)])
            marks += [
                Polygon(
                    [centre + arc(0, 2 * math.pi, first.radius, 49)],
                    palette.series(i),
                    0.35,
                    palette.series(i),
                    2,
                ),
                Line([centre, rim], palette.INK, 2),
            ]
        return [box.showing(*marks), graph.showing(cursor([(states[k].time, energies[k])], 12))]

    return at
