"""Points of the central path."""

import numpy as np

from ..interior.central_path import CentralPath
from .dispatch import Style, describe
from .document import Block, Name, Part, math, outcome
from .iterates import MOST_COLUMNS, folded
from .problem import title


@describe.register
def _(path: CentralPath, style: Style) -> list[Block]:
    problem = path.problem
    blocks = title(problem)
    if len(path.mu) and problem.n <= MOST_COLUMNS:
        values = np.column_stack([path.mu, path.z, path.w])
        head: list[Part] = [math("µ"), *map(Name, problem.z_names + problem.w_names)]
        blocks.append(folded(head, len(values), lambda i: values[i].tolist(), style))
    return [*blocks, outcome(path.message, path.success)]
