"""Best-reply diagrams, with the path of Lemke-Howson."""

from collections import defaultdict

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core import exact
from ..core.exact import Matrix
from ..core.floats import Array
from ..models.game import Game, GameRun, lemke_howson, require_game
from . import marks, style
from .picture import Picture, arranged, layer

_SEGMENT = np.array([(0.0, 0.0), (1.0, 0.0)])
_TRIANGLE = np.array([(0.0, 0.0), (1.0, 0.0), (0.5, 1.0)])
_WINDOW = marks.Window(-0.3, 1.24, -0.24, 1.3)
_START = (-0.2, 0.62)
_COLORS = (style.BLUE, style.PURPLE, style.GREEN, style.SKY, style.ORANGE)
_PLAYERS = ("row", "column")


def game(model: Game, *, label: int = 0) -> Figure:
    """For each player with two or three strategies: the other's best replies to each mix."""
    run = lemke_howson(model, label)
    pictures = game_pictures(run, run.iterations)
    if not pictures:
        raise ValueError(
            "The game is {}×{}; the diagram needs a player with 2 or 3 strategies.".format(
                *model.shape
            )
        )
    return arranged(pictures)


def game_pictures(run: GameRun, k: int) -> list[Picture]:
    model = require_game(run.equilibrium._game)
    return [
        Picture(
            [
                layer(_replies, payoffs, player, (model.row_names, model.column_names)[player]),
                layer(_path, run, player, k),
            ],
            f"The best replies to each mix of the {_PLAYERS[player]} player.",
            size=(430, 250),
            margins=(0, 0, 0, 0),
        )
        for player, payoffs in enumerate((exact.transpose(model._B), model._A))
        if model.shape[player] in (2, 3)
    ]


def _color(reply: int) -> str:
    return _COLORS[reply % len(_COLORS)]


def _replies(ax: Axes, payoffs: Matrix, player: int, names: tuple[str, ...]) -> None:
    """`payoffs` has a row for each reply, and a column for each strategy that is mixed."""
    marks.bare(ax, _WINDOW)
    P, own, other = np.array(payoffs, float), _PLAYERS[player], _PLAYERS[1 - player]
    corners = _SEGMENT if P.shape[1] == 2 else _TRIANGLE
    P = 0.25 + 0.7 * (P - P.min()) / (np.ptp(P) or 1)
    # Each reply's payoff as an affine function of the place in the picture.
    planes = np.linalg.lstsq(np.column_stack([corners, np.ones(len(corners))]), P.T, rcond=None)[
        0
    ].T
    walls = (
        [(1, 0, 0), (-1, 0, 1), (0, 1, 0)]
        if len(corners) == 2
        else [(0, 1, 0), (2, -1, 0), (-2, -1, 2)]
    )
    for j, plane in enumerate(planes):
        rows = [*walls, *(plane - rival for rival in planes)]
        if len(corners) == 2:
            rows.append(plane - np.array([0, 1, 0]))
            marks.line(ax, [(0, P[j, 0]), (1, P[j, 1])], color=_color(j), lw=1.4, zorder=1)
        table = np.array(rows, float).round(12)
        shape = marks.clipped(_WINDOW, table[:, :2], table[:, 2])
        marks.polygons(ax, [shape], facecolors=_color(j), alpha=0.22, edgecolors=style.INK, lw=1)
        if len(shape) > 2 and np.ptp(shape, axis=0).min() > 1e-6:
            twins = [str(i + 1) for i, rival in enumerate(P) if (rival == P[j]).all()]
            at = (
                shape.mean(axis=0)
                if len(corners) == 3
                else (np.ptp(shape[:, 0]) / 2 + shape[:, 0].min(), 0.3)
            )
            marks.label(
                ax,
                at,
                ", ".join(twins),
                color=style.INK,
                size=style.SMALL,
                bbox={"boxstyle": "circle", "fc": "white", "ec": _color(j)},
                zorder=2,
            )
    marks.line(ax, [*corners, corners[0]], color=style.INK, lw=1.5, zorder=2)
    for name, corner, offset in zip(names, corners, [(0, -17), (0, -17), (42, 0)]):
        marks.label(ax, corner, name[:10], offset, size=style.SMALL)
    words = f"The best {other} against each mix of {own}s"
    marks.label(ax, (0.47, 1.21), words, color=style.MUTED, size=style.SMALL)


def _place(run: GameRun, player: int, k: int) -> Array:
    tableau, m = run._path[k], run.equilibrium._game.shape[0]
    z = tableau.z_part(tableau.point())
    mix = np.array(z[m:] if player else z[:m], float)
    return (
        mix @ (_SEGMENT if len(mix) == 2 else _TRIANGLE) / mix.sum()
        if mix.any()
        else np.array(_START)
    )


def _path(ax: Axes, run: GameRun, player: int, k: int) -> None:
    places = [_place(run, player, i) for i in range(k + 1)]
    for move in zip(places, places[1:]):
        if _START in map(tuple, move):
            marks.line(ax, move, color=style.PIVOT_PATH, lw=1.2, ls=":", zorder=1.5)
        else:
            marks.arrows(ax, [move], style.PIVOT_PATH, 4)
    numbers = defaultdict(list)
    for i, place in enumerate(places):
        if i == 0 or (place != places[i - 1]).any():
            numbers[tuple(place)].append(str(i))
    marks.dots(ax, list(numbers), style.PIVOT_PATH, 8)
    for at, ks in numbers.items():
        offset = (0, 16) if at == _START else (15, 12) if at[0] > 0.75 else (-15, 12)
        marks.label(
            ax,
            at,
            "start" if at == _START else ", ".join(ks),
            offset,
            color=style.PIVOT_PATH,
            weight="bold",
        )
    marks.dots(ax, [places[-1]], "none", 17, mec=style.PIVOT_PATH, mew=2.5)
    marks.star(ax, [places[-1]] * (k == run.iterations))
