"""The methods that the command line offers, and the options that each one takes."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any

from ..interior.damped import interior_point
from ..interior.full_newton import full_newton
from ..iterative.relaxation import jacobi, sor
from ..pivoting.enumeration import enumerate_solutions
from ..pivoting.lemke import lemke
from ..problem import LCP
from ..result import Result

METHODS: dict[str, Callable[..., Result]] = {
    "lemke": lemke,
    "enumerate": enumerate_solutions,
    "interior-point": interior_point,
    "full-newton": full_newton,
    "sor": sor,
    "symmetric-sor": partial(sor, sweep="symmetric"),
    "jacobi": jacobi,
}


def run_method(name: str, problem: LCP, options: dict[str, Any]) -> Result:
    method = METHODS[name]
    for option in options.keys() - inspect.signature(method).parameters.keys():
        raise ValueError(f"--{option.replace('_', '-')} is not an option of the method {name}.")
    return method(problem, **options)
