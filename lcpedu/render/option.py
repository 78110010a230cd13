"""An American put, and its price."""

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
        paragraph("Exercise pays at or below {}.", short(edge, 4))
        if edge
        else paragraph("With no interest to earn, early exercise never pays.")
    )
    return [
        outcome(f"{when}, the put is worth {price:.3f}. {advice}.", result.success),
        where,
        note("{}", result.message),
    ]
