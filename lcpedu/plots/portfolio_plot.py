from ..models.portfolio import Portfolio
from ..pictures.portfolio import portfolio_pictures
from ..pictures.writers.matplotlib import Figure, figure


def portfolio(model: Portfolio) -> Figure:
    """Return against risk along the frontier, and the weights against the return."""
    return figure(portfolio_pictures(model)(model.solve()))
