from typing import Any

from ..core import entries
from ..core.problem import LCP
from ..pictures.potential import LimitStudy
from ..pictures.writers.matplotlib import Figure, figure


def potential(problem: LCP, *, mu: Any = 1) -> Figure:
    """The contours of the potential at µ, the central path, its limit and Lemke's vertex."""
    return figure([LimitStudy.of(problem).picture(entries.positive(mu, "mu (µ)"))])
