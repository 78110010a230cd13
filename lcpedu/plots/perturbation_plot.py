from typing import Any

from ..core import entries
from ..models.dual_sor import dual_sor
from ..models.perturbation import perturbed
from ..models.program import LinearProgram
from ..pictures.perturbation import PerturbationStudy
from ..pictures.writers.matplotlib import Figure, figure


def perturbation(program: LinearProgram, *, epsilon: Any = 1) -> Figure:
    """The optimum of the ε-perturbed program against ε, and the ε below which it stays put."""
    epsilon = entries.positive(epsilon, "epsilon (ε)")
    run = dual_sor(perturbed(program, epsilon))
    return figure(PerturbationStudy.of(program).pictures(epsilon, run.x))
