"""The common shape of a view: controls, then pictures, then a few lines of text."""

from collections.abc import Callable, Sequence

import ipywidgets as w

from ..core.exact import Vector
from ..plots.picture import Picture
from ..render.document import Block
from .canvas import Gallery, Handle
from .controls import Readout, View, beside, row


class Explorer(View):
    """With `text_beside`, the text stands next to the pictures instead of under them."""

    def __init__(
        self, *rows: Sequence[w.Widget], lines: float = 2, text_beside: bool = False
    ) -> None:
        super().__init__()
        self._on_drag: Callable[[Vector], None] = lambda point: None
        self._gallery = Gallery(
            True, lambda name, point, settled: self._attempt(lambda: self._on_drag(point))
        )
        self._text = Readout(*["lcp-grow"] * text_beside, lines=lines)
        *first, last = rows
        panels = [beside(self._gallery, self._text)] if text_beside else [self._gallery, self._text]
        self._arrange(
            *(row(*controls) for controls in first), row(*last, self._busy, self._error), *panels
        )

    def _display(
        self, pictures: Sequence[Picture], *text: Block, handle: Handle | None = None
    ) -> None:
        self._gallery.show(pictures, [handle] if handle else [])
        self._text.show(*text)

    def _follow(self, draw: Callable[[], object], *controls: w.Widget) -> None:
        """Draw now, and whenever one of the controls changes."""
        with self._quietly():
            draw()
        self._watch(draw, *controls)
