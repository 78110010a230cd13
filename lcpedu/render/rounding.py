"""Floats with no more digits than a reader wants."""

import numpy as np

from ..floats import Array


def short(x: float, figures: int = 3) -> float:
    return float(f"{x:.{figures}g}")


def tidy(x: Array) -> list[float]:
    """Six figures of the largest entry, so that rounding dust prints as 0."""
    size = abs(x).max(initial=0)
    if not 0 < size < np.inf:
        return x.tolist()
    return [round(a, 5 - int(np.floor(np.log10(size)))) for a in x.tolist()]
