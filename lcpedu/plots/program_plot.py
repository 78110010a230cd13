from ..models.program import Program, require_program
from ..pictures.program import program_pictures
from ..pictures.writers.matplotlib import Figure
from .stepping import after


def program(model: Program, *, step: int | None = None) -> Figure:
    """A program in two variables, after `step` pivots of Lemke's method or at their end."""
    result = require_program(model, 2).solve()
    return after(program_pictures(result), step, result.iterations)
