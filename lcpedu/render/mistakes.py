"""A mistake in a student's work."""

from ..tutor.mistakes import Mistake
from .dispatch import Style, describe
from .document import Block, outcome


@describe.register
def _(mistake: Mistake, style: Style) -> list[Block]:
    return [outcome(mistake.message, False)]
