"""The limit of the central path, and the partition."""

from ..core.result import exact_z
from ..interior.potential import PathLimit
from .dispatch import Style, describe
from .document import Block, Phrase, joined, math, outcome, paragraph, vector
from .problem import title
from .rounding import tidy


@describe.register
def _(limit: PathLimit, style: Style) -> list[Block]:
    return [
        *title(limit.problem),
        outcome(limit.message, limit.success),
        *partition(limit),
    ]


def partition(limit: PathLimit) -> list[Block]:
    if (z := exact_z(limit.vertex)) is None:
        return []

    def members(part: tuple[int, ...]) -> Phrase:
        return ("{", *joined((i + 1 for i in part), ", "), "}") if part else math("∅")

    return [
        paragraph("$B = {}$, $N = {}$ and $E = {}$.", *map(members, (limit.B, limit.N, limit.E))),
        *[paragraph("The analytic centre is $z = {}$.", vector(tidy(limit)[0].tolist()))]
        * limit.success,
        paragraph("Lemke's method stops at the vertex $z = {}$.", vector(z)),
    ]
