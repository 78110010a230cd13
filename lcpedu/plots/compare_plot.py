from ..core.problem import LCP
from ..methods.compare import compare as run_all
from ..pictures.compare import comparison_picture
from ..pictures.writers.matplotlib import Figure, figure


def compare(problem: LCP, *, force: bool = False) -> Figure:
    """The time that each method takes."""
    return figure([comparison_picture(run_all(problem, force=force))])
