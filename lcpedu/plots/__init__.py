"""The pictures of the live views as matplotlib figures. They need no Jupyter.

>>> import lcpedu
>>> figure = lcpedu.plots.cones(lcpedu.example("murty-2x2"))  # figure.savefig("cones.pdf")
"""

from .cone_picture import cones
from .path_pictures import central_path
from .sor_pictures import sor

__all__ = ["central_path", "cones", "sor"]
