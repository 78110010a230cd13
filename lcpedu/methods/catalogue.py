"""Every method that takes an LCP, by the name that the command line and the workbench use."""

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
from ..pivoting.enumeration import enumerate_solutions
from ..pivoting.lemke import lemke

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
