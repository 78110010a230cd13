"""Proofs in floats that a problem is infeasible, or has no interior point."""

import numpy as np

from ..core import floats
from ..core.exact import ONE
from ..core.floats import Array
from ..core.hypotheses import DENSE_N, is_small
from ..core.problem import LCP
from .confirmation import small_parts
from .feasibility import farkas
from .float_feasibility import as_floats, feasibility, float_farkas


def infeasibility_certificate(problem: LCP) -> Array | None:
    """v ≥ 0 with vᵀM ≤ 0 and vᵀq < 0, if one can be found."""
    return feasibility(problem).certificate if problem.n <= DENSE_N else None


def boundary_certificate(problem: LCP) -> Array | None:
    """v ≥ 0, not 0, with vᵀM ≤ 0 and vᵀq ≤ 0: then wᵢ = 0 at all feasible z wherever vᵢ > 0.

    There is none just when some z > 0 has w > 0, that is when Mz + tq ≥ e for some z, t ≥ 0.
    """
    data, v, unseen = problem._floats, np.zeros(problem.n), problem.n
    for part in small_parts(problem):
        rows = tuple((*row, q) for row, q in zip(*part.data))
        if found := farkas(rows, (-ONE,) * len(rows)).certificate:
            v[part.indices] = as_floats(found)
            return v
        unseen -= len(rows)
    if not (unseen and is_small(data.M)):
        return None
    return float_farkas(np.column_stack([floats.dense(data.M), data.q]), -data.w_units).certificate
