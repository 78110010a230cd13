"""An American put, and its price."""

from math import ceil, log10

from ..models.option import AmericanPut, PutResult
from .dispatch import Style, describe
from .document import Block, note, outcome, paragraph
from .problem import title
from .rounding import short


@describe.register
def _(model: AmericanPut, style: Style) -> list[Block]:
    words = "An American put with spot {}, strike {}, rate {}, volatility {} and maturity {}."
    numbers = model.spot, model.strike, model.rate, model.volatility, model.maturity
    return [*title(model), paragraph(words, *numbers)]


@describe.register
def _(result: PutResult, style: Style) -> list[Block]:
    return [
        *describe(result.model, style),
        *put_readout(result, result.model.spot, result.model.steps),
    ]


def put_readout(result: PutResult, spot: float, step: int) -> list[Block]:
    price, edge = result.price_at(spot, step), float(result.boundary[step])
    advice = "Exercise it" if spot <= edge else "Hold it" if step else "It lapses"
    years = "1 year" if result.times[step] == 1 else f"{result.times[step]:.3g} years"
    when = f"With {years} left, at the spot {spot:g}"
    where = (
        paragraph("On this grid, exercise pays at or below {}.", short(edge, 4))
        if edge
        else paragraph("With no interest to earn, early exercise never pays.")
    )
    # The usual grid is good to about 1/4000 of the strike.
    places = max(0, ceil(log10(4000 / result.model.strike)))
    return [
        outcome(f"{when}, the put is worth about {price:.{places}f}. {advice}.", result.success),
        where,
        note("{}", result.message),
    ]
