"""Which description belongs to which object."""

from dataclasses import dataclass
from functools import singledispatch

from .document import Block


@dataclass(frozen=True)
class Style:
    """`brief` is for a notebook cell or `print`, where nobody asked for a thousand tables."""

    notation: str = "dictionary"
    epsilon: bool | None = None
    brief: bool = False


@singledispatch
def describe(thing: object, style: Style) -> list[Block]:
    raise TypeError(f"{type(thing).__name__} has no description.")
