"""A problem as one would type it, for an editor or an answer file."""

import contextlib
from collections.abc import Iterator
from typing import Any

from ..core.exact import Matrix
from ..core.problem import LCP, exact_data
from ..formats.source import Source
from ..models.game import Game, is_in_losses, is_named, payoffs_of
from ..models.program import Program
from .dispatch import Style, describe
from .problem import WIDEST
from .program import statement
from .writers import text


def typed(problem: Any) -> str:
    """The shortest form that reads back as the same problem, with no doubt. Any other model gives its LCP."""
    # The readers are slow to load, and most pages read nothing.
    from ..formats.reader import read
    from ..formats.saved import to_json

    if not isinstance(problem, LCP | Program | Game):
        problem = problem.to_lcp()
    for form in _forms(problem):
        with contextlib.suppress(ValueError):
            if (found := read(Source(), form)).problem == problem and not found.doubts:
                return form
    return to_json(problem)


def _rows(A: Matrix) -> str:
    return "[" + "; ".join(" ".join(map(str, row)) for row in A) + "]"


def _forms(problem: LCP | Program | Game) -> Iterator[str]:
    if isinstance(problem, Game):
        if not (is_named(problem) or is_in_losses(problem)):
            yield f"A = {_rows(payoffs_of(problem)[0])}\nB = {_rows(payoffs_of(problem)[1])}"
    elif isinstance(problem, Program):
        yield "\n".join(
            " ".join(line.split()) for line in text.write([statement(problem)]).split("\n")
        )
    elif problem.n <= WIDEST:
        M, q = exact_data(problem)
        yield f"M = {_rows(M)}\nq = {_rows(tuple((x,) for x in q))}"
        lines = text.write(describe(problem, Style())).split("\n")[bool(problem.title) :]
        yield "\n".join(" ".join(line.split()) for line in lines)
