"""The obstacle problem."""

from ..core.problem import float_data
from ..models.obstacle import Obstacle
from .dispatch import Style, describe
from .document import Block, paragraph
from .problem import title


@describe.register
def _(model: Obstacle, style: Style) -> list[Block]:
    problem = model.to_lcp()
    sentence = (
        "At each of {} points, the clearance $z$ or the push $w$ is zero. $M$ has {} nonzeros."
    )
    return [*title(model), paragraph(sentence, problem.n, float_data(problem).M.nnz)]
