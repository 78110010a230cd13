"""The signs that the finite modulus method proved."""

from ..iterative.finite_modulus import FiniteModulusRun
from .dispatch import Style, describe
from .document import Block, Name, grid, math
from .iterates import answer
from .problem import title


@describe.register
def _(run: FiniteModulusRun, style: Style) -> list[Block]:
    return [*title(run.problem), *signs_proved(run), *answer(run)]


def signs_proved(run: FiniteModulusRun) -> list[Block]:
    rows = [(math("{} > 0", Name(name)), took, bound) for name, took, bound in run.signs[:30]]
    return [grid(["proved", "iterations", "at most"], rows, "lrr")] if rows else []
