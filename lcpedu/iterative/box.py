"""SOR within a box 0 ≤ x ≤ b: Ahn's scheme (9.49) (Murty, exercise 9.4)."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core import entries, floats
from ..core.floats import Array
from ..core.iterates import IterativeRun
from ..core.problem import LCP, numbered
from .fixed_point import run_to_solution, starting_point
from .relaxation import SWEEPS, scheme_for
from .sweep import SCHEMES


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class BoxRun(IterativeRun):
    """`iterates` holds x. `z` is (x, y), with y the prices of the upper bounds."""

    x: Array
    y: Array


def box_sor(
    D: Any,
    c: Any,
    b: Any,
    *,
    omega: Any = 1,
    lam: Any = 1,
    E: Any = None,
    sweep: str = "forward",
    start: Any = None,
    tol: float = 1e-8,
    max_iterations: int = 10_000,
) -> BoxRun:
    """Solve (9.48): for a symmetric D, the KKT conditions of min cᵀx + ½xᵀDx with 0 ≤ x ≤ b.

    >>> run = box_sor([[2, 1], [1, 2]], [-5, -6], [2, 2])
    >>> run.x.round(6), run.y.round(6)
    (array([1.5, 2. ]), array([0. , 0.5]))
    """
    matrix = floats.matrix(D, "D")
    n = matrix.shape[0]
    if matrix.shape != (n, n):
        raise ValueError("D is {}×{}; expected a square matrix.".format(*matrix.shape))
    cost, upper, first = (
        floats.vector(c, "c", n),
        floats.vector(b, "b", n),
        starting_point(start, n),
    )
    floats.require_entries(
        upper, (upper > 0) & (upper >= first), "b", "a number above 0, and not below the start"
    )
    eye = floats.identity_like(matrix)
    problem = LCP(
        floats.blocks([[matrix, eye], [-eye, 0 * eye]]),
        np.concatenate([cost, upper]),
        w_names=numbered("u", n) + numbered("v", n),
        z_names=numbered("x", n) + numbered("y", n),
    )

    def to_z(x: Array) -> Array:
        # The exercise misprints the sign of c here.
        return np.concatenate([x, np.maximum(-(matrix @ x + cost), 0) * (x > upper / 2)])

    scheme = scheme_for(matrix, entries.choice(sweep, "sweep", SWEEPS), omega, lam, E)
    points, phases = scheme.points(cost, first, upper=upper), len(SCHEMES[sweep])
    fields = run_to_solution(
        problem, first, points, tol, max_iterations, scheme.causes, "sweep", phases, to_z
    )
    return BoxRun(**fields, x=fields["z"][:n], y=fields["z"][n:])
