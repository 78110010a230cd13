"""A walk through the museum."""

import ipywidgets as w

from ..core.problem import LCP
from ..pictures.museum import museum_picture
from ..render.museum import room_readout
from ..textbook.catalogue import example
from ..theory.museum import museum as make_museum
from .kit.canvas import Canvas
from .kit.controls import example_chooser
from .kit.layout import Readout, beside, row
from .kit.stepper import Stepper
from .kit.view import View


def museum(problem: LCP | None = None) -> w.Widget:
    """Walk through every room of a small problem, those that Lemke never sees included."""
    return _MuseumView(example("museum") if problem is None else problem)


class _MuseumView(View):
    def __init__(self, problem: LCP) -> None:
        super().__init__()
        make_museum(problem)
        self._example = example_chooser(problem, lambda p: p.n <= 4)
        self._stepper, self._canvas, self._room = (
            Stepper(noun="rooms passed"),
            Canvas(glides=True),
            Readout("lcp-grow"),
        )
        self._arrange(
            row(self._example, self._stepper, self._error), beside(self._canvas, self._room)
        )
        self._load()
        self._offer(lambda: self._example.value)
        self._watch(self._load, self._example)
        self._watch(self._draw, self._stepper)

    def _load(self) -> None:
        found = make_museum(self._example.value)
        self._picture = museum_picture(found)
        self._rooms = [room for c in found.corridors for room in c.rooms]
        self._stepper.reset(len(self._rooms) - 1)
        self._draw()

    def _draw(self) -> None:
        room = self._rooms[self._stepper.value]
        self._canvas.show([self._picture(room)])
        self._room.show(*room_readout(room))
