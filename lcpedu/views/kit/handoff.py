"""The button that takes a view's problem to the workbench."""

import anywidget
import traitlets

from .assets import script


class Handoff(anywidget.AnyWidget):
    """A click sends whether the page has a workbench page beside it. If so, it is sent the link's fields."""

    _esm = script("handoff.js")

    label = traitlets.Unicode("Open in the workbench").tag(sync=True)

    def still(self) -> str:
        return ""
