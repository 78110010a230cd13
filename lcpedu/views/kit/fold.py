"""Text that is folded away, and not worked out until it is opened."""

from collections.abc import Callable, Sequence
from typing import Any

import anywidget
import traitlets

from ...render.document import Block
from ...render.writers import html
from .assets import script


class Fold(anywidget.AnyWidget):
    _esm = script("fold.js")

    summary = traitlets.Unicode().tag(sync=True)
    markup = traitlets.Unicode().tag(sync=True)
    opened = traitlets.Bool().tag(sync=True, echo_update=False)

    def __init__(self, summary: str) -> None:
        super().__init__(summary=summary, _dom_classes=["lcp-fold"])
        self._content: Callable[[], Sequence[Block]] = tuple

    def show(self, content: Callable[[], Sequence[Block]]) -> None:
        self._content = content
        self._fill()

    @traitlets.observe("opened")
    def _fill(self, change: Any = None) -> None:
        if self.opened:
            self.markup = html.fragment(self._content())

    def still(self) -> str:
        inside = html.fragment(self._content())
        return f"<details><summary>{html.text(self.summary)}</summary>{inside}</details>"
