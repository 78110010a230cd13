"""A market and its equilibrium."""

from ..core.problem import numbered
from ..core.result import exact_certificate, exact_z
from ..models.market import Market, MarketResult, economy_of, parts_of
from ..models.standard_form import Constraint
from .dispatch import Style, describe
from .document import Block, Name, Section, equations, heading, linear, math, note, outcome, vector
from .matrices import lcp_blocks
from .problem import farkas_check, title
from .program import relation


@describe.register
def _(market: Market, style: Style) -> list[Block]:
    economy = economy_of(market)
    n, m, k = economy.sizes
    x, p = numbered("x", n), [Name(name) for name in numbered("p", k)]
    made = [linear(zip(row, map(Name, x))) for row in economy.B]
    wanted = [linear([(d, ()), *zip(row, p)]) for row, d in zip(economy.D, economy.d)]
    limits = [relation(x, Constraint(row, "≥", b)) for row, b in zip(economy.A, economy.b)]
    supply = equations(
        ("suppliers minimize", linear(zip(economy.c, map(Name, x)))),
        *((() if i else "within", limit) for i, limit in enumerate(limits)),
        *(
            (() if i else "and meet the demand", math("{} ≥ {}", *pair))
            for i, pair in enumerate(zip(made, wanted))
        ),
    )
    conditions = equations(
        (math("y"), math("= c − Aᵀv − Bᵀp ≥ 0,"), math(" x ≥ 0,"), math(" xᵀy = 0")),
        (math("u"), math("= Ax − b ≥ 0,"), math(" v ≥ 0,"), math(" vᵀu = 0")),
        (math("δ"), math("= Bx − Dp − d ≥ 0,"), math(" p ≥ 0,"), math(" pᵀδ = 0")),
    )
    prices = note("The multipliers of the demand constraints are the prices $p$ themselves.")
    return [
        Section([*title(market), supply]),
        Section([heading("The suppliers' KKT conditions"), conditions, prices]),
        Section([heading("As an LCP, $w = q + Mz$"), lcp_blocks(market.to_lcp(), [n, n + m])]),
    ]


@describe.register
def _(result: MarketResult, style: Style) -> list[Block]:
    blocks: list[Block] = [outcome(result.message, result.success)]
    if exact_z(result):
        parts = parts_of(result)
        labels = {"x": "activities", "p": "prices", "r": "demand", "v": "shadow prices"}
        rows = (
            (label, math(f" {key} ="), vector(parts[key]))
            for key, label in labels.items()
            if parts[key]
        )
        blocks.append(equations(*rows))
    return blocks + (farkas_check(result.problem, v) if (v := exact_certificate(result)) else [])
