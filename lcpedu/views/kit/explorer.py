"""The common shape of a view: controls, then pictures, then a few lines of text."""

from collections.abc import Callable, Sequence

import ipywidgets as w

from ...core.exact import Vector
from ...pictures.marks import Picture
from ...render.document import Block
from .canvas import Canvas, Handle
from .layout import Readout, beside, row
from .view import View


class Explorer(View):
    """With `text_beside`, the text stands next to the pictures instead of under them."""

    def __init__(
        self,
        *rows: Sequence[w.Widget],
        lines: float = 2,
        text_beside: bool = False,
        glides: bool = False,
    ) -> None:
        super().__init__()
        self._on_drag: Callable[[Vector], None] = lambda point: None
        self._canvas = Canvas(self._dragged, glides)
        self._text = Readout("lcp-grow" if text_beside else "lcp-under", lines=lines)
        *first, last = rows
        self._arrange(
            *(row(*controls) for controls in first),
            row(*last, self._busy, self._error),
            beside(self._canvas, self._text),
        )

    def _dragged(self, name: str, point: Vector, settled: bool) -> None:
        self._attempt(lambda: self._on_drag(point))

    def _display(
        self, pictures: Sequence[Picture], *text: Block, handle: Handle | None = None
    ) -> None:
        self._canvas.show(pictures, [handle] if handle else [])
        self._text.show(*text)

    def _follow(self, draw: Callable[[], object], *controls: w.Widget) -> None:
        """Draw now, and whenever one of the controls changes."""
        with self._quietly():
            draw()
        self._watch(draw, *controls)
