"""Whether a quadratic function is convex."""

from typing import Any

from ..core import exact, spelling
from ..core.exact import Matrix
from . import polynomials
from .forms import complete_squares
from .verdict import Verdict, no, yes


def convexity(quadratic: Any) -> Verdict:
    """Whether a quadratic in sympy is convex. A "no" has a direction in which it curves down.

    >>> from sympy.abc import x, y
    >>> convexity(x**2 + 3*x*y + y**2).witness
    (-3, 2)
    """
    what = "The function"
    terms = polynomials.polynomial(polynomials.expression(quadratic, what), 2, what)
    return curvature(polynomials.hessian(terms, polynomials.variables(terms)))


def curvature(hessian: Matrix) -> Verdict:
    if d := complete_squares(hessian).negative:
        bend = spelling.number(exact.form(hessian, d))
        return no(f"Along the direction {spelling.vector(d)} its second derivative is {bend}.", d)
    return yes("Its Hessian is positive semidefinite.")
