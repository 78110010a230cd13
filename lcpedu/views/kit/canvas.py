"""A view's pictures, with handles that the pointer or the arrow keys move."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import anywidget
import traitlets

from ...core.exact import Vector
from ...pictures.marks import Picture
from ...pictures.player.assets import CANVAS
from ...pictures.player.recording import canvas_traits
from ...pictures.writers import svg
from .assets import script

OnDrag = Callable[[str, Vector, bool], None]
TRAITS = (
    "frames",
    "descriptions",
    *(f"{layer}{i}" for layer in ("backdrop", "marks") for i in range(3)),
)


class Handle(NamedTuple):
    name: str
    at: Sequence[Any]
    nonnegative: bool = False


def tidy_step(width: float) -> Fraction:
    """The grid that handles snap to: 1, ½ or ¼ times a power of ten, and 25 to 60 across."""
    power = Fraction(10) ** math.ceil(math.log10(width / 25))
    return next(power / k for k in (1, 2, 4, 10) if power / k <= width / 25 * 1.001)


def _layer() -> Any:
    return traitlets.Any(("", "")).tag(sync=True)


class Canvas(anywidget.AnyWidget):
    """Up to three pictures. Each layer is a trait, so one message carries just what has changed.

    The browser moves a handle itself and syncs `dragged`, so slow drawing never queues up.
    """

    _esm = script(*CANVAS)

    frames = traitlets.Unicode().tag(sync=True)
    backdrop0, backdrop1, backdrop2 = _layer(), _layer(), _layer()
    marks0, marks1, marks2 = _layer(), _layer(), _layer()
    descriptions = traitlets.Any(()).tag(sync=True)
    glides = traitlets.Bool().tag(sync=True)
    handles = traitlets.Any().tag(sync=True)
    dragged = traitlets.Dict().tag(sync=True, echo_update=False)

    def __init__(self, on_drag: OnDrag | None = None, glides: bool = False) -> None:
        """`on_drag(name, point, settled)` gets the handle's snapped position."""
        super().__init__(glides=glides, _dom_classes=["lcp-canvas"])
        self._on_drag = on_drag
        self.pictures: Sequence[Picture] = ()

    def show(self, pictures: Sequence[Picture], handles: Sequence[Handle] = ()) -> None:
        """`handles` belong to the first picture."""
        # All is written before any is sent, so that a failure leaves the last picture whole.
        state = canvas_traits(pictures, self.pictures) | {"handles": None}
        if handles:
            window = pictures[0].frame.window
            self._step = tidy_step(window.width)
            state["handles"] = {
                "window": [float(x) for x in window],
                "step": float(self._step),
                "seen": self.dragged.get("serial", 0),
                "items": [h._asdict() | {"at": [float(x) for x in h.at]} for h in handles],
            }
        self.pictures = pictures
        with self.hold_sync():
            for name, value in state.items():
                setattr(self, name, value)

    def still(self) -> str:
        return svg.fragment(self.pictures)

    @traitlets.observe("dragged")
    def _drag(self, change: Any) -> None:
        if self._on_drag:
            move = change.new
            point = tuple(round(Fraction(x) / self._step) * self._step for x in move["at"])
            self._on_drag(move["name"], point, move["settled"])
