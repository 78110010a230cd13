"""Turning pictures into frames quickly: one kept figure, and the pixels under each layer cached."""

import struct
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..plots.picture import Layer, Picture, blank_figure


class Raster:
    def __init__(self) -> None:
        self._shape: object = None
        self._layers: Sequence[Layer] = ()
        self._pixels: list[Any] = []

    def draw(self, picture: Picture, scale: float) -> bytes | None:
        """The picture as PNG, or None if it is the one drawn last."""
        shape = (picture.size, picture.margins, scale)
        same = 0
        for old, new in zip(self._layers if shape == self._shape else (), picture.layers):
            if not _same(old, new):
                break
            same += 1
        if same == len(picture.layers) == len(self._layers):
            return None
        # If drawing fails halfway, only the layers that were not touched may be trusted.
        self._shape, self._layers = shape, picture.layers[:same]
        del self._pixels[same:]
        if same:
            self._canvas.restore_region(self._pixels[-1])
        else:
            self._start(picture, scale)
        for each in picture.layers[len(self._pixels) :]:
            self._add(each)
        self._layers = picture.layers
        return _png(np.asarray(self._canvas.buffer_rgba()))

    def _start(self, picture: Picture, scale: float) -> None:
        figure = blank_figure(*picture.size, scale)
        self._canvas: Any = figure.canvas
        self.ax = picture.axes_in(figure)
        picture.layers[0].draw(self.ax, *picture.layers[0].data)
        self._canvas.draw()
        self._pixels.append(self._canvas.copy_from_bbox(figure.bbox))

    def _add(self, layer: Layer) -> None:
        before = set(self.ax.get_children())
        layer.draw(self.ax, *layer.data)
        added = [artist for artist in self.ax.get_children() if artist not in before]
        for artist in sorted(added, key=lambda artist: artist.get_zorder()):
            self.ax.draw_artist(artist)
            artist.remove()
        self._pixels.append(self._canvas.copy_from_bbox(self.ax.figure.bbox))


def _png(pixels: np.ndarray) -> bytes:
    """Unfiltered and lightly packed. Pillow's choice of row filters costs more than the drawing."""
    height, width, _ = pixels.shape
    rows = np.zeros((height, 1 + 4 * width), np.uint8)
    rows[:, 1:] = pixels.reshape(height, -1)
    header = struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0)
    chunks = (b"IHDR" + header, b"IDAT" + zlib.compress(rows.data, 1), b"IEND")
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def _same(a: Any, b: Any) -> bool:
    if a is b:
        return True
    if isinstance(a, tuple | list) and isinstance(b, tuple | list):
        return len(a) == len(b) and all(map(_same, a, b))
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.array_equal(a, b)
    return bool(a == b)
