"""Random numbers that are the same on every machine and in every release."""

import hashlib
import itertools
from collections.abc import Iterator


class Dice:
    def __init__(self, key: str) -> None:
        blocks = (hashlib.sha256(f"{key}/{k}".encode()).digest() for k in itertools.count())
        self._bytes: Iterator[int] = itertools.chain.from_iterable(blocks)

    def row(self, n: int, low: int, high: int) -> list[int]:
        return [low + next(self._bytes) % (high - low + 1) for _ in range(n)]

    def matrix(self, m: int, n: int, low: int, high: int) -> list[list[int]]:
        return [self.row(n, low, high) for _ in range(m)]
