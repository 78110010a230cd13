from ..core import entries
from ..models.contact import Block, Discs
from ..pictures.contact import block_picture, disc_pictures
from ..pictures.writers.matplotlib import Figure, figure


def block(model: Block) -> Figure:
    """A block on its slope, with the forces on it and the cone of friction."""
    return figure([block_picture(entries.instance(model, "The model", Block))])


def discs(model: Discs, *, steps: int = 50) -> Figure:
    """The discs after so many time steps, and their energy on the way."""
    return figure(disc_pictures(entries.instance(model, "The model", Discs).simulate(steps))(steps))
