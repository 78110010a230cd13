from typing import Any

from ..core import entries
from ..models.duality import Dual
from ..models.program import Program
from ..pictures.duality import duality_pictures
from ..pictures.writers.matplotlib import Figure, figure


def duality(model: Program, *, constraint: int = 0, u: Any = None) -> Figure:
    """The dual function of one inequality; for one variable, also the Lagrangian at `u`."""
    dual = Dual.of(model, constraint)
    return figure(duality_pictures(dual)(dual.best if u is None else entries.number(u, "u")))
