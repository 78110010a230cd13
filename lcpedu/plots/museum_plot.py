from typing import Any

from ..core.problem import LCP
from ..pictures.museum import museum_picture
from ..pictures.writers.matplotlib import Figure, figure
from ..theory.museum import museum as explore


def museum(problem: LCP, *, covering: Any = None) -> Figure:
    """Every feasible almost-complementary dictionary, named by its basic variables."""
    return figure([museum_picture(explore(problem, covering=covering))(None)])
