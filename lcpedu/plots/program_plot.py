from ..core import entries
from ..models.program import Program, require_program
from ..pictures.program import program_pictures
from ..pictures.writers.matplotlib import Figure, figure


def program(model: Program, *, step: int | None = None) -> Figure:
    """A program in two variables, after `step` pivots of Lemke's method or at their end."""
    result = require_program(model, 2).solve()
    k = result.iterations if step is None else min(entries.whole(step, "step"), result.iterations)
    return figure(program_pictures(result)(k))
