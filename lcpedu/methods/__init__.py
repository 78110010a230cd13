"""The methods by name."""

import inspect
from typing import Any

from ..core.problem import LCP
from .catalogue import METHODS, ON_MODELS, RULED
from .compare import compare

NAMES = (*METHODS, *RULED, *ON_MODELS, "compare")


def solve(problem: Any, method: str, **options: Any) -> Any:
    """By a method's name. "lemke" reads a model's answer back; most others solve its LCP."""
    if method in ON_MODELS:
        function, problem = ON_MODELS[method], getattr(problem, "program", problem)
    elif method == "lemke" and not isinstance(problem, LCP):
        function = type(problem).solve
    else:
        function = compare if method == "compare" else (METHODS | RULED)[method]
        problem = problem if isinstance(problem, LCP) else problem.to_lcp()
    for option in options.keys() - inspect.signature(function).parameters.keys():
        raise ValueError(
            f"--{option.replace('_', '-')} is not an option of the method {method} on this problem."
        )
    return function(problem, **options)
