from typing import Any

from ..core import entries
from ..models.obstacle import Obstacle
from ..pictures.obstacle import obstacle_pictures, obstacle_run
from ..pictures.writers.matplotlib import Figure, figure


def obstacle(model: Obstacle, *, sweeps: int = 1000, omega: Any = None) -> Figure:
    """The membrane and where it touches, after at most `sweeps` sweeps from a flat start."""
    run = obstacle_run(entries.instance(model, "The model", Obstacle), omega, sweeps)
    return figure(obstacle_pictures(model, run)(-1))
