from typing import Any

from ..core import entries
from ..iterative.sor import sor
from ..models.regression import ConvexRegression
from ..pictures.regression import regression_pictures
from ..pictures.writers.matplotlib import Figure, figure
from ..pivoting.lemke import lemke


def regression(model: ConvexRegression, *, omega: Any = 1.5, sweeps: int = 5000) -> Figure:
    """The data, the fit that Lemke's method finds, and how far SOR has got."""
    problem = entries.instance(model, "The model", ConvexRegression).to_lcp()
    run = sor(problem, omega=omega, max_iterations=sweeps)
    return figure(regression_pictures(model, lemke(problem, exact=False), run)(-1))
