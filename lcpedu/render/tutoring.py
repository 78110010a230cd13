"""Practice, feedback and exercises."""

from ..models.game import Game
from ..models.program import Program
from ..textbook.exercises import Exercise
from ..tutor.mistakes import Mistake
from ..tutor.practice import Feedback, Practice
from . import programs
from .dispatch import Style, describe
from .document import Block, Paragraph, Section, outcome
from .games import payoff_table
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


@describe.register
def _(mistake: Mistake, style: Style) -> list[Block]:
    return [outcome(mistake.message, False)]


@describe.register
def _(exercise: Exercise, style: Style) -> list[Block]:
    problem = exercise.problem
    if isinstance(problem, Program | Game):
        table = (
            programs.statement(problem) if isinstance(problem, Program) else payoff_table(problem)
        )
        return [Paragraph((exercise.task,)), table]
    return [Paragraph((exercise.task,)), *describe(problem, style)]


def worked(exercise: Exercise, style: Style) -> list[Block]:
    problem, steps = exercise.problem, describe(exercise.run, style)
    if isinstance(problem, Program):
        return [*programs.conversion(problem), *steps, Section(programs.answer(problem.solve()))]
    return steps
