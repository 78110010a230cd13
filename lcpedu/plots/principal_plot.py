from ..core.problem import LCP
from ..pictures.principal import principal_pictures
from ..pictures.writers.matplotlib import Figure
from ..pivoting.principal import principal_pivoting as method
from .stepping import after


def principal_pivoting(
    problem: LCP, *, rule: str = "least-index", step: int | None = None
) -> Figure:
    """The walk from cone to cone if n = 2, over the cube of bases if n = 3, and otherwise charts."""
    run = method(problem, rule=rule)
    return after(principal_pictures(run), step, len(run.pivots))
