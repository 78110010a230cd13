"""The LCP that a student sets up, beside the problem's own."""

import itertools
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..core.exact import ONE, ZERO
from ..core.problem import LCP, exact_data
from ..formats.work.figures import NOTHING, Figure
from ..formats.work.items import CONSTANT, Equation, Key, Rows, Terms
from ..formats.work.matrices import Stated
from .position import Row

_MOST_PERMUTED = 6
Entry = tuple[int, Key]


class BlockSlip(NamedTuple):
    """One error that changes several entries of the start, and the values that it gives them."""

    entries: dict[Entry, Figure]
    cause: str
    remark: str


def pair_order(problem: LCP, stated: LCP, cut: int) -> tuple[int, ...]:
    """The order of the pairs that fits best, since books differ on whether multipliers go first."""
    (M, q), (A, b), n = exact_data(problem), exact_data(stated), problem.n
    usual = [tuple(range(n)), (*range(cut, n), *range(cut))]

    def misses(order: tuple[int, ...]) -> int:
        return sum(
            (b[i] != q[r]) + sum(A[i][j] != M[r][s] for j, s in enumerate(order))
            for i, r in enumerate(order)
        )

    best = min(usual, key=misses)
    others = itertools.permutations(range(n)) if misses(best) and n <= _MOST_PERMUTED else ()
    return next((order for order in others if not misses(order)), best)


def reordered(problem: LCP, order: tuple[int, ...], own_names: bool) -> LCP:
    M, q = exact_data(problem)
    data = [[M[i][j] for j in order] for i in order], [q[i] for i in order]
    if not own_names:
        return LCP(*data)
    w, z = ([names[i] for i in order] for names in (problem.w_names, problem.z_names))
    return LCP(*data, w_names=w, z_names=z, artificial=problem.artificial)


def as_rows(stated: Stated) -> Rows:
    M, q = exact_data(stated.problem)
    return Rows(
        stated.line,
        [
            Equation(
                stated.line,
                i,
                {
                    key: Figure(a)
                    for key, a in [(i, -ONE), (CONSTANT, q[i]), *enumerate(row, len(q))]
                },
            )
            for i, row in enumerate(M)
        ],
    )


def block_slips(
    right: Mapping[int, Row], written: Mapping[int, Terms], primal: set[int]
) -> Iterator[BlockSlip]:
    """`primal` has the pairs that belong to a program's own variables."""
    n = len(right)
    everything = set(range(n))

    def block(rows: set[int], columns: set[int] | None) -> list[Entry]:
        keys = [CONSTANT] if columns is None else [n + j for j in sorted(columns)]
        return [(i, key) for i in sorted(rows) for key in keys]

    def found(entries: list[Entry]) -> dict[Entry, Figure]:
        return {(i, key): written.get(i, {}).get(key, NOTHING) for i, key in entries}

    def changed(entries: list[Entry]) -> dict[Entry, Figure]:
        return {
            (i, key): x
            for (i, key), x in found(entries).items()
            if not x.agrees(right[i].get(key, ZERO))
        }

    whole, dual = block(everything, everything), everything - primal
    mirrored = all(
        x.agrees(right[int(key) - n].get(n + i, ZERO)) for (i, key), x in found(whole).items()
    )
    if mirrored and len(changed(whole)) > 1:
        yield BlockSlip(changed(whole), "transpose", "M is transposed.")
    named = [("M", whole), ("q", block(everything, None))]
    if primal:
        named += [
            ("the objective's terms", block(primal, primal) + block(primal, None)),
            ("the constraints' rows", block(dual, primal) + block(dual, None)),
            ("the costs c", block(primal, None)),
            ("the right sides", block(dual, None)),
            ("the block Q", block(primal, primal)),
            ("the multipliers' columns", block(primal, dual)),
            ("the constraints' coefficients", block(dual, primal)),
        ]
    for name, entries in named:
        is_negated = all(
            x.agrees(-right[i].get(key, ZERO)) for (i, key), x in found(entries).items()
        )
        if is_negated and len(changed(entries)) > 1:
            yield BlockSlip(changed(entries), "sign", f"Every sign in {name} is turned round.")
