from ..models.nearest_point import NearestPoint
from ..pictures.nearest_point import nearest_picture, nearest_window, require_planar
from ..pictures.writers.matplotlib import Figure, figure


def nearest_point(model: NearestPoint) -> Figure:
    """The polytope, the point, and the shortest way between them."""
    return figure([nearest_picture(require_planar(model).solve(), nearest_window(model))])
