"""The pictures of the live views as matplotlib figures. They need no Jupyter.

>>> import lcpedu
>>> figure = lcpedu.plots.cones(lcpedu.example("murty-2x2"))  # figure.savefig("cones.pdf")
"""

from .class_picture import classes
from .cone_picture import cones
from .dual_pictures import duality
from .game_pictures import game
from .kkt_pictures import kkt
from .museum_picture import museum
from .path_pictures import central_path
from .portfolio_pictures import portfolio
from .program_pictures import nearest_point, program
from .sor_pictures import sor

__all__ = [
    "central_path",
    "classes",
    "cones",
    "duality",
    "game",
    "kkt",
    "museum",
    "nearest_point",
    "portfolio",
    "program",
    "sor",
]
