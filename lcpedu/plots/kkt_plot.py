from typing import Any

from ..pictures.kkt import kkt_picture, kkt_window, require_planar
from ..pictures.writers.matplotlib import Figure, figure
from ..theory.kkt import SmoothProgram


def kkt(model: SmoothProgram, point: Any) -> Figure:
    """−∇f at a point, against the cone of the active gradients."""
    test = require_planar(model).test(point)
    return figure([kkt_picture(test, kkt_window(test))])
