"""The pictures of the live views as matplotlib figures. They need no Jupyter.

>>> import lcpedu
>>> figure = lcpedu.plots.cones(lcpedu.example("murty-2x2"))  # figure.savefig("cones.pdf")
"""

from .class_picture import classes
from .cone_picture import cones
from .dual_pictures import duality
from .dual_sor_pictures import dual_sor, perturbation
from .game_pictures import game
from .interior_pictures import full_newton, potential, thesis_table
from .kkt_pictures import kkt
from .museum_picture import museum
from .path_pictures import central_path
from .portfolio_pictures import portfolio
from .program_pictures import nearest_point, program
from .scheme_pictures import compare, modulus, relaxation, splitting
from .shape_pictures import obstacle, projection, regression
from .sor_pictures import sor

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
    "modulus",
    "museum",
    "nearest_point",
    "obstacle",
    "perturbation",
    "portfolio",
    "potential",
    "program",
    "projection",
    "regression",
    "relaxation",
    "sor",
    "splitting",
    "thesis_table",
]
