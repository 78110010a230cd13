from collections.abc import Callable, Sequence

from ..core import entries
from ..pictures.marks import Picture
from ..pictures.writers.matplotlib import Figure, figure


def after(pictures: Callable[[int], Sequence[Picture]], step: int | None, last: int) -> Figure:
    """The figure after so many steps, or else after the last."""
    return figure(pictures(last if step is None else min(entries.whole(step, "step"), last)))
