"""A portfolio to slide along its frontier."""

from fractions import Fraction

import ipywidgets as w

from ..core.exact import ZERO
from ..models.portfolio import Portfolio, on_frontier, stocks_of
from ..pictures.portfolio import STEPS, portfolio_pictures, require_portfolio
from ..render.portfolio import portfolio_readout
from ..textbook.catalogue import example_model
from .kit.controls import slider
from .kit.explorer import Explorer


def portfolio(model: Portfolio | None = None) -> w.Widget:
    """Slide the target return along the efficient frontier."""
    model = example_model("portfolio") if model is None else model
    run = require_portfolio(model).parametric()
    pictures, best = (
        portfolio_pictures(model, run),
        max(*stocks_of(model).returns, ZERO) or ZERO + 1,
    )
    step = best / STEPS
    target = slider("Return", float(stocks_of(model).target), 0, float(best), float(step))
    target.readout_format = ".3g"
    view = Explorer([target])

    def draw(wanted: Fraction) -> None:
        result = on_frontier(model, run, wanted)
        view._display(pictures(result), portfolio_readout(result))

    draw(stocks_of(model).target)
    view._watch(lambda: draw(round(target.value / step) * step), target)
    view._offer(lambda: model.with_target(round(target.value / step) * step))
    return view
