"""A dictionary that can be clicked."""

import anywidget
import traitlets

from .assets import script


class Board(anywidget.AnyWidget):
    """A click sends the variables of its row and its column."""

    _esm = script("board.js")

    markup = traitlets.Unicode().tag(sync=True)

    def still(self) -> str:
        return self.markup
