"""One named example."""

from collections.abc import Callable
from typing import Any, NamedTuple


class Entry(NamedTuple):
    """`make` builds the example; a family with a `default_n` takes the size."""

    title: str
    source: str
    make: Callable[..., Any]
    misprint: str = ""
    default_n: int | None = None
