"""Numbers such as ω and µ, which an exercise gives or the work states."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ..core import entries
from ..formats.work.figures import Figure
from ..formats.work.items import Item, Value
from .report import Mistake, wrong_entry

_LETTERS = {"omega": "ω", "mu": "µ"}


def stated(items: Sequence[Item], label: str) -> list[tuple[Figure, int]]:
    """Each with its line."""
    return [
        (x.figures[0], x.line)
        for x in items
        if isinstance(x, Value) and x.label == label and len(x.figures) == 1
    ]


def setting(items: Sequence[Item], label: str, given: Any, default: Any = None) -> Any:
    """What the exercise gives, or else what the work says."""
    if given is not None:
        return entries.number(given, label)
    return next((x.value for x, _ in stated(items, label)), default)


def misquoted(
    items: Sequence[Item], label: str, given: Any, others: Sequence[Fraction] = ()
) -> list[Mistake]:
    """The slip of copying a given value wrongly. Its letter may also stand for `others`."""
    if given is None:
        return []
    right, found = entries.number(given, label), stated(items, label)
    if any(x.agrees(right) for x, _ in found):
        return []
    wrong = [(x, line) for x, line in found if not any(map(x.agrees, others))]
    return [wrong_entry(0, f"The given {_LETTERS[label]}", x, right, line) for x, line in wrong[:1]]
