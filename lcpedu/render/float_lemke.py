"""A run of Lemke's method in floats."""

from ..pivoting.float_lemke import FloatLemkeRun
from .dispatch import Style, describe
from .document import Block, Name
from .iterates import answer, folded
from .problem import title


@describe.register
def _(run: FloatLemkeRun, style: Style) -> list[Block]:
    pivots = run.pivots
    table = folded(
        ["pivot", "enters", "leaves"], len(pivots), lambda k: [k + 1, *map(Name, pivots[k])], style
    )
    return [*title(run.problem), *[table] * bool(pivots), *answer(run)]
