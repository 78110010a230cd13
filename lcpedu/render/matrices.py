"""Matrices set as tables."""

from collections.abc import Sequence

from ..core.problem import LCP, exact_data
from .document import Name, Table, cell, math


def lcp_blocks(problem: LCP, cuts: Sequence[int]) -> Table:
    """[M | q] with its variables, and lines before the rows and columns in `cuts`."""
    M, q = exact_data(problem)
    cuts = [k for k in cuts if 0 < k < problem.n]
    rows = [[cell(), *(cell(Name(z)) for z in problem.z_names), cell(math("q"))]]
    for i, name in enumerate(problem.w_names):
        marks = ("above",) * (i in cuts)
        rows.append([cell(Name(name), "r", *marks), *(cell(a, "r", *marks) for a in (*M[i], q[i]))])
    return Table(rows, headed=True, rules=[1, *(k + 1 for k in cuts), problem.n + 1])
