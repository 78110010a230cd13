from typing import Any

from ..core import entries
from ..core.problem import LCP
from ..pictures.parametric import pictures_at
from ..pictures.writers.matplotlib import Figure, figure
from ..pivoting.parametric import parametric as method


def parametric(problem: LCP, direction: Any, *, t: Any = 0) -> Figure:
    """The solution for q + t·direction against t, with one t marked."""
    return figure(pictures_at(method(problem, direction))(entries.number(t, "t")))
