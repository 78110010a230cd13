"""Looking examples up by name."""

import difflib
from functools import cache
from typing import Any

from .. import entries
from ..problem import LCP
from .entry import Entry
from .lcps import LCPS

_LARGEST_N = 1000


def examples() -> list[str]:
    """The names that `example` knows."""
    return list(LCPS)


def example(name: str, *, n: int | None = None) -> LCP:
    """A named LCP, in its book's variables. `n` sets the size of a family.

    >>> example("drummer-eh1").z_names
    ('x1', 'x2', 'x3')
    >>> example("murty-exponential", n=5).n
    5
    """
    return build(LCPS, name, n)


def build(catalogue: dict[str, Entry], name: str, n: int | None) -> Any:
    if not isinstance(name, str) or name not in catalogue:
        close = difflib.get_close_matches(str(name)[:80].lower(), catalogue, n=1)
        raise ValueError(
            f"There is no example {entries.quoted(name)}; expected one of the names that "
            "`lcpedu examples` lists" + (f", perhaps {close[0]!r}." if close else ".")
        )
    entry = catalogue[name]
    if entry.default_n is None:
        if n is not None:
            raise ValueError(f"n is {entries.quoted(n)}; expected none, as {name} has one size.")
        return entry.make()
    size = entries.whole(entry.default_n if n is None else n, "n", least=1)
    if size > _LARGEST_N:
        raise ValueError(f"n is {size}; expected at most {_LARGEST_N}.")
    return entry.make(size)


@cache
def _misprinted() -> list[tuple[LCP, str]]:
    return [(entry.make(), entry.misprint) for entry in LCPS.values() if entry.misprint]


def misprint(problem: LCP) -> str:
    """What a student will find misprinted on comparing this problem with its book."""
    return next((note for known, note in _misprinted() if known == problem), "")
