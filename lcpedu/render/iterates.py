"""A float run: a table of its iterations, its outcome, and what the theory promised."""

from collections.abc import Callable, Sequence
from typing import Any

from ..core.floats import Array
from ..core.iterates import IterativeRun
from ..core.result import FloatResult
from .dispatch import Style, describe
from .document import Block, Name, Part, Table, equations, grid, math, outcome, paragraph, vector
from .problem import solution, title
from .rounding import short, tidy, tidy_row

MOST_COLUMNS = 6
_MOST_ENTRIES = 50


def folded(
    head: Sequence[Part], count: int, row: Callable[[int], Sequence[Part]], style: Style
) -> Table:
    """A table of `count` rows, without its middle if it is long."""
    first, last = (5, 2) if style.brief else (40, 10)
    if count <= first + last + 2:
        return grid(head, map(row, range(count)), compact=True)
    gap = [math("…")] * len(head)
    return grid(
        head, [*map(row, range(first)), gap, *map(row, range(count - last, count))], compact=True
    )


def answer(run: FloatResult, **parts: Array) -> list[Block]:
    """The outcome; for a solved run also `parts`, or without them z and w."""
    blocks: list[Block] = [outcome(run.message, run.success)]
    if len(run.z) > _MOST_ENTRIES:
        return blocks
    if run.success and parts:
        blocks.append(
            equations(
                *((name, math("="), vector(x.tolist())) for name, x in parts.items() if len(x))
            )
        )
    elif run.success:
        z, w = tidy(run)
        blocks.append(solution(run.problem, z.tolist(), w.tolist()))
    if run.certificate is not None:
        v = vector(run.certificate.tolist())
        blocks.append(paragraph("The certificate $v = {}$ has $vᵀM ≤ 0$ and $vᵀq < 0$.", v))
    return blocks


def iteration_table(
    run: IterativeRun, style: Style, *columns: tuple[Part, Any], names: Sequence[str] | None = None
) -> list[Block]:
    """k, the iterate if it is narrow enough, and `columns`, which end with the last iteration."""
    width = run.iterates.shape[1]
    shown = () if width > MOST_COLUMNS else run.problem.z_names[:width] if names is None else names

    def row(i: int) -> list[Part]:
        back = run.iterations + 1 - run.kept[i]
        extras = [short(values[-back]) if back <= len(values) else () for _, values in columns]
        return [run.kept[i], *(tidy_row(run.iterates, i).tolist() if shown else ()), *extras]

    head = [math("k"), *map(Name, shown), *(label for label, _ in columns)]
    return [*(title(run.problem) if run.problem else ()), folded(head, len(run.kept), row, style)]


def residuals_and_answer(run: IterativeRun, style: Style) -> list[Block]:
    return [*iteration_table(run, style, ("residual", run.residuals)), *answer(run)]


describe.register(IterativeRun, residuals_and_answer)
