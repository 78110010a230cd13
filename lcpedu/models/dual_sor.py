"""Programs by SOR on their duals (Murty, §9.3.1, §9.3.2 and exercise 9.3)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import entries, exact, floats
from ..exact import ONE, ZERO, Vector
from ..floats import Array
from ..iterates import Breakdown, Ending
from ..iterative.fixed_point import run_to_solution
from ..iterative.relaxation import SWEEPS, scheme_for
from ..iterative.separable import DualRun
from ..iterative.sweep import SCHEMES
from ..result import Status
from ..theory.forms import complete_squares
from .program import LinearProgram, Program, QuadraticProgram, require_program
from .standard_form import Constraint

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ProgramDualRun(DualRun):
    """`x_iterates` holds the x that goes with each row of `iterates`."""

    x_iterates: Array
    _program: Program

    def _parts(self, z: Array) -> tuple[Array, Array]:
        return _read_back(self._program, z)


def _read_back(program: Program, z: Array) -> tuple[Array, Array]:
    form = program._standard
    x, u = np.zeros(len(form.names)), np.zeros(len(form.constraints))
    for (j, s), value in zip(form.columns, z):
        x[j] += s * value
    for (i, s), value in zip(form.rows, z[len(form.columns) :]):
        equation = form.constraints[i].relation == "="
        u[i] += value * ((s if program.maximizing else -s) if equation else 1)
    return x, u


def _as_at_least(program: Program) -> tuple[list[Constraint], list[int | None]]:
    """Ax ≥ b, the signs of the variables among them, then Fx = d; and each row's own number."""
    n, given = len(program.variables), list(enumerate(program._constraints))
    rows: list[tuple[int | None, Constraint]] = [
        (i, Constraint(exact.scaled(-row.sides[0], row.a), "≥", -row.sides[0] * row.b))
        for i, row in given
        if row.relation != "="
    ]
    signed = (j for j in range(n) if program.variables[j] not in program.free)
    rows += [(None, Constraint(exact.unit(j, n), "≥", ZERO)) for j in signed]
    rows += [(i, row) for i, row in given if row.relation == "="]
    return [row for _, row in rows], [i for i, _ in rows]


@np.errstate(all="ignore")
def dual_sor(
    program: Program,
    *,
    omega: Any = 1,
    sweep: str = "forward",
    tol: float = 1e-8,
    max_iterations: int = 10_000,
) -> ProgramDualRun:
    """Solve a strictly convex program by (9.24), or by (9.30) if it has equations.

    >>> import lcpedu
    >>> dual_sor(lcpedu.example_model("friedman-exercise-4")).x.round(6)
    array([0.25, 0.75])
    """
    form, (rows, owners) = require_program(program)._standard, _as_at_least(program)
    n, squares = len(form.names), complete_squares(form.hessian)
    definite = len(squares.weights) == n
    inverse = np.linalg.inv(np.array(form.hessian, float)) if definite else np.zeros((n, n))
    # A row of zeros stands in for no constraint at all.
    A = np.array([row.a for row in rows] or [(ZERO,) * n], float)
    b, c = np.array([row.b for row in rows] or [ZERO], float), np.array(form.cost, float)
    scheme = scheme_for(A @ inverse @ A.T, entries.choice(sweep, "sweep", SWEEPS), omega, 1)

    def primal(dual: Array) -> Array:
        # The chapter misprints the sign of the equations' multipliers here.
        return (dual @ A - c) @ inverse

    def to_z(dual: Array) -> Array:
        x, u = primal(dual), dict(zip(owners, dual))
        split = [
            max(s * x[j], 0) if form.names[j] in program.free else x[j] for j, s in form.columns
        ]
        equal = [row.relation == "=" for row in form.constraints]
        return np.array(split + [max(-s * u[i], 0) if equal[i] else u[i] for i, s in form.rows])

    def points(start: Array) -> Iterator[Array]:
        if not definite:
            what = "the objective is not strictly convex, so its matrix D has no inverse to form a dual"
            raise Breakdown(Ending(Status.NUMERICAL_FAILURE, what))
        inequalities = sum(row.relation != "=" for row in rows)
        yield from scheme.points(-b - A @ inverse @ c, start, bounded=inequalities)

    def causes() -> list[str]:
        return [cause for cause in scheme.causes() if "ω" in cause]

    start = np.zeros(len(b))
    fields = run_to_solution(
        program.to_lcp(),
        start,
        points(start),
        tol,
        max_iterations,
        causes,
        "sweep",
        len(SCHEMES[sweep]),
        to_z,
    )
    x, multipliers = _read_back(program, fields["z"])
    return ProgramDualRun(
        **fields,
        x=floats.frozen(x),
        x_iterates=floats.frozen(primal(fields["iterates"])),
        multipliers=floats.frozen(multipliers),
        objective=float(program._value([Fraction(a) for a in x.clip(-1e100, 1e100)])),
        _program=program,
    )


def perturbed(program: LinearProgram, epsilon: Any) -> QuadraticProgram:
    """The linear program with (ε/2)·xᵀx added to its cost, which makes it strictly convex (9.32).

    >>> import lcpedu
    >>> dual_sor(perturbed(lcpedu.example_model("friedman-lp"), "1/4")).x.round(6) + 0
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
    active = [row for row in _as_at_least(program)[0] if row.slack(x) == 0]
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
