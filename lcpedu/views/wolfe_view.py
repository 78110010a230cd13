"""Wolfe's method, dictionary by dictionary beside its walk."""

import ipywidgets as w

from .. import render
from ..models.program import Program, objective_of, require_program
from ..models.wolfe import wolfe as method
from ..textbook.catalogue import example_model
from .simplex_view import DictionariesView


def wolfe(model: Program | None = None, *, notation: str = "dictionary") -> w.Widget:
    """Step through Wolfe's method; for two variables, over the feasible region beside Lemke's path."""
    return DictionariesView(
        example_model("friedman-exercise-4") if model is None else require_program(model),
        lambda m: any(map(any, objective_of(m).Q)) and bool(m.convexity),
        lambda m: method(m, max_pivots=5000),
        lambda: "wolfe",
        render.style(notation, None),
    )
