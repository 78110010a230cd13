"""Programs by SOR on their duals (Murty, §9.3.1, §9.3.2 and exercise 9.3)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core import entries, exact, floats
from ..core.exact import ZERO
from ..core.floats import Array
from ..core.iterates import Breakdown, Ending
from ..core.result import Status
from ..iterative.fixed_point import run_to_solution
from ..iterative.relaxation import SWEEPS, scheme_for
from ..iterative.separable import DualRun
from ..iterative.sweep import SCHEMES
from ..theory.forms import complete_squares
from .program import Program, require_program
from .standard_form import Constraint

if TYPE_CHECKING:
    pass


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


def as_at_least(program: Program) -> tuple[list[Constraint], list[int | None]]:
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
    form, (rows, owners) = require_program(program)._standard, as_at_least(program)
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
