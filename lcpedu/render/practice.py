"""The dictionary that a student is working on, and the feedback."""

from ..tutor.practice import Feedback, Practice
from .dispatch import Style, describe
from .document import Block, outcome
from .notations import NOTATIONS, Sheet


def board(practice: Practice, style: Style, clickable: bool = False) -> Block:
    sheet = Sheet(practice._now, practice._names, bool(style.epsilon), practice._step, clickable)
    return NOTATIONS[style.notation](sheet)


@describe.register
def _(practice: Practice, style: Style) -> list[Block]:
    return [board(practice, style)]


@describe.register
def _(feedback: Feedback, style: Style) -> list[Block]:
    return [outcome(feedback.message, feedback.correct)]
