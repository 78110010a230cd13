"""An exercise, and its worked solution."""

from ..models.game import Game
from ..models.program import Program
from ..textbook.exercises import Exercise
from . import program
from .dispatch import Style, describe
from .document import Block, Paragraph, Section
from .game import payoff_table


@describe.register
def _(exercise: Exercise, style: Style) -> list[Block]:
    problem = exercise.problem
    if isinstance(problem, Program | Game):
        table = (
            program.statement(problem) if isinstance(problem, Program) else payoff_table(problem)
        )
        return [Paragraph((exercise.task,)), table]
    return [Paragraph((exercise.task,)), *describe(problem, style)]


def worked(exercise: Exercise, style: Style) -> list[Block]:
    problem, steps = exercise.problem, describe(exercise.run, style)
    if isinstance(problem, Program):
        return [*program.conversion(problem), *steps, Section(program.answer(problem.solve()))]
    return steps
