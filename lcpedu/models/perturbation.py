"""A linear program made strictly convex by a small ε (Murty, §9.4)."""

from __future__ import annotations

import math
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ..core import entries, exact
from ..core.exact import ONE, ZERO, Vector
from .dual_sor import as_at_least
from .program import LinearProgram, Program, QuadraticProgram, require_program
from .standard_form import Constraint

if TYPE_CHECKING:
    import sympy


def perturbed(program: LinearProgram, epsilon: Any) -> QuadraticProgram:
    """The linear program with (ε/2)·xᵀx added to its cost, which makes it strictly convex (9.32).

    >>> import lcpedu
    >>> lcpedu.dual_sor(perturbed(lcpedu.example_model("friedman-lp"), "1/4")).x.round(6) + 0
    array([3., 0.])
    """
    n, weight = len(_require_linear(program).variables), entries.number(epsilon, "epsilon (ε)")
    entries.positive(weight, "epsilon (ε)")
    Q = tuple(
        exact.scaled(-weight if program.maximizing else weight, exact.unit(i, n)) for i in range(n)
    )
    parts = (program._c, program._constant, program._constraints, program.free, program.title)
    return QuadraticProgram(program.variables, program.maximizing, Q, *parts)


def _require_linear(program: Any) -> Program:
    if any(map(any, require_program(program)._Q)):
        raise ValueError("The objective has a quadratic term; expected a linear program.")
    return program


def perturbation_threshold(program: LinearProgram) -> sympy.Expr:
    """The largest ε for which `perturbed` has an optimum of the linear program itself; may be ∞.

    >>> import lcpedu
    >>> perturbation_threshold(lcpedu.example_model("friedman-lp"))
    1/3
    """
    import sympy

    limit, _ = threshold(program)
    return exact.rational(limit) if isinstance(limit, Fraction) else sympy.oo


def threshold(program: Program) -> tuple[Fraction | float, Vector]:
    """1/γ for the least multiplier γ of "the cost is optimal", and the optimum nearest to 0."""
    best = _require_linear(program).solve()
    if best._x is None:
        raise ValueError(f"The linear program needs an optimum. {best.message}")
    n, cost = len(program.variables), program._standard.cost
    optimal = Constraint(cost, "≤", exact.dot(cost, best._x))
    eye = tuple(exact.unit(i, n) for i in range(n))
    nearest = replace(
        program,
        maximizing=False,
        _Q=eye,
        _c=(ZERO,) * n,
        _constraints=(*program._constraints, optimal),
    )
    x = nearest.solve()._x or ()
    # The least γ for which x + γc is a blend of the active constraints' normals.
    active = [row for row in as_at_least(program)[0] if row.slack(x) == 0]
    names = ("γ", *(f"u{i}" for i in range(len(active))))
    balance = tuple(
        Constraint((-cost[j], *(row.a[j] for row in active)), "=", x[j]) for j in range(n)
    )
    free = tuple(name for name, row in zip(names[1:], active) if row.relation == "=")
    k = len(names)
    (gamma, *_) = (
        LinearProgram(names, False, exact.zeros(k, k), exact.unit(0, k), ZERO, balance, free)
        .solve()
        ._x
        or ()
    )
    return (ONE / gamma if gamma else math.inf), x
