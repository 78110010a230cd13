from ..core import entries
from ..models.option import AmericanPut
from ..pictures.option import put_pictures
from ..pictures.writers.matplotlib import Figure, figure


def american_put(model: AmericanPut) -> Figure:
    """The put's value against the spot, and its exercise boundary."""
    result = entries.instance(model, "The model", AmericanPut).solve()
    return figure(put_pictures(result)(model.spot, model.steps))
