"""Fewer points that look the same, so that a large picture stays small."""

from typing import Any

import numpy as np

from ...core.floats import Array

_SHORT, _MOST_CORNERS, _MOST_DOTS = 150, 2000, 1000


def thinned_line(pixels: Array) -> Array:
    """Gaps stay, and so do the peaks of a graph."""
    if len(pixels) <= _SHORT:
        return pixels
    if len(pixels) > _MOST_CORNERS and (np.diff(pixels[:, 0]) >= 0).all():
        return _extremes_by_column(pixels)
    gaps = np.isnan(pixels[:, 0])
    ends = gaps | np.roll(gaps, 1) | np.roll(gaps, -1)
    ends[[0, -1]] = True
    moves = np.nan_to_num(np.diff(pixels, axis=0, prepend=pixels[:1]))
    headings = np.arctan2(moves[:, 1], moves[:, 0])
    turns = abs((np.diff(headings, append=headings[-1]) + np.pi) % (2 * np.pi) - np.pi)
    # A chord misses its curve by about its length times the turn along it, over 8.
    budget = np.cumsum(np.sqrt(np.hypot(*moves.T) * turns))
    corners = turns * np.hypot(*(moves + np.roll(moves, -1, axis=0)).T) > 3
    step = max(1, budget[-1] / _MOST_CORNERS)
    kept = ends | (corners & (step == 1)) | (np.diff(budget // step, prepend=0) > 0)
    return pixels[kept]


def _extremes_by_column(pixels: Array) -> Array:
    columns = pixels[:, 0].clip(-1, 2000) // 1
    order = np.lexsort((pixels[:, 1], columns))
    starts = np.flatnonzero(np.diff(columns, prepend=-np.inf))
    ends = np.append(starts[1:], len(pixels)) - 1
    return pixels[np.unique([0, len(pixels) - 1, *order[starts], *order[ends]])]


def visible(pixels: Array, area: tuple[int, int], most: int = _MOST_DOTS) -> Any:
    """The indices of the dots that are in sight; of many, one to a small cell."""
    found = np.flatnonzero(((pixels > -20) & (pixels < np.add(area, 20))).all(axis=1))
    cell = 1.0
    while len(found) > most:
        cells = (pixels[found] // cell) @ (1, 1e4)
        found, cell = found[np.sort(np.unique(cells, return_index=True)[1])], 1.5 * cell
    return found
