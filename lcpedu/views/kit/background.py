"""Long work in a view: a progress bar, and a button to stop it."""

import asyncio
import threading
import time
from collections.abc import Callable
from typing import Any

import ipywidgets as w

from ...core.progress import watching

# Work that ends within this time never shows the bar.
_PATIENCE = 0.4
_REFRESH = 0.2
# How long a still waits for work to end.
_STILL_PATIENCE = 5


class Stopped(ValueError):
    """The work was stopped, or newer work has taken its place."""


class Background(w.HBox):
    """Runs work in a thread, so that the kernel can still hear the Stop button."""

    def __init__(self, attempt: Callable[[Callable[[], object]], None]) -> None:
        self._bar, self._label = w.FloatProgress(max=1, layout={"width": "130px"}), w.Label()
        self._attempt, self._stop = attempt, threading.Event()
        self._running: tuple[threading.Thread, Callable[[], None]] | None = None
        stop = w.Button(description="Stop")
        stop.on_click(lambda _: self._stop.set())
        super().__init__([self._bar, self._label, stop], layout={"display": "none"})

    def run(self, work: Callable[[], Any], done: Callable[[Any], object]) -> None:
        """Call `done(work())`. Only `work` runs in the thread; it must not touch a widget."""
        self._stop.set()
        self._stop = stop = threading.Event()
        self.layout.display = "none"
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:
            done(work())
            return
        outcome: list[Any] = []
        shown = time.monotonic()

        def watcher(what: str, count: int, total: int | None) -> None:
            nonlocal shown
            if stop.is_set():
                raise Stopped("Stopped before it was done.")
            if time.monotonic() > shown + _REFRESH:
                shown = time.monotonic()
                loop.call_soon_threadsafe(self._report, what, count, total)

        def finish() -> None:
            if stop is self._stop and outcome:
                self.layout.display, self._running = "none", None
                result = outcome.pop()
                if isinstance(result, Exception):
                    raise result
                done(result)

        def in_thread() -> None:
            try:
                with watching(watcher):
                    outcome.append(work())
            except Exception as error:
                outcome.append(error)
            loop.call_soon_threadsafe(
                lambda: outcome and stop is self._stop and self._attempt(finish)
            )

        thread = threading.Thread(target=in_thread, daemon=True)
        thread.start()
        self._running = thread, finish
        self.wait(_PATIENCE)

    @property
    def working(self) -> bool:
        return self._running is not None

    def wait(self, seconds: float = _STILL_PATIENCE) -> None:
        assert self._running
        thread, finish = self._running
        thread.join(seconds)
        if thread.is_alive():
            self.layout.display = None
        else:
            finish()

    def close(self) -> None:
        self._stop.set()
        super().close()

    def _report(self, what: str, count: int, total: int | None) -> None:
        # With no total to go by, the bar fills ever more slowly.
        self._bar.value = count / total if total else count / (count + 2000)
        self._label.value = f"{count:,} of {total:,} {what}" if total else f"{count:,} {what}"
