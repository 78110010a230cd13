from typing import Any

from ..core import entries
from ..core.problem import LCP
from ..pictures.central_path import PathStudy
from ..pictures.writers.matplotlib import Figure, figure


def central_path(problem: LCP, *, mu: Any = None) -> Figure:
    """The path against µ and the progress of both methods; for n = 2, also in the plane."""
    at = None if mu is None else entries.positive(mu, "mu (µ)")
    return figure(PathStudy.of(problem).pictures(at))
