from collections.abc import Sequence
from typing import Any

from ..pictures.projection import projection_pictures, projection_runs, projection_window
from ..pictures.writers.matplotlib import Figure, figure


def projection(sets: Sequence[Any], start: Any) -> Figure:
    """Successive projection on half-planes and discs, by both rules."""
    runs = projection_runs(sets, start)
    return figure(projection_pictures(runs, projection_window(runs)))
