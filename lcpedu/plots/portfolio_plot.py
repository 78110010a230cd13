from ..models.portfolio import Portfolio
from ..pictures.portfolio import portfolio_pictures, require_portfolio
from ..pictures.writers.matplotlib import Figure, figure


def portfolio(model: Portfolio) -> Figure:
    """Return against risk along the frontier, and the weights against the return."""
    return figure(portfolio_pictures(model, require_portfolio(model).parametric())(model.solve()))
