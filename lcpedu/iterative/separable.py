"""SOR for a separable quadratic program, without ever forming AAᵀ: (9.37) (Murty, §9.4.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core import entries, floats, spelling
from ..core.floats import Array
from ..core.iterates import IterativeRun
from ..core.problem import LCP
from .fixed_point import run_to_solution
from .sweep import Sweep


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DualRun(IterativeRun):
    """`iterates` holds the dual variables. `z` and `w` belong to the program's own LCP."""

    x: Array
    multipliers: Array
    objective: float

    def _parts(self, z: Array) -> tuple[Array, Array]:
        """x and the multipliers, as a z holds them."""
        return z[: len(self.x)], z[len(self.x) :]


def separable_sor(
    D: Any,
    c: Any,
    A: Any,
    b: Any,
    *,
    omega: Any = 1,
    tol: float = 1e-8,
    max_iterations: int = 10_000,
) -> DualRun:
    """Minimize cᵀx + ½xᵀDx with Ax ≥ b and x ≥ 0, for a positive diagonal D. A stays sparse.

    The chapter misprints the constraint as Ax ≤ b. Each row of `iterates` is (u, v).

    >>> separable_sor([2, 2], [-8, -9], [[-1, -1]], [-1]).x.round(6)
    array([0.25, 0.75])
    """
    from scipy import sparse

    rows = sparse.csr_array(floats.matrix(A, "A"))
    m, n = rows.shape
    d, cost, bounds = floats.diagonal(D, "D", n), floats.vector(c, "c", n), floats.vector(b, "b", m)
    floats.require_entries(d, d > 0, "D", "a number above 0")
    omega = entries.positive(omega, "omega (ω)")
    problem = LCP(
        sparse.block_array([[sparse.diags_array(d), -rows.T], [rows, None]]),
        np.concatenate([cost, -bounds]),
    )
    # The dual's matrix is G·D⁻¹·Gᵀ. The sweep reads x = D⁻¹(Gᵀ(u, v) − c), and keeps it current.
    G = sparse.vstack([rows, sparse.eye_array(n)], format="csr")
    norms = G.power(2) @ (1 / d)
    sweep = Sweep(G, np.concatenate([-bounds, np.zeros(n)]), omega / np.where(norms > 0, norms, 1))
    feedback = G.data / d[G.indices]

    def primal(dual: Array) -> Array:
        return (G.T @ dual - cost) / d

    def points(dual: Array) -> Iterator[Array]:
        while True:
            sweep.rows(dual, primal(dual), 1, feedback)
            yield dual

    def causes() -> list[str]:
        return [f"ω = {spelling.rounded(omega, 3)} is not below 2"] * (omega >= 2)

    fields = run_to_solution(
        problem, np.zeros(m + n), points(np.zeros(m + n)), tol, max_iterations, causes, "sweep",
        to_z=lambda dual: np.concatenate([primal(dual), dual[:m]]),
    )  # fmt: skip
    x = fields["z"][:n]
    return DualRun(
        **fields, x=x, multipliers=fields["z"][n:], objective=float(x @ (cost + d * x / 2))
    )


def primal_and_dual(run: DualRun, z: Array) -> tuple[Array, Array]:
    return run._parts(z)
