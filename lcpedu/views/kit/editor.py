"""The text of a problem, with its files and its link."""

import anywidget
import traitlets

from ...render.writers import html
from .assets import script

# A larger message would make the server drop the page's connection.
LARGEST = 2_000_000
_LONGEST_STILL = 2000


class Editor(anywidget.AnyWidget):
    _esm = script("editor.js")

    text = traitlets.Unicode().tag(sync=True, echo_update=False)
    request = traitlets.Dict().tag(sync=True, echo_update=False)
    settings = traitlets.Dict().tag(sync=True)
    action = traitlets.Unicode("Solve").tag(sync=True)
    largest = traitlets.Int(LARGEST).tag(sync=True)

    def write(self, text: str) -> None:
        """By a message, because the trait's own change could cross with what is being typed."""
        self.text = text
        self.send({"text": text})

    def still(self) -> str:
        more = "…" * (len(self.text) > _LONGEST_STILL)
        return f"<pre>{html.text(self.text[:_LONGEST_STILL])}{more}</pre>"
