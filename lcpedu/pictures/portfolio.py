"""The efficient frontier, and the weights along it."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..core import spelling
from ..core.exact import ZERO
from ..core.floats import Array
from ..models.portfolio import Portfolio, stocks_of
from ..models.solving import ProgramResult, findings_of
from ..pivoting.parametric import ParametricRun, breakpoints_of, pieces_of, solution_at
from . import palette
from .chart import MARGINS, TALL, Curve, chart
from .frame import Frame, Window
from .marks import TEXT, Box, Dots, Key, Label, Line, Mark, Picture, Polygon
from .signs import rule, star

STEPS = 48
PIVOTS = Dots((), palette.PIVOT_PATH, 14, "diamond")


def require_portfolio(model: Any) -> Portfolio:
    if not isinstance(model, Portfolio):
        raise ValueError(f"The model is {model!r}; expected a Portfolio.")
    return model


def portfolio_pictures(
    model: Portfolio, run: ParametricRun
) -> Callable[[ProgramResult], list[Picture]]:
    """The pictures of the model's parametric run, with one result marked on them."""
    returns, S = np.array(stocks_of(model).returns, float), np.array(stocks_of(model).S, float)

    def place(z: Any) -> list[float]:
        """The risk, the return and the weights."""
        x = np.array(z[: len(returns)], float)
        return [max(x @ S @ x, 0) ** 0.5, x @ returns, *x]

    best, kinks = max(*stocks_of(model).returns, ZERO), breakpoints_of(pieces_of(run))
    targets = sorted({*kinks, *(best * k / STEPS for k in range(STEPS + 1))})
    frontier = np.array([place(solution_at(run, t)) for t in targets])
    risks = _frontier(model.names, np.column_stack([np.diag(S) ** 0.5, returns]), frontier)
    pivots = PIVOTS._replace(points=[place(solution_at(run, t))[:2] for t in kinks[:-1]])
    risks = risks._replace(
        backdrop=[*risks.backdrop, pivots], legend=[*risks.legend, Key("pivot", PIVOTS)]
    )
    shares = _shares(model.names, frontier[:, 1], frontier[:, 2:])

    def marked(result: ProgramResult) -> list[Picture]:
        if not result.success:
            return [risks, shares]
        here = place(findings_of(result).x)[:2]
        return [risks.showing(star(here)), shares.showing(rule(shares.frame, here[1]))]

    return marked


def _frontier(names: Sequence[str], stocks: Array, frontier: Array) -> Picture:
    risk, best = 1.15 * (abs(stocks).max(axis=0) + 1e-12)
    window = Window(0, risk, min(0, 1.15 * stocks[:, 1].min()), best)
    curve = Curve("efficient frontier", frontier[:, 1], Line(width=4), frontier[:, 0])
    picture = chart([curve], window, "risk (standard deviation)", "expected return")
    marks = list(picture.backdrop)
    for i, (name, at) in enumerate(zip(names, stocks)):
        color = palette.series(i)
        marks += [Dots(at, color, 15), Label(at, spelling.name(name), color, (0, -21), TEXT)]
    return picture._replace(backdrop=marks)


def _shares(names: Sequence[str], returns: Array, weights: Array) -> Picture:
    frame = Frame(Window(0, returns[-1] or 1, 0, 1), TALL, MARGINS, "expected return", "share")
    tops, marks = weights.cumsum(axis=1), list[Mark]()
    for i, (name, top, share) in enumerate(zip(names, tops.T, weights.T)):
        band = [*zip(returns, top), *zip(returns[::-1], (top - share)[::-1])]
        marks.append(Polygon([band], palette.series(i), 0.7, palette.PAPER))
        if share[k := 2 + share[2:-3].argmax()] > 0.08:
            marks.append(Label((returns[k], top[k] - share[k] / 2), spelling.name(name), box=Box()))
    keys = [
        Key(spelling.name(name), Polygon((), palette.series(i), 0.7))
        for i, name in enumerate(names[:5])
    ]
    cash = Key("cash", Polygon(edge=palette.MUTED))
    return Picture(frame, "The weights against the expected return.", marks, (), [*keys, cash])
