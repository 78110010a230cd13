from ..models.program import Program
from ..models.wolfe import wolfe as method
from ..pictures.simplex import simplex_pictures
from ..pictures.writers.matplotlib import Figure
from .stepping import after


def wolfe(model: Program, *, step: int | None = None) -> Figure:
    """The walk of Wolfe's method, after `step` pivots or at its end."""
    run = method(model)
    return after(simplex_pictures(run), step, run.iterations)
