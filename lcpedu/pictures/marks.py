"""A picture before it has a format: what the SVG and the matplotlib writers both read.

Points are in the units of the frame's window, and sizes in pixels. A colour is a role from
`palette`. Later marks lie on earlier ones, and words on all the rest. Words are never parsed.
"""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from .frame import Frame
from .palette import INK, NONE, PAPER

TEXT, SMALL = 17, 15
Marker = Literal["", "circle", "square", "diamond", "up", "down", "star", "plus"]


class Line(NamedTuple):
    """`marker` stands on one point in `every`. A mark that `glides` moves from step to step."""

    points: Any = ()
    color: str = INK
    width: float = 3
    dash: Literal["", "dashed", "dotted"] = ""
    marker: Marker = ""
    size: float = 7
    every: int = 1
    opacity: float = 1
    glides: bool = False
    tag: str = ""

    def through(self, points: Any, **changes: Any) -> "Line":
        return self._replace(points=points, **changes)


class Dots(NamedTuple):
    points: Any = ()
    color: str = INK
    size: float = 12
    marker: Marker = "circle"
    edge: str = PAPER
    edge_width: float = 1.3
    glides: bool = False


class Polygon(NamedTuple):
    """One region. A ring that turns the other way is a hole."""

    rings: Sequence[Any] = ()
    color: str = NONE
    opacity: float = 1
    edge: str = NONE
    edge_width: float = 1.5
    tag: str = ""


class Arrows(NamedTuple):
    """From the first point of each pair to the second."""

    pairs: Sequence[Any]
    color: str
    width: float = 3


class Box(NamedTuple):
    color: str = PAPER
    edge: str = NONE
    edge_width: float = 1.3
    round: bool = False


class Label(NamedTuple):
    """`offset` is to the right and up. With no `box`, a halo keeps lines out of the letters."""

    at: Any
    words: str
    color: str = INK
    offset: Any = (0, 0)
    size: float = SMALL
    align: Literal["left", "center", "right"] = "center"
    bold: bool = False
    box: Box | None = None
    tag: str = ""


class Tips(NamedTuple):
    """What pointing at each point shows: its row of `numbers`, set between the `words`."""

    points: Any
    words: Sequence[str]
    numbers: Any = ()


Mark = Line | Dots | Polygon | Arrows | Label | Tips


class Key(NamedTuple):
    """An entry of the legend, whose `sample` needs no points."""

    words: str
    sample: Line | Dots | Polygon | None = None


class Picture(NamedTuple):
    """A live view sends `backdrop` again only when it is another object."""

    frame: Frame
    description: str
    backdrop: Sequence[Mark] = ()
    marks: Sequence[Mark] = ()
    legend: Sequence[Key] = ()

    def showing(self, *marks: Mark) -> "Picture":
        return self._replace(marks=marks)
