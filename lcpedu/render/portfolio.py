"""A portfolio, and what to hold."""

from ..models.portfolio import Portfolio, stocks_of
from ..models.program import objective_of
from ..models.solving import ProgramResult, findings_of
from .dispatch import Style, describe
from .document import Block, Name, Section, outcome, paragraph, say, series
from .problem import title
from .program import conversion, statement
from .rounding import short


@describe.register
def _(model: Portfolio, style: Style) -> list[Block]:
    question = paragraph("The least variance for the expected return {}:", stocks_of(model).target)
    return [
        Section([*title(model), question, statement(model.program)]),
        *conversion(model.program),
    ]


def portfolio_readout(result: ProgramResult) -> Block:
    weights = findings_of(result).x
    if weights is None:
        return outcome(result.message, False)
    shares = [say("{} {}", Name(name), x) for name, x in zip(result.model.variables, weights)]
    shares.append(say("cash {}", 1 - sum(weights)))
    variance = objective_of(result.model).at(weights)
    risk = short(float(variance) ** 0.5)
    return paragraph(
        "Hold {}. The variance is {}, so the risk is {}.", series(shares), variance, risk
    )
