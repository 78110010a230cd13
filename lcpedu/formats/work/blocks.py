"""Where one dictionary ends and the next begins, in rows that have nothing between them."""

import itertools
from collections.abc import Iterator, Sequence

from .figures import NOTHING
from .items import CONSTANT, Equation


def is_constant(row: Equation) -> bool:
    return row.basic is not None and row.terms.keys() <= {CONSTANT, row.basic}


def blocks_in(rows: Sequence[Equation], n: int) -> Iterator[list[Equation]]:
    for _, alike in itertools.groupby(rows, lambda row: row.basic is None):
        rest = list(alike)
        while rest:
            count = _length(rest, n)
            yield rest[:count]
            del rest[:count]


def _length(rows: list[Equation], n: int) -> int:
    # A value on the way, such as a ratio, is no row of the dictionary that has its variable.
    if is_constant(rows[0]) and any(
        row.basic == rows[0].basic and not is_constant(row) for row in rows[1 : n + 1]
    ):
        return 1
    paragraph = next(
        (k for k in range(1, len(rows)) if rows[k].line > rows[k - 1].line + 1), len(rows)
    )
    # Among whole dictionaries, a basic variable on the right is a slip. Elsewhere it starts the next.
    is_regular = paragraph % n == 0 and all(
        len({row.basic for row in rows[k : k + n]}) == n for k in range(0, min(paragraph, 4 * n), n)
    )
    for k, row in enumerate(rows[1:n], 1):
        if any(
            other.basic == row.basic is not None or (not is_regular and _differ(other, row))
            for other in rows[:k]
        ):
            return k
    return min(n, len(rows))


def _differ(a: Equation, b: Equation) -> bool:
    """Whether two rows cannot be of one dictionary, since one has the other's basic variable."""
    return any(
        x.terms.get(y.basic, NOTHING).value for x, y in ((a, b), (b, a)) if y.basic is not None
    )
