"""A float run: a table of its iterations, its outcome, and what the theory promised."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..floats import Array
from ..interior.damped import DampedRun
from ..interior.full_newton import FullNewtonRun
from ..interior.horizontal import joined
from ..interior.limit import PathLimit
from ..interior.path import CentralPath
from ..iterates import IterativeRun
from ..iterative.modulus import FiniteModulusRun, ModulusRun
from ..iterative.projection import ProjectionRun
from ..iterative.relaxation import RelaxationRun
from ..iterative.separable import DualRun
from ..iterative.splitting import SplittingRun
from ..pivoting.float_lemke import FloatLemkeRun
from ..problem import numbered
from ..result import FloatResult
from . import guarantees
from .dispatch import Style, describe
from .document import Block, Name, Part, Table, equations, grid, math, outcome, paragraph, vector
from .problems import solution, title
from .rounding import short, tidy

_MOST_COLUMNS = 6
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


def _table(
    run: IterativeRun, style: Style, *columns: tuple[Part, Any], names: Sequence[str] | None = None
) -> list[Block]:
    """k, the iterate if it is narrow enough, and `columns`, which end with the last iteration."""
    width = run.iterates.shape[1]
    shown = () if width > _MOST_COLUMNS else run.problem.z_names[:width] if names is None else names

    def row(i: int) -> list[Part]:
        back = run.iterations + 1 - run.kept[i]
        extras = [short(values[-back]) if back <= len(values) else () for _, values in columns]
        return [run.kept[i], *(run.iterates[i].tolist() if shown else ()), *extras]

    head = [math("k"), *map(Name, shown), *(label for label, _ in columns)]
    return [*(title(run.problem) if run.problem else ()), folded(head, len(run.kept), row, style)]


def _plain(run: IterativeRun, style: Style) -> list[Block]:
    return [*_table(run, style, ("residual", run.residuals)), *answer(run)]


describe.register(IterativeRun, _plain)


@describe.register
def _(run: FloatLemkeRun, style: Style) -> list[Block]:
    pivots = run.pivots
    table = folded(
        ["pivot", "enters", "leaves"], len(pivots), lambda k: [k + 1, *map(Name, pivots[k])], style
    )
    return [*title(run.problem), *[table] * bool(pivots), *answer(run)]


@describe.register
def _(run: RelaxationRun, style: Style) -> list[Block]:
    return _plain(run, style) + guarantees.scheme_conditions(run)


@describe.register
def _(run: ModulusRun, style: Style) -> list[Block]:
    return _plain(run, style) + guarantees.modulus_rate(run)


@describe.register
def _(run: FiniteModulusRun, style: Style) -> list[Block]:
    return [*title(run.problem), *guarantees.signs_proved(run), *answer(run)]


@describe.register
def _(run: SplittingRun, style: Style) -> list[Block]:
    return _plain(run, style) + guarantees.splitting_regularity(run)


@describe.register
def _(run: DualRun, style: Style) -> list[Block]:
    table = _table(run, style, ("residual", run.residuals), names=())
    x, multipliers = run._parts(tidy(run)[0])
    return table + answer(run, x=x, multipliers=multipliers)


@describe.register
def _(run: ProjectionRun, style: Style) -> list[Block]:
    columns = ("set", np.add(run.chosen, 1)), ("largest distance", run.residuals)
    table = _table(run, style, *columns, names=numbered("x", len(run.x)))
    return table + answer(run, x=np.where(abs(run.x) > 1e-15 * abs(run.x).max(), run.x, 0))


@describe.register
def _(run: DampedRun, style: Style) -> list[Block]:
    t_z, t_w = run.step_lengths.T
    columns = (
        (math("σ"), run.sigmas),
        ("step in z", t_z),
        ("step in w", t_w),
        ("gap", run.gaps),
        ("residual", run.residuals),
    )
    if len(run.free):
        x, free = joined(tidy(run)[0], len(run.x))
        return _table(run, style, *columns, names=()) + answer(run, x=x, z=free)
    return _table(run, style, *columns) + answer(run)


@describe.register
def _(run: FullNewtonRun, style: Style) -> list[Block]:
    columns = (
        (math("µ"), run.mus),
        (math("δ"), run.deltas),
        ("gap", run.gaps),
        ("residual", run.residuals),
    )
    return _table(run, style, *columns) + answer(run) + guarantees.full_newton_bound(run)


@describe.register
def _(limit: PathLimit, style: Style) -> list[Block]:
    return [
        *title(limit.problem),
        outcome(limit.message, limit.success),
        *guarantees.partition(limit),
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
