"""A convex fit, sweep by sweep."""

import ipywidgets as w

from ..core import entries
from ..iterative.sor import sor
from ..models.regression import ConvexRegression
from ..pictures.regression import regression_pictures
from ..pivoting.lemke import lemke
from ..render.document import paragraph
from ..textbook.catalogue import example_model
from .kit.sweeps import sweeping


def regression(model: ConvexRegression | None = None) -> w.Widget:
    """Watch SOR crawl towards the convex fit that Lemke's method finds at once."""
    fit = example_model("convex-regression") if model is None else model
    problem = entries.instance(fit, "The model", ConvexRegression).to_lcp()
    exact = lemke(problem, exact=False)
    return sweeping(
        1.5,
        lambda omega: sor(problem, omega=omega, max_iterations=5000),
        lambda run: regression_pictures(fit, exact, run),
        lambda run, row: [paragraph("Lemke: {}", exact.message), paragraph("SOR: {}", run.message)],
    )
