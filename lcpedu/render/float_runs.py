"""A float run: its outcome, and a table of its iterations."""

from collections.abc import Callable, Sequence

import numpy as np

from ..floats import Array
from ..interior.damped import DampedRun
from ..interior.full_newton import FullNewtonRun
from ..interior.path import CentralPath
from ..iterates import IterativeRun
from ..result import FloatResult
from .dispatch import Style, describe
from .document import Block, Name, Part, Table, grid, math, note, outcome, paragraph, vector
from .problems import solution, title

_MOST_COLUMNS = 6
_MOST_ENTRIES = 50


def short(x: float, figures: int = 3) -> float:
    return float(f"{x:.{figures}g}")


def tidy(x: Array) -> list[float]:
    """Six figures of the largest entry, so that rounding dust prints as 0."""
    size = abs(x).max()
    if not 0 < size < np.inf:
        return x.tolist()
    return [round(a, 5 - int(np.floor(np.log10(size)))) for a in x.tolist()]


def folded(
    head: Sequence[Part], count: int, row: Callable[[int], Sequence[Part]], style: Style
) -> Table:
    """A table of `count` rows, without its middle if it is long."""
    first, last = (7, 3) if style.brief else (40, 10)
    if count <= first + last + 2:
        return grid(head, map(row, range(count)))
    gap = [math("…")] * len(head)
    return grid(head, [*map(row, range(first)), gap, *map(row, range(count - last, count))])


def answer(run: FloatResult) -> list[Block]:
    blocks: list[Block] = [outcome(run.message, run.success)]
    if run.problem.n > _MOST_ENTRIES:
        return blocks
    if run.success:
        both = tidy(np.concatenate([run.z, run.w]))
        blocks.append(solution(run.problem, both[: run.problem.n], both[run.problem.n :]))
    if run.certificate is not None:
        v = vector(run.certificate.tolist())
        blocks.append(paragraph("The certificate $v = {}$ has $vᵀM ≤ 0$ and $vᵀq < 0$.", v))
    return blocks


def iteration_table(
    run: IterativeRun, style: Style, columns: Sequence[tuple[Part, Sequence[float]]]
) -> Table:
    """k, the iterate if it is narrow enough, and `columns`, which end with the last iteration."""
    names = run.problem.z_names if run.problem.n <= _MOST_COLUMNS else ()

    def row(i: int) -> list[Part]:
        back = run.iterations + 1 - run.kept[i]
        extras = [short(values[-back]) if back <= len(values) else () for _, values in columns]
        return [run.kept[i], *(run.iterates[i].tolist() if names else ()), *extras]

    head = [math("k"), *map(Name, names), *(label for label, _ in columns)]
    return folded(head, len(run.kept), row, style)


def _report(run: IterativeRun, style: Style, *columns: tuple[Part, Array]) -> list[Block]:
    table = iteration_table(run, style, [(label, values.tolist()) for label, values in columns])
    return [*title(run.problem), table, *answer(run)]


@describe.register
def _(run: IterativeRun, style: Style) -> list[Block]:
    return _report(run, style, ("residual", run.residuals))


@describe.register
def _(run: DampedRun, style: Style) -> list[Block]:
    t_z, t_w = run.step_lengths.T
    steps = (math("σ"), run.sigmas), ("step in z", t_z), ("step in w", t_w)
    return _report(run, style, *steps, ("gap", run.gaps), ("residual", run.residuals))


@describe.register
def _(run: FullNewtonRun, style: Style) -> list[Block]:
    centre = (math("µ"), run.mus), (math("δ"), run.deltas)
    return [
        *_report(run, style, *centre, ("gap", run.gaps), ("residual", run.residuals)),
        note("$θ = {}$, $τ = {}$; centering steps: {}.", run.theta, run.tau, run.centering_steps),
    ]


@describe.register
def _(path: CentralPath, style: Style) -> list[Block]:
    problem = path.problem
    blocks = title(problem)
    if len(path.mu) and problem.n <= _MOST_COLUMNS:
        values = np.column_stack([path.mu, path.z, path.w])
        head: list[Part] = [math("µ"), *map(Name, problem.z_names + problem.w_names)]
        blocks.append(folded(head, len(values), lambda i: values[i].tolist(), style))
    return [*blocks, outcome(path.message, path.success)]
