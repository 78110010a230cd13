"""A horizontal LCP."""

from collections.abc import Sequence

from ..core import exact
from ..core.problem import numbered
from ..interior.horizontal import HorizontalLCP, blocks_of
from .dispatch import Style, describe
from .document import Block, Name, Part, equations, linear, math, paragraph
from .problem import title


@describe.register
def _(problem: HorizontalLCP, style: Style) -> list[Block]:
    M, q, G, h = blocks_of(problem)
    x, z = numbered("x", problem.n), numbered("z", len(h))
    columns = exact.transpose(G) or [()] * problem.n
    rows: list[Sequence[Part]] = [
        (Name(f"y{i + 1}"), math("="), linear([(qi, ()), *zip(row + column, map(Name, x + z))]))
        for i, (qi, row, column) in enumerate(zip(q, M, columns))
    ]
    rows += [(hi, math("="), linear(zip(row, map(Name, x)))) for row, hi in zip(G, h)]
    return [
        *title(problem),
        equations(*rows),
        paragraph("Find $x, y ≥ 0$ with $xᵀy = 0$; $z$ is free."),
    ]
