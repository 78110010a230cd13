"""Looking examples up by name."""

import difflib
from collections.abc import Collection
from functools import cache
from typing import Any

from ..core import entries
from ..core.problem import LCP
from .entry import Entry
from .lcps import LCPS
from .models import MODELS, SMOOTH

_LARGEST_N = 1000
ENTRIES = LCPS | {name: entry for name, entry in MODELS.items() if name not in LCPS}


def examples() -> list[str]:
    """The names that `example` knows."""
    return [name for name in ENTRIES if name not in SMOOTH]


def example(name: str, *, n: int | None = None) -> LCP:
    """A named LCP, in its book's variables. `n` sets the size of a family.

    >>> example("drummer-eh1").z_names
    ('x1', 'x2', 'x3')
    >>> example("murty-exponential", n=5).n
    5
    """
    if isinstance(name, str) and name in SMOOTH:
        raise ValueError(f"{name} is a nonlinear program, not an LCP; example_model loads it.")
    found = _build(ENTRIES[_known(name, examples())], name, n)
    return found if isinstance(found, LCP) else found.to_lcp()


def example_models() -> list[str]:
    """The names that `example_model` knows."""
    return list(MODELS)


def example_model(name: str, *, n: int | None = None) -> Any:
    """A named program, game or other model, as its book states it.

    >>> example_model("friedman-qp").solve().x
    (0, 1)
    """
    if isinstance(name, str) and name in LCPS and name not in MODELS:
        raise ValueError(f"{name} is a plain LCP, with no model behind it; example loads it.")
    return _build(MODELS[_known(name, MODELS)], name, n)


def _known(name: Any, names: Collection[str]) -> str:
    if not isinstance(name, str) or name not in names:
        close = difflib.get_close_matches(str(name)[:80].lower(), names, n=1)
        raise ValueError(
            f"There is no example {entries.quoted(name)}; expected one of the names that "
            "`lcpedu examples` lists" + (f", perhaps {close[0]!r}." if close else ".")
        )
    return name


def _build(entry: Entry, name: str, n: int | None) -> Any:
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
