"""How a method ends, and the one check that earns `solved`."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

import numpy as np

from . import exact
from .display import Shown
from .exact import Matrix, Vector
from .float_check import Point
from .floats import Array
from .problem import LCP

if TYPE_CHECKING:
    import sympy


class Status(StrEnum):
    """How a run ended."""

    SOLVED = "solved"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"  # of a program
    KKT_POINT = "kkt_point"  # of a nonconvex program too large to find the optimum of
    NO_SOLUTION = "no_solution"  # feasible, yet enumeration has shown that nothing solves it
    RAY = "ray"
    STALLED = "stalled"  # a pivoting rule has no move, because one of its hypotheses fails
    CYCLED = "cycled"
    ITERATION_LIMIT = "iteration_limit"
    DIVERGED = "diverged"
    NUMERICAL_FAILURE = "numerical_failure"

    def __repr__(self) -> str:
        return repr(self.value)


def is_solution(problem: LCP, z: Vector | Array, tol: float = 0.0) -> bool:
    """Whether z ≥ 0, w = q + Mz ≥ 0 and every zᵢwᵢ = 0, on the problem's own M and q.

    Fractions must pass exactly. Floats may miss by `tol`, in the units of `float_check`.
    """
    if isinstance(z, tuple):
        return all(min(pair) == 0 for pair in zip(z, problem._exact.w(z)))
    with np.errstate(all="ignore"):
        return Point(problem._floats, z).solves(tol)


def is_certificate(A: Matrix, b: Vector, v: Vector) -> bool:
    """Whether v ≥ 0, vᵀA ≤ 0 and vᵀb < 0, so that no x ≥ 0 has b + Ax ≥ 0 (Farkas)."""
    return min(v) >= 0 and max(exact.times(exact.transpose(A), v)) <= 0 and exact.dot(v, b) < 0


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(Shown):
    """What every method returns. It also has `z`, `w` and `certificate`."""

    problem: LCP
    status: Status
    message: str
    iterations: int

    @property
    def success(self) -> bool:
        return self.status == Status.SOLVED

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.message}>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ExactResult(Result):
    """The result of an exact method, in sympy Rationals."""

    _z: Vector | None = None
    _certificate: Vector | None = None

    @property
    def z(self) -> tuple[sympy.Rational, ...] | None:
        """The solution, or None if none was found."""
        return None if self._z is None else exact.rationals(self._z)

    @property
    def w(self) -> tuple[sympy.Rational, ...] | None:
        return None if self._z is None else exact.rationals(self.problem._exact.w(self._z))

    @property
    def certificate(self) -> tuple[sympy.Rational, ...] | None:
        """For an infeasible problem, v ≥ 0 with vᵀM ≤ 0 and vᵀq < 0."""
        return None if self._certificate is None else exact.rationals(self._certificate)


def exact_z(result: ExactResult) -> Vector | None:
    return result._z


def exact_certificate(result: ExactResult) -> Vector | None:
    return result._certificate


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FloatResult(Result):
    """The result of a float method, in read-only arrays. Without success, z is the last point."""

    z: Array
    w: Array
    certificate: Array | None = None
