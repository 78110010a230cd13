"""A picture is a stack of layers. The static figure and the live view draw the same stack."""

import io
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from . import style

# Sizes are in CSS pixels, which a figure has this many of to the inch.
DPI = 100
# Charts that stand one above the other beside a square picture, or two abreast.
WIDE, TALL = (620, 240), (550, 400)
CHART_MARGINS = (70, 24, 46, 28)


class Layer(NamedTuple):
    """`draw(ax, *data)`. A live view redraws a layer only if it, or one under it, has changed."""

    draw: Callable[..., object]
    data: tuple[Any, ...]


def layer(draw: Callable[..., object], *data: Any) -> Layer:
    return Layer(draw, data)


class Picture(NamedTuple):
    """The first layer sets up the axes. Margins are fixed, so that nothing shifts on an update."""

    layers: Sequence[Layer]
    description: str
    size: tuple[int, int] = (480, 480)
    margins: tuple[int, int, int, int] = (58, 12, 50, 20)  # left, right, bottom, top

    def axes_in(self, figure: Figure, x: int = 0, y: int = 0) -> Axes:
        """Empty axes for this picture, with its lower left corner at a pixel of `figure`."""
        (width, height), (left, right, bottom, top) = self.size, self.margins
        across, up = figure.get_size_inches() * DPI
        inner = (width - left - right) / across, (height - bottom - top) / up
        ax = figure.add_axes(((x + left) / across, (y + bottom) / up, *inner), facecolor="white")
        ax.tick_params(labelsize=style.SMALL, colors=style.MUTED, length=3)
        ax.spines[:].set_color(style.FAINT)
        return ax


class StaticFigure(Figure):
    """A figure that shows itself in a notebook, with no pyplot involved."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=2 * DPI)
        return image.getvalue(), {"width": round(self.get_figwidth() * DPI)}


def blank_figure(width: int, height: int, scale: float = 1) -> Figure:
    figure = StaticFigure(figsize=(width / DPI, height / DPI), dpi=DPI * scale, facecolor="white")
    FigureCanvasAgg(figure)
    return figure


def figure(*columns: Sequence[Picture]) -> Figure:
    """Columns of pictures, side by side."""
    widths = [max(picture.size[0] for picture in column) for column in columns]
    height = max(sum(picture.size[1] for picture in column) for column in columns)
    whole = blank_figure(sum(widths), height)
    for i, column in enumerate(columns):
        y = height
        for picture in column:
            y -= picture.size[1]
            ax = picture.axes_in(whole, sum(widths[:i]), y)
            for each in picture.layers:
                each.draw(ax, *each.data)
    return whole


def arranged(pictures: Sequence[Picture]) -> Figure:
    """Side by side; of three, the last two share a column."""
    if len(pictures) == 3:
        return figure(pictures[:1], pictures[1:])
    return figure(*([picture] for picture in pictures))
