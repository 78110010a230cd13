"""The linear complementarity problem, step by step and in pictures.

>>> import lcpedu
>>> lcpedu.lemke(lcpedu.LCP([[2, 1], [1, 2]], [-5, -6])).z
(4/3, 7/3)

The public names are those in `__all__` here, in `lcpedu.plots` and in `lcpedu.views`.
"""

from importlib import import_module as _import_module
from typing import Any as _Any

from .formats.files import load
from .interior.damped import interior_point
from .interior.full_newton import full_newton
from .interior.path import central_path
from .iterative.relaxation import jacobi, sor
from .models.game import Game, lemke_howson
from .models.market import Market
from .models.nearest_point import NearestPoint
from .models.portfolio import Portfolio
from .models.program import LinearProgram, QuadraticProgram
from .pivoting.dictionary import epsilon_symbol as _epsilon_symbol
from .pivoting.enumeration import enumerate_solutions
from .pivoting.lemke import lemke
from .problem import LCP
from .result import Result, Status
from .textbook.catalogue import example, example_model, example_models, examples
from .theory.classes import classify
from .theory.convexity import convexity
from .theory.kkt import SmoothProgram
from .theory.museum import museum

__version__ = "0.1.0"

__all__ = [
    "LCP",
    "Game",
    "LinearProgram",
    "Market",
    "NearestPoint",
    "Portfolio",
    "QuadraticProgram",
    "Result",
    "SmoothProgram",
    "Status",
    "central_path",
    "classify",
    "convexity",
    "enumerate_solutions",
    "epsilon",
    "example",
    "example_model",
    "example_models",
    "examples",
    "full_newton",
    "interior_point",
    "jacobi",
    "lemke",
    "lemke_howson",
    "load",
    "museum",
    "plots",
    "sor",
    "views",
]


def __getattr__(name: str) -> _Any:
    # These three would load sympy, matplotlib or ipywidgets, so they wait to be asked for.
    if name == "epsilon":
        return _epsilon_symbol()
    if name in ("plots", "views"):
        return _import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
