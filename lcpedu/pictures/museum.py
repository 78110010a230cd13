"""The museum: Lemke's path, and the corridors and loops that it never visits."""

import math
from collections.abc import Callable, Iterator

from ..core import spelling
from ..pivoting.dictionary import Dictionary, names_of, tableau_of
from ..render.museum import corridor_name, room_order
from ..theory.museum import Corridor, Museum
from . import palette
from .frame import Frame, Window
from .marks import TEXT, Box, Dots, Label, Line, Mark, Picture

_WIDTH, _ROW, _HEADING = 620, 50, 34
_MOST_ROWS = 60
_Place = tuple[float, float]


def museum_picture(found: Museum) -> Callable[[Dictionary | None], Picture]:
    """The plan, with a pointer under the room that is given."""
    plan, height = _plan(found)
    frame = Frame(Window(0, _WIDTH, height, 0), (_WIDTH, round(height)), axes=False, rigid=True)
    walks = list(zip(found.corridors, plan))
    marks = [mark for i, walk in enumerate(walks) for mark in _corridor(*walk, lemkes=not i)]
    picture = Picture(frame, "; ".join(map(corridor_name, found.corridors)), marks)
    under = {
        id(station): (x, y + 23)
        for corridor, places in walks
        for station, (x, y) in zip(_stations(corridor), places)
    }
    return lambda room: picture.showing(
        Dots(under.get(id(room), ()), palette.ENTERING, 17, "up", glides=True)
    )


def _name(room: Dictionary) -> str:
    return " ".join(spelling.name(names_of(room)[v]) for v in room_order(room))


def _stations(corridor: Corridor) -> list[Dictionary | str]:
    first, last = ([end] * (end in ("entrance", "ray")) for end in corridor.ends or ("", ""))
    return [*first, *corridor.rooms, *last]


def _plan(found: Museum) -> tuple[list[list[_Place]], float]:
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
    return plan, top + 4


def _corridor(corridor: Corridor, places: list[_Place], lemkes: bool) -> Iterator[Mark]:
    color = palette.PIVOT_PATH if lemkes else palette.MUTED
    heading = (8, places[0][1] - 0.4 * _ROW - 14)
    yield Label(heading, corridor_name(corridor), color, size=TEXT, align="left", bold=True)
    yield Line(places if corridor.ends else [*places, places[0]], color, 4 if lemkes else 2.6)
    for station, place in zip(_stations(corridor), places):
        if isinstance(station, str):
            yield Label(place, station, color, size=TEXT, box=Box())
        elif tableau_of(station).artificial in tableau_of(station).basic:
            yield Label(place, _name(station), box=Box(edge=color))
        else:
            yield Label(place, _name(station), bold=True, box=Box(palette.HOLDS, color, 3))
