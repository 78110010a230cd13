from typing import Any

from ..core import entries
from ..core.problem import LCP, require_drawable
from ..interior.full_newton import full_newton as solve
from ..pictures.full_newton import newton_pictures
from ..pictures.writers.matplotlib import Figure, figure


def full_newton(problem: LCP, *, step: int = 0, **options: Any) -> Figure:
    """δ and the gap beside their bounds; for n = 2, also the steps. Options as for the method."""
    run = solve(require_drawable(problem), **options)
    return figure(newton_pictures(run)(min(entries.whole(step, "step"), len(run.trail) - 1)))
