"""The methods by name."""

import inspect
from typing import Any

from ..core.problem import LCP
from .catalogue import METHODS
from .compare import compare


def solve(problem: Any, method: str, **options: Any) -> Any:
    """By a method's name. "lemke" reads a model's answer back; the others solve its LCP."""
    if method == "lemke" and not isinstance(problem, LCP):
        function = type(problem).solve
    else:
        function = compare if method == "compare" else METHODS[method]
        problem = problem if isinstance(problem, LCP) else problem.to_lcp()
    for option in options.keys() - inspect.signature(function).parameters.keys():
        raise ValueError(
            f"--{option.replace('_', '-')} is not an option of the method {method} on this problem."
        )
    return function(problem, **options)
