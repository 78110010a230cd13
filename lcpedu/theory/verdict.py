"""An answer to a yes-or-no question about a matrix, with evidence that can be checked by hand."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..core.display import Shown
from ..core.exact import rational, rationals


class Minor(NamedTuple):
    """The determinant of the rows and columns `indices`, counted from 0."""

    indices: tuple[int, ...]
    value: Any


class MatrixEntry(NamedTuple):
    """The entry in a row and a column, counted from 0."""

    row: int
    column: int
    value: Any


@dataclass(frozen=True, repr=False)
class Verdict(Shown):
    """`holds` is True, False, or None for undecided. `reason` says why, in a sentence."""

    holds: bool | None
    reason: str
    _witness: Any = None

    @property
    def witness(self) -> Any:
        """For a "no": a vector, a q, a `Minor` or a `MatrixEntry`, in sympy Rationals."""
        if isinstance(self._witness, Minor | MatrixEntry):
            return self._witness._replace(value=rational(self._witness.value))
        return None if self._witness is None else rationals(self._witness)

    @property
    def word(self) -> str:
        return {True: "yes", False: "no", None: "undecided"}[self.holds]

    def __bool__(self) -> bool:
        return self.holds is True

    def __repr__(self) -> str:
        return f"<{self.word}: {self.reason}>"


def yes(reason: str) -> Verdict:
    return Verdict(True, reason)


def no(reason: str, witness: Any) -> Verdict:
    return Verdict(False, reason, witness)


TOO_LARGE = Verdict(None, "There are too many cases to check at this size.")
