"""A membrane, sweep by sweep."""

import ipywidgets as w

from ..core import entries
from ..core.iterates import IterativeRun
from ..models.obstacle import Obstacle
from ..pictures.obstacle import obstacle_pictures, obstacle_run
from ..render.document import Block, note, paragraph
from .kit.sweeps import sweeping


def obstacle(model: Obstacle | None = None) -> w.Widget:
    """Let a membrane settle on an obstacle, and watch the contact appear."""
    membrane = Obstacle() if model is None else entries.instance(model, "The model", Obstacle)

    def contact(run: IterativeRun, row: int) -> list[Block]:
        touching = int((run.iterates[row] == 0).sum())
        words = "At this sweep, {} of {} points touch."
        return [paragraph(words, touching, run.problem.n), note("{}", run.message)]

    return sweeping(
        min(1.95, int(20 * membrane.best_omega - 1) / 20),
        lambda omega: obstacle_run(membrane, omega, 1000),
        lambda run: obstacle_pictures(membrane, run),
        contact,
    )
