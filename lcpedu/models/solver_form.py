"""Constraints as solvers take them: rows and variables between a lower and an upper bound."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from ..core import entries, exact
from ..core.exact import Vector
from .standard_form import Constraint

# None is no bound.
Bound = Fraction | None


def between(a: Vector, low: Bound, high: Bound) -> Iterator[Constraint]:
    if low is not None and low == high:
        yield Constraint(a, "=", low)
        return
    if low is not None:
        yield Constraint(a, "≥", low)
    if high is not None:
        yield Constraint(a, "≤", high)


def with_bounds(
    rows: Sequence[Constraint], bounds: Sequence[tuple[Bound, Bound]]
) -> tuple[tuple[Constraint, ...], list[int]]:
    """The rows with one more for each bound but x ≥ 0, and the variables that may be negative."""
    more = [
        row
        for j, (low, high) in enumerate(bounds)
        for row in between(exact.unit(j, len(bounds)), None if low == 0 else low, high)
    ]
    return (*rows, *more), [j for j, (low, _) in enumerate(bounds) if low is None or low < 0]


def read_bounds(bounds: Any, lb: Any, ub: Any, n: int, low: Bound) -> list[tuple[Bound, Bound]]:
    """linprog's `bounds`, or `lb` and `ub`. Without them the lower bound is `low`."""
    if bounds is not None and (lb is not None or ub is not None):
        raise ValueError("Both bounds and lb or ub are given; expected one or the other.")
    if hasattr(bounds, "lb"):
        lb, ub = bounds.lb, bounds.ub
    elif bounds is not None:
        pairs = [entries.listed(x, "bounds", "pairs") for x in entries.as_rows(bounds, "bounds")]
        if not pairs or any(len(pair) != 2 for pair in pairs):
            raise ValueError(f"bounds is {entries.quoted(bounds)}; expected pairs (lower, upper).")
        lb, ub = zip(*pairs)
    return list(
        zip(limits(low if lb is None else lb, "lb", n, -math.inf), limits(ub, "ub", n, math.inf))
    )


def limits(values: Any, name: str, n: int, endless: float) -> list[Bound]:
    items = (
        [None]
        if values is None
        else entries.listed(entries.as_list(values), name, "a list of bounds")
    )
    items = items * n if len(items) == 1 else items
    entries.require_length(name, len(items), n)
    return [
        None if x is None or x == endless else entries.number(x, entries.vector_entry(name, j))
        for j, x in enumerate(items)
    ]
