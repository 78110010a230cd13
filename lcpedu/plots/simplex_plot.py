from ..models.program import Program
from ..models.simplex import simplex as method
from ..pictures.simplex import simplex_pictures
from ..pictures.writers.matplotlib import Figure
from .stepping import after


def simplex(model: Program, *, rule: str = "largest", step: int | None = None) -> Figure:
    """The walk of the simplex method, after `step` pivots or at its end."""
    run = method(model, rule=rule)
    return after(simplex_pictures(run), step, run.iterations)
