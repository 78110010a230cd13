"""The efficient frontier, and the weights along it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ..core import spelling
from ..core.floats import Array
from ..models.portfolio import Portfolio
from ..models.solving import ProgramResult
from . import marks, style
from .picture import CHART_MARGINS, TALL, Picture, arranged, layer

STEPS = 48


def portfolio(model: Portfolio) -> Figure:
    """Return against risk along the frontier, and the weights against the return."""
    frontier = frontier_table(model)
    return arranged(portfolio_pictures(model, frontier, model.solve()))


def frontier_table(model: Any) -> Array:
    """Rows of return, risk and weights."""
    if not isinstance(model, Portfolio):
        raise ValueError(f"The model is {model!r}; expected a Portfolio.")
    return np.array([_row(model, result) for _, result in model._frontier(STEPS)])


def _row(model: Portfolio, result: ProgramResult) -> list[float]:
    x = np.array(result._x, float)
    return [
        x @ np.array(model._returns, float),
        max(x @ np.array(model._S, float) @ x, 0) ** 0.5,
        *x,
    ]


def portfolio_pictures(model: Portfolio, frontier: Array, result: ProgramResult) -> list[Picture]:
    here = _row(model, result)[:2] if result.success else None
    risk = [layer(_frontier, model, frontier), layer(marks.star, [here[::-1]] if here else [])]
    mix = [layer(_weights, model.names, frontier), *([layer(marks.rule, here[0])] if here else [])]
    return [
        Picture(risk, "Expected return against risk.", TALL, CHART_MARGINS),
        Picture(mix, "The weights against the expected return.", TALL, CHART_MARGINS),
    ]


def _frontier(ax: Axes, model: Portfolio, frontier: Array) -> None:
    stocks = np.column_stack(
        [np.diag(np.array(model._S, float)) ** 0.5, np.array(model._returns, float)]
    )
    risk, best = 1.15 * (abs(stocks).max(axis=0) + 1e-12)
    window = marks.Window(0, risk, min(0, 1.15 * stocks[:, 1].min()), best)
    marks.frame(ax, window, "risk (standard deviation)", "expected return")
    marks.line(ax, frontier[:, 1::-1], color=style.INK, lw=3)
    for i, (name, at) in enumerate(zip(model.names, stocks)):
        marks.dots(ax, at, style.series(i), 11)
        marks.label(ax, at, spelling.name(name), (0, -15), color=style.series(i))
    marks.legend(ax, [("efficient frontier", {"color": style.INK, "lw": 3})])


def _weights(ax: Axes, names: Sequence[str], frontier: Array) -> None:
    marks.frame(ax, marks.Window(0, frontier[-1, 0] or 1, 0, 1), "expected return", "share")
    colors = [style.series(i) for i in range(len(names))]
    ax.stackplot(frontier[:, 0], frontier[:, 2:].T, colors=colors, alpha=0.75, edgecolor="white")
    keys = [(spelling.name(name), Patch(fc=c, alpha=0.75)) for name, c in zip(names[:5], colors)]
    marks.legend(ax, [*keys, ("cash", Patch(fc="white", ec=style.MUTED))])
