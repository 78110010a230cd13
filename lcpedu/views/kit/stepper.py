"""First, back, play, forward and last."""

import anywidget
import traitlets

from .assets import script


class Stepper(anywidget.AnyWidget):
    """`value` runs from 0 to `last`. The arrow keys, Home, End and a slide clicker work too."""

    _esm = script("stepper.js")

    value = traitlets.Int(0).tag(sync=True)
    last = traitlets.Int(0).tag(sync=True)
    noun = traitlets.Unicode("pivots").tag(sync=True)
    pause = traitlets.Int(1600, help="Milliseconds between steps while playing.").tag(sync=True)

    def still(self) -> str:
        return f"{self.noun}: {self.value} of {self.last}"

    def reset(self, last: int, value: int = 0) -> None:
        with self.hold_sync(), self.hold_trait_notifications():
            self.last, self.value = last, value

    @traitlets.validate("value")
    def _within_range(self, proposal: dict[str, int]) -> int:
        return min(max(proposal["value"], 0), self.last)
