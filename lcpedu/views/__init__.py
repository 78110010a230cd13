"""Live views for JupyterLab and Voila. Each takes a problem and returns a widget."""

from .application_views import nearest_point, portfolio
from .cone_view import cones
from .model_views import game, program
from .path_view import central_path
from .pivot_view import pivots
from .sor_view import sor
from .theory_views import classes, duality, kkt, museum

__all__ = [
    "central_path",
    "classes",
    "cones",
    "duality",
    "game",
    "kkt",
    "museum",
    "nearest_point",
    "pivots",
    "portfolio",
    "program",
    "sor",
]
