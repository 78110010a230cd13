"""Nearest points, portfolios and markets."""

from collections.abc import Sequence

from .. import exact
from ..interior.horizontal import HorizontalLCP
from ..models.fitting import ConvexRegression, FitResult
from ..models.market import Market, MarketResult
from ..models.nearest_point import NearestPoint, NearestPointResult
from ..models.obstacle import Obstacle
from ..models.portfolio import Portfolio
from ..models.standard_form import Constraint
from ..problem import numbered
from .dispatch import Style, describe
from .document import (
    Block,
    Name,
    Part,
    Section,
    equations,
    grid,
    heading,
    linear,
    math,
    note,
    outcome,
    paragraph,
    series,
    vector,
)
from .matrices import lcp_blocks
from .problems import farkas_check, title
from .programs import conversion, relation, statement


@describe.register
def _(model: NearestPoint, style: Style) -> list[Block]:
    question = paragraph(
        "Blend {} with weights $λ$ that sum to 1, as near to {} as possible. "
        "The last weight is what the others leave:",
        series(map(vector, model._vertices)),
        vector(model._point),
    )
    return [
        Section([*title(model), question, statement(model.program)]),
        *conversion(model.program),
    ]


@describe.register
def _(result: NearestPointResult, style: Style) -> list[Block]:
    rows = zip(map(vector, result.model._vertices), result._weights)
    return [outcome(result.message, True), grid(["vertex", "weight"], rows, "lr")]


@describe.register
def _(model: Portfolio, style: Style) -> list[Block]:
    question = paragraph("The least variance for the expected return {}:", model._target)
    return [
        Section([*title(model), question, statement(model.program)]),
        *conversion(model.program),
    ]


@describe.register
def _(market: Market, style: Style) -> list[Block]:
    n, m, k = market._sizes
    x, p = numbered("x", n), [Name(name) for name in numbered("p", k)]
    made = [linear(zip(row, map(Name, x))) for row in market._B]
    wanted = [linear([(d, ()), *zip(row, p)]) for row, d in zip(market._D, market._d)]
    limits = [relation(x, Constraint(row, "≥", b)) for row, b in zip(market._A, market._b)]
    supply = equations(
        ("suppliers minimize", linear(zip(market._c, map(Name, x)))),
        *(("within", limit) for limit in limits),
        *(("and meet the demand", math("{} ≥ {}", *pair)) for pair in zip(made, wanted)),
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
    if result._z:
        parts = result.model._read(result._z)
        labels = {"x": "activities", "p": "prices", "r": "demand", "v": "shadow prices"}
        rows = (
            (label, math(f" {key} ="), vector(parts[key]))
            for key, label in labels.items()
            if parts[key]
        )
        blocks.append(equations(*rows))
    return blocks + (
        farkas_check(result.problem, result._certificate) if result._certificate else []
    )


@describe.register
def _(model: ConvexRegression, style: Style) -> list[Block]:
    n = len(model._data)
    return [
        *title(model),
        paragraph(
            "Fit {} values $a$ by the nearest $x$ whose second differences $Ax$ are not negative.",
            n,
        ),
        paragraph(
            "The KKT conditions say $x = a + Aᵀz$, which leaves an LCP with $M = AAᵀ$ and $q = Aa$."
        ),
        *([lcp_blocks(model.to_lcp(), [])] if n <= 10 else []),
    ]


@describe.register
def _(result: FitResult, style: Style) -> list[Block]:
    return [
        outcome(result.message, True),
        *[paragraph("$x = {}$", vector(result._x))] * (len(result._x) <= 20),
    ]


@describe.register
def _(model: Obstacle, style: Style) -> list[Block]:
    problem = model.to_lcp()
    sentence = (
        "At each of {} points, the clearance $z$ or the push $w$ is zero. $M$ has {} nonzeros."
    )
    return [*title(model), paragraph(sentence, problem.n, problem._floats.M.nnz)]


@describe.register
def _(problem: HorizontalLCP, style: Style) -> list[Block]:
    x, z = numbered("x", problem.n), numbered("z", len(problem._h))
    columns = exact.transpose(problem._G) or [()] * problem.n
    rows: list[Sequence[Part]] = [
        (Name(f"y{i + 1}"), math("="), linear([(q, ()), *zip(row + column, map(Name, x + z))]))
        for i, (q, row, column) in enumerate(zip(problem._q, problem._M, columns))
    ]
    rows += [
        (h, math("="), linear(zip(row, map(Name, x)))) for row, h in zip(problem._G, problem._h)
    ]
    return [
        *title(problem),
        equations(*rows),
        paragraph("Find $x, y ≥ 0$ with $xᵀy = 0$; $z$ is free."),
    ]
