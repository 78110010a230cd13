"""The nearest point of a polytope."""

from ..models.nearest_point import (
    NearestPoint,
    NearestPointResult,
    point_of,
    vertices_of,
    weights_of,
)
from .dispatch import Style, describe
from .document import Block, Section, grid, outcome, paragraph, series, vector
from .problem import title
from .program import conversion, statement


@describe.register
def _(model: NearestPoint, style: Style) -> list[Block]:
    question = paragraph(
        "Blend {} with weights $λ$ that sum to 1, as near to {} as possible. "
        "The last weight is what the others leave:",
        series(map(vector, vertices_of(model))),
        vector(point_of(model)),
    )
    return [
        Section([*title(model), question, statement(model.program)]),
        *conversion(model.program),
    ]


@describe.register
def _(result: NearestPointResult, style: Style) -> list[Block]:
    rows = zip(map(vector, vertices_of(result.model)), weights_of(result))
    return [outcome(result.message, True), grid(["vertex", "weight"], rows, "lr")]
