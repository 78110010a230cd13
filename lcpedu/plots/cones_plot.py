from typing import Any

from ..core.problem import LCP, require_plane
from ..pictures.cones import cones_picture, reach
from ..pictures.writers.matplotlib import Figure, figure
from ..pivoting.lemke import lemke


def cones(problem: LCP, *, covering: Any = None) -> Figure:
    """The four cones, the number of solutions in each part of the plane, q and Lemke's path."""
    run = lemke(require_plane(problem, "the picture of the cones"), covering=covering)
    return figure([cones_picture(run, reach(run))])
