from typing import Any

from ..core.problem import LCP, require_drawable
from ..iterative.splitting import splitting as solve
from ..pictures.chart import SWEEPS_SHOWN
from ..pictures.splitting import splitting_pictures
from ..pictures.writers.matplotlib import Figure, figure


def splitting(problem: LCP, B: Any = "lower", **options: Any) -> Figure:
    """The residual by iteration; for n = 2, also the iterates. Options as for the method."""
    run = solve(require_drawable(problem), B, **{"max_iterations": SWEEPS_SHOWN} | options)
    return figure(splitting_pictures(run))
