"""Every method, by the name that the command line and the workbench use."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from ..interior.damped import interior_point
from ..interior.full_newton import full_newton
from ..iterative.finite_modulus import finite_modulus
from ..iterative.modulus import modulus
from ..iterative.relaxation import relaxation
from ..iterative.sor import jacobi, sor
from ..iterative.splitting import splitting
from ..models.polytopes import polytopes
from ..models.simplex import simplex
from ..models.wolfe import wolfe
from ..pivoting.enumeration import enumerate_solutions
from ..pivoting.lemke import lemke
from ..pivoting.parametric import parametric
from ..pivoting.principal import principal_pivoting

METHODS: dict[str, Callable[..., Any]] = {
    "lemke": lemke,
    "float-lemke": partial(lemke, exact=False),
    "enumerate": enumerate_solutions,
    "interior-point": interior_point,
    "full-newton": full_newton,
    "sor": sor,
    "symmetric-sor": partial(sor, sweep="symmetric"),
    "jacobi": jacobi,
    "relaxation": relaxation,
    "splitting": splitting,
    "modulus": modulus,
    "averaged-modulus": partial(modulus, averaged=True),
    "finite-modulus": finite_modulus,
}
# Exact methods that end only for some classes of M.
RULED: dict[str, Callable[..., Any]] = {
    "principal-pivoting": principal_pivoting,
    "criss-cross": partial(principal_pivoting, rule="criss-cross"),
    "parametric": partial(parametric, direction=None),
}
# These take a program or a game itself.
ON_MODELS: dict[str, Callable[..., Any]] = {
    "simplex": simplex,
    "simplex-bland": partial(simplex, rule="bland"),
    "wolfe": wolfe,
    "polytopes": polytopes,
}
