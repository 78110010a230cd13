"""The .dat files of Siconos: M by columns, dense or in sparse blocks, and then q."""

import itertools
import re

from ...core.exact import ZERO, Matrix, Vector, transpose
from ..errors import ReadError
from ..matrices.cells import Cell, numbers

_MOST_ENTRIES = 4_000_000


def is_siconos(text: str) -> bool:
    """It starts with n, the kind of storage, and n twice more, not all on one line."""
    return bool(re.match(r"\s*([1-9]\d{0,8})[ \t]*\n\s*[0-9]\s+\1\s+\1\s", text))


class _Tokens:
    def __init__(self, text: str) -> None:
        self._cells = (
            Cell(word[0], k, word.start() + 1, i)
            for k, line in enumerate(text.split("\n"), 1)
            for i, word in enumerate(re.finditer(r"\S+", line), 1)
        )

    def values(self, count: int, what: str) -> Vector:
        cells = list(itertools.islice(self._cells, count))
        if len(cells) < count:
            raise ReadError(
                f"The file ends within {what}; expected {count} numbers there, not {len(cells)}."
            )
        return tuple(numbers(cells))

    def counts(self, count: int, what: str, most: int) -> list[int]:
        values = self.values(count, what)
        if any(x.denominator > 1 or not 0 <= x <= most for x in values):
            raise ReadError(
                f"There is a wrong entry in {what}; expected whole numbers from 0 to {most}."
            )
        return [int(x) for x in values]


def read_siconos(text: str) -> tuple[Matrix, Vector]:
    tokens = _Tokens(text)
    n, storage, _, _ = tokens.counts(4, "the header", int(_MOST_ENTRIES**0.5))
    if storage > 1:
        raise ReadError(
            f"The Siconos file has storage type {storage}; expected 0 (dense) or 1 (block sparse)."
        )
    if storage == 0:
        if tokens.counts(2, "the size of M", n) != [n, n]:
            raise ReadError(f"The size of M disagrees with the header; expected {n} {n}.")
        M = transpose(tuple(tokens.values(n, "M") for _ in range(n)))
    else:
        M = _blocks(tokens, n)
    return M, tokens.values(n, "q")


def _blocks(tokens: _Tokens, n: int) -> Matrix:
    count, block_rows, block_columns = tokens.counts(3, "the counts of blocks", n * n)
    tops = [0, *tokens.counts(block_rows, "the row sizes", n)]
    lefts = [0, *tokens.counts(block_columns, "the column sizes", n)]
    filled, listed = tokens.counts(2, "the fill counts", n * n + 1)
    pointers = tokens.counts(filled, "the row pointers", count)
    columns = tokens.counts(listed, "the column indices", block_columns - 1)
    ordered = all(sorted(x) == x for x in (tops, lefts, pointers))
    if (
        not ordered
        or listed != count
        or filled > block_rows + 1
        or pointers[:1] + pointers[-1:] != [0, count]
    ):
        raise ReadError(
            "The blocks' sizes and pointers disagree; expected them to rise to the counts given."
        )
    M = [[ZERO] * n for _ in range(n)]
    for r, (first, after) in enumerate(itertools.pairwise(pointers)):
        for c in columns[first:after]:
            tokens.values(1, "a block's number")
            for j in range(lefts[c], lefts[c + 1]):
                for i, value in enumerate(tokens.values(tops[r + 1] - tops[r], "a block"), tops[r]):
                    M[i][j] = value
    return tuple(map(tuple, M))
