"""How long work reports on itself. A method only ticks; whoever is watching decides what to show."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[str, int, int | None], object]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    """Call `watcher(what, done, total)` as work goes on; `total` may be None. It may raise to stop.

    >>> import lcpedu
    >>> seen = []
    >>> with watching(lambda what, done, total: seen.append(what)):
    ...     run = lcpedu.lemke(lcpedu.example("murty-2x2"))
    >>> seen
    ['pivots', 'pivots', 'pivots']
    """
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def tick(what: str, done: int, total: int | None = None) -> None:
    if watcher := _watcher.get():
        watcher(what, done, total)
