"""A put's value above its payoff, and the boundary below which it is exercised."""

from collections.abc import Callable

import numpy as np

from ..models.option import PutResult
from . import palette
from .chart import Curve, chart
from .frame import Window
from .marks import Key, Line, Picture, Polygon
from .signs import cursor

_VALUE = Line((), palette.ITERATE, 3.5)
_EXERCISE = Polygon((), palette.CONTACT, 0.2)


def put_pictures(result: PutResult) -> Callable[[float, int], list[Picture]]:
    """At a spot, after a number of time steps back from expiry."""
    strike, times = result.model.strike, result.times
    low, high = (
        min(0.5 * strike, 0.9 * result.model.spot),
        max(1.5 * strike, 1.1 * result.model.spot),
    )
    payoff = Curve(
        "payoff", [strike - low, 0, 0], Line((), palette.INK, 2, "dashed"), [low, strike, high]
    )
    values = chart(
        [payoff], Window(low, high, -0.01 * strike, strike - low), "spot", "value", size=(480, 380)
    )
    values = values._replace(
        legend=[*values.legend, Key("the put", _VALUE), Key("exercise", _EXERCISE)]
    )
    edge = Curve("exercise boundary", result.boundary, Line((), palette.CONTACT, 3), times)
    regions = chart(
        [edge],
        Window(-0.03 * times[-1], 1.03 * times[-1], low, high),
        "years left",
        "spot",
        size=(480, 380),
    )
    below = _EXERCISE._replace(rings=[[(0, 0), *zip(times, result.boundary), (times[-1], 0)]])
    regions = regions._replace(backdrop=[below, *regions.backdrop])

    def at(spot: float, step: int) -> list[Picture]:
        ends = [(s, result.price_at(s, step)) for s in (low, high)]
        inside = (low < result.spots) & (result.spots < high)
        curve = np.vstack(
            [ends[0], np.column_stack([result.spots, result.values[step]])[inside], ends[1]]
        )
        stopped = _EXERCISE._replace(
            rings=[Window(0, result.boundary[step], -strike, strike).corners]
        )
        here = cursor([(spot, result.price_at(spot, step))], 13)
        return [
            values.showing(stopped, _VALUE.through(curve), here),
            regions.showing(cursor([(times[step], spot)], 13)),
        ]

    return at
