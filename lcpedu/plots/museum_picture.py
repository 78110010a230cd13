"""The museum: Lemke's path, and the corridors and loops that it never visits."""

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core import spelling
from ..core.problem import LCP
from ..pivoting.dictionary import Dictionary
from ..render.museum import corridor_name, room_order
from ..theory import museum as theory
from . import marks, style
from .picture import Picture, figure, layer

_WIDTH, _ROW, _HEADING = 620, 50, 34
_MOST_ROWS = 60
_Place = tuple[float, float]


def museum(problem: LCP, *, covering: Any = None) -> Figure:
    """Every feasible almost-complementary dictionary, named by its basic variables."""
    return figure([museum_picture(theory.museum(problem, covering=covering))])


def _name(room: Dictionary) -> str:
    return " ".join(spelling.name(room._names[v]) for v in room_order(room))


def _plan(found: theory.Museum) -> tuple[list[list[_Place]], float]:
    """Where each room and each open end stands, in pixels from the top left; and the height."""
    widest = max(len(_name(room)) for corridor in found.corridors for room in corridor.rooms)
    across = max(2, _WIDTH // max(9 * widest + 34, 100))
    plan, top = [], 0.0
    for corridor in found.corridors:
        count = len(_stations(corridor))
        # A loop goes out along one row and comes back along the next.
        per_row = across if corridor.ends else min(across, math.ceil(count / 2))
        places = []
        for k in range(count):
            row, column = divmod(k, per_row)
            column = per_row - 1 - column if row % 2 else column
            places.append(((column + 0.5) * _WIDTH / across, top + _HEADING + (row + 0.4) * _ROW))
        plan.append(places)
        top += _HEADING + _ROW * math.ceil(count / per_row)
    if top > _MOST_ROWS * _ROW:
        raise ValueError("The museum has too many rooms to draw; lcpedu.museum lists them.")
    return plan, top


def _stations(corridor: theory.Corridor) -> list[Dictionary | str]:
    first, last = ([end] * (end in ("entrance", "ray")) for end in corridor.ends or ("", ""))
    return [*first, *corridor.rooms, *last]


def museum_picture(found: theory.Museum, here: Dictionary | None = None) -> Picture:
    plan, height = _plan(found)
    ring = [
        place
        for corridor, places in zip(found.corridors, plan)
        for station, place in zip(_stations(corridor), places)
        if station is here
    ]
    return Picture(
        [layer(_rooms, found, plan, height), layer(_visitor, ring)],
        "; ".join(map(corridor_name, found.corridors)),
        (_WIDTH, round(height)),
        (0, 0, 0, 0),
    )


def _rooms(ax: Axes, found: theory.Museum, plan: list[list[_Place]], height: float) -> None:
    marks.bare(ax, marks.Window(0, _WIDTH, height, 0))
    for i, (corridor, places) in enumerate(zip(found.corridors, plan)):
        color = style.MUTED if i else style.PIVOT_PATH
        heading = (8, places[0][1] - 0.4 * _ROW - 14)
        marks.label(ax, heading, corridor_name(corridor), ha="left", color=color, weight="bold")
        marks.line(
            ax, places if corridor.ends else [*places, places[0]], color=color, lw=3 - bool(i)
        )
        for station, place in zip(_stations(corridor), places):
            if isinstance(station, str):
                marks.label(
                    ax,
                    place,
                    station,
                    color=color,
                    style="italic",
                    bbox={"fc": "white", "ec": "none"},
                )
            else:
                solved = station._tableau.artificial not in station._tableau.basic
                box = {
                    "boxstyle": "round,pad=0.3",
                    "fc": style.SHADES[2 * solved],
                    "ec": color,
                    "lw": 1 + solved,
                }
                marks.label(ax, place, _name(station), bbox=box, size=style.SMALL)


def _visitor(ax: Axes, places: list[_Place]) -> None:
    marks.dots(ax, [(x, y + 21) for x, y in places], style.ENTERING, 13, marker="^")
