"""A result's answer alone, to stand above its steps."""

from typing import Any

from ..core.problem import exact_data
from ..core.result import ExactResult, FloatResult, exact_z
from ..pivoting.principal import PrincipalRun
from ..pivoting.run import LemkeRun
from .document import Block, Paragraph, explained, names, outcome, say
from .rounding import tidy

_MOST_LISTED = 12


def answer_in_brief(result: Any) -> list[Block]:
    """Nothing for a comparison or an enumeration, whose one table is its answer."""
    if isinstance(result, LemkeRun | PrincipalRun) and (exact := exact_z(result)):
        z, w = exact, exact_data(result.problem).w(exact)
    elif isinstance(result, FloatResult) and result.success:
        z, w = (x.tolist() for x in tidy(result))
    elif isinstance(result, FloatResult | LemkeRun) or (
        isinstance(result, ExactResult) and not hasattr(result, "pieces")
    ):
        return [outcome(result.message, result.success)]
    else:
        return []
    if len(z) > _MOST_LISTED:
        return [outcome(result.message, True)]
    problem = result.problem
    words = say(
        "Solved: ${} = {}$, with ${} = {}$.",
        names(problem.z_names),
        explained(z),
        names(problem.w_names),
        explained(w),
    )
    return [Paragraph(words, "good")]
