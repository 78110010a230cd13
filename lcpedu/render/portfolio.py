"""A portfolio, and what to hold."""

from ..models.portfolio import Portfolio
from ..models.solving import ProgramResult
from .dispatch import Style, describe
from .document import Block, Name, Section, outcome, paragraph, say, series
from .problem import title
from .program import conversion, statement
from .rounding import short


@describe.register
def _(model: Portfolio, style: Style) -> list[Block]:
    question = paragraph("The least variance for the expected return {}:", model._target)
    return [
        Section([*title(model), question, statement(model.program)]),
        *conversion(model.program),
    ]


def portfolio_readout(result: ProgramResult) -> Block:
    if result._x is None:
        return outcome(result.message, False)
    shares = [say("{} {}", Name(name), x) for name, x in zip(result.model.variables, result._x)]
    shares.append(say("cash {}", 1 - sum(result._x)))
    variance = result.model._value(result._x)
    risk = short(float(variance) ** 0.5)
    return paragraph(
        "Hold {}. The variance is {}, so the risk is {}.", series(shares), variance, risk
    )
