"""Methods side by side."""

from ..methods.compare import Comparison, Trial
from .dispatch import Style, describe
from .document import Block, Cell, Table, cell
from .problem import title
from .rounding import short


@describe.register
def _(comparison: Comparison, style: Style) -> list[Block]:
    words = ("method", "status", "iterations", "milliseconds", "error", "hypothesis that fails")
    head = [cell(word, side) for word, side in zip(words, "llrrrl")]  # type: ignore[arg-type]
    rows = [
        [each.marked("compact") for each in _trial(name, trial)]
        for name, trial in comparison.items()
    ]
    return [*title(comparison.problem), Table([head, *rows], headed=True)]


def _trial(name: str, trial: Trial) -> list[Cell]:
    result, why = trial.result, cell(trial.unmet, "l")
    if result is None or trial.seconds is None:
        return [cell(name, "l"), cell("not run", "l"), cell(), cell(), cell(), why]
    status = cell(result.status.replace("_", " "), "l", "chosen" if result.success else "leaving")
    error = () if trial.error is None else short(trial.error, 1)
    return [
        cell(name, "l"),
        status,
        cell(result.iterations),
        cell(short(1e3 * trial.seconds, 2)),
        cell(error),
        why,
    ]
