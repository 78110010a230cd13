"""Live views for JupyterLab and Voila. Each takes a problem and returns a widget."""

from .cone_view import cones
from .path_view import central_path
from .pivot_view import pivots
from .sor_view import sor

__all__ = ["central_path", "cones", "pivots", "sor"]
