"""Live views for JupyterLab and Voila. Each takes a problem and returns a widget."""

from .application_views import nearest_point, portfolio
from .cone_view import cones
from .interior_views import full_newton, potential, thesis_table
from .model_views import game, program
from .path_view import central_path
from .pivot_view import pivots
from .practice_view import mistakes, practice
from .scheme_views import compare, dual_sor, modulus, perturbation, relaxation, splitting
from .shape_views import obstacle, projection, regression
from .sor_view import sor
from .theory_views import classes, duality, kkt, museum
from .workbench_view import workbench

__all__ = [
    "central_path",
    "classes",
    "compare",
    "cones",
    "dual_sor",
    "duality",
    "full_newton",
    "game",
    "kkt",
    "mistakes",
    "modulus",
    "museum",
    "nearest_point",
    "obstacle",
    "perturbation",
    "pivots",
    "portfolio",
    "potential",
    "practice",
    "program",
    "projection",
    "regression",
    "relaxation",
    "sor",
    "splitting",
    "thesis_table",
    "workbench",
]
