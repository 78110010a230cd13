"""A live picture, with handles that the pointer or the arrow keys move."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import anywidget
import ipywidgets as w
import traitlets

from ..core.exact import Vector
from ..plots import style
from ..plots.picture import Picture
from .raster import Raster
from .scripts import script

OnDrag = Callable[[str, Vector, bool], None]


class Handle(NamedTuple):
    name: str
    at: Sequence[Any]
    color: str = style.HANDLE
    nonnegative: bool = False


def tidy_step(width: float) -> Fraction:
    """The grid that handles snap to: 1, ½ or ¼ times a power of ten, and 25 to 60 across."""
    power = Fraction(10) ** math.ceil(math.log10(width / 25))
    return next(power / k for k in (1, 2, 4, 10) if power / k <= width / 25 * 1.001)


class Canvas(anywidget.AnyWidget):
    """The browser moves a handle itself and syncs `dragged`, so slow drawing never queues up."""

    _esm = script("canvas.js")

    frame = traitlets.Bytes().tag(sync=True)
    geometry = traitlets.Dict().tag(sync=True)
    description = traitlets.Unicode().tag(sync=True)
    handles = traitlets.Dict().tag(sync=True)
    dragged = traitlets.Dict().tag(sync=True, echo_update=False)
    density = traitlets.Float(1).tag(sync=True, echo_update=False)

    def __init__(self, on_drag: OnDrag | None = None) -> None:
        """`on_drag(name, point, settled)` gets the handle's snapped position."""
        super().__init__()
        self.add_class("lcp-canvas")
        self._raster, self._on_drag = Raster(), on_drag
        self._shown: tuple[Picture, Sequence[Handle]] | None = None

    def show(self, picture: Picture, handles: Sequence[Handle] = ()) -> None:
        self._shown = picture, handles
        frame = self._raster.draw(picture, min(max(1, self.density), 2))
        ax = self._raster.ax
        window = [*map(float, ax.get_xlim()), *map(float, ax.get_ylim())]
        self._step = tidy_step(window[1] - window[0]) if handles else Fraction(1)
        with self.hold_sync():
            self.frame = frame or self.frame
            self.description = picture.description
            self.geometry = {"size": picture.size, "margins": picture.margins, "window": window}
            self.handles = {
                "step": float(self._step),
                "seen": self.dragged.get("serial", 0),
                "items": [h._asdict() | {"at": [float(x) for x in h.at]} for h in handles],
            }

    @traitlets.observe("dragged")
    def _drag(self, change: Any) -> None:
        if self._on_drag:
            move = change.new
            point = tuple(round(Fraction(x) / self._step) * self._step for x in move["at"])
            self._on_drag(move["name"], point, move["settled"])

    @traitlets.observe("density")
    def _sharpen(self, change: Any) -> None:
        if self._shown:
            self.show(*self._shown)


class Gallery(w.Box):
    """However many pictures there are at the moment: in a column, or across as `arranged` does."""

    def __init__(self, across: bool = False, on_drag: OnDrag | None = None) -> None:
        super().__init__()
        self.add_class("lcp-beside" if across else "lcp-stack")
        self._across, self._on_drag = across, on_drag
        self._canvases: list[Canvas] = []
        self._pair = w.VBox().add_class("lcp-column")

    def show(self, pictures: Sequence[Picture], handles: Sequence[Handle] = ()) -> None:
        """`handles` belong to the first picture."""
        self._canvases += [Canvas(self._on_drag) for _ in pictures[len(self._canvases) :]]
        shown = self._canvases[: len(pictures)]
        for i, (canvas, picture) in enumerate(zip(shown, pictures)):
            canvas.show(picture, () if i else handles)
        paired = self._across and len(shown) == 3
        self._pair.children = shown[1:] if paired else ()
        self.children = (shown[0], self._pair) if paired else shown
