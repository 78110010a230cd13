"""An American put, with its spot, volatility and rate on sliders."""

import ipywidgets as w

from ..core import entries
from ..models.option import AmericanPut
from ..pictures.option import put_pictures
from ..render.option import put_readout
from .kit.controls import slider
from .kit.explorer import Explorer
from .kit.stepper import Stepper


def american_put(model: AmericanPut | None = None) -> w.Widget:
    """Slide the spot, the volatility and the rate, or step back in time from expiry."""
    if model is None:
        model = AmericanPut(spot=36, strike=40, rate=0.06, volatility=0.2, maturity=1)
    first = entries.instance(model, "The model", AmericanPut)
    spot = slider(
        "Spot", first.spot, first.strike / 2, 1.5 * first.strike, first.strike / 40, narrow=True
    )
    sigma = slider("Volatility", first.volatility, 0.05, 0.8, 0.05, narrow=True)
    rate, stepper = (
        slider("Rate", first.rate, 0, 0.15, 0.01, narrow=True),
        Stepper(noun="time steps", last=first.steps, pause=150),
    )
    stepper.value = first.steps
    view, result = Explorer([spot, sigma, rate], [stepper], lines=4), first.solve()
    view._prefers_slider, pictures = True, put_pictures(result)

    def solve() -> None:
        nonlocal result, pictures
        fixed = {
            name: getattr(first, name) for name in ("spot", "strike", "maturity", "points", "steps")
        }
        result = AmericanPut(**fixed, rate=round(rate.value, 9), volatility=sigma.value).solve()
        pictures = put_pictures(result)
        draw()

    def draw() -> None:
        view._display(
            pictures(spot.value, stepper.value), *put_readout(result, spot.value, stepper.value)
        )

    view._follow(draw, spot, stepper)
    view._watch(solve, sigma, rate)
    view._offer(lambda: result.model.to_lcp(max(stepper.value, 1)), lambda: {"method": "sor"})
    return view
