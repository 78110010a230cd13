"""A horizontal LCP."""

from collections.abc import Sequence

from ..core import exact
from ..core.problem import numbered
from ..interior.horizontal import HorizontalLCP
from .dispatch import Style, describe
from .document import Block, Name, Part, equations, linear, math, paragraph
from .problem import title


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
