"""The pictures of the live views as matplotlib figures. They need no Jupyter.

>>> import lcpedu
>>> figure = lcpedu.plots.cones(lcpedu.example("murty-2x2"))  # figure.savefig("cones.pdf")
"""

from .central_path_plot import central_path
from .classes_plot import classes
from .compare_plot import compare
from .cones_plot import cones
from .contact_plot import block, discs
from .dual_sor_plot import dual_sor
from .duality_plot import duality
from .full_newton_plot import full_newton
from .game_plot import game
from .kkt_plot import kkt
from .modulus_plot import modulus
from .museum_plot import museum
from .nearest_point_plot import nearest_point
from .obstacle_plot import obstacle
from .option_plot import american_put
from .parametric_plot import parametric
from .perturbation_plot import perturbation
from .polytopes_plot import polytopes
from .portfolio_plot import portfolio
from .potential_plot import potential
from .principal_plot import principal_pivoting
from .program_plot import program
from .projection_plot import projection
from .regression_plot import regression
from .relaxation_plot import relaxation
from .simplex_plot import simplex
from .sor_plot import sor
from .splitting_plot import splitting
from .thesis_plot import thesis_table
from .wolfe_plot import wolfe

__all__ = [
    "american_put",
    "block",
    "central_path",
    "classes",
    "compare",
    "cones",
    "discs",
    "dual_sor",
    "duality",
    "full_newton",
    "game",
    "kkt",
    "modulus",
    "museum",
    "nearest_point",
    "obstacle",
    "parametric",
    "perturbation",
    "polytopes",
    "portfolio",
    "potential",
    "principal_pivoting",
    "program",
    "projection",
    "regression",
    "relaxation",
    "simplex",
    "sor",
    "splitting",
    "thesis_table",
    "wolfe",
]
