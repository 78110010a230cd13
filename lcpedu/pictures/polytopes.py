"""The two labelled best-response polytopes, with the path of Lemke-Howson."""

from collections.abc import Callable, Iterator

from ..core import spelling
from ..models.game import Game, GameRun, game_of
from ..models.polytopes import Facet, facets, vertices_after
from . import palette
from .marks import Box, Key, Label, Mark, Picture
from .signs import star
from .solid import Solid, trail

_SIZE = (400, 280)


def polytope_pictures(run: GameRun) -> Callable[[int], list[Picture]]:
    """After k pivots."""
    show = polytope_walk(game_of(run.equilibrium))
    return lambda k: show([vertices_after(run, i) for i in range(k + 1)], k == run.iterations)


def polytope_walk(game: Game) -> Callable[..., list[Picture]]:
    """For any list of pairs (s, t), and whether the last is an equilibrium."""
    sides = []
    for player, letter in enumerate("st"):
        walls = facets(game, player)
        solid = Solid([wall[1:] for wall in walls], _SIZE)
        axes = [letter + spelling.subscript(j + 1) for j in range(game.shape[player])]
        words = f"The {('row', 'column')[player]} player's polytope"
        sides.append(
            (
                solid,
                Picture(
                    solid.frame,
                    f"{words}, with its labels.",
                    [*solid.marks(axes), *_labels(solid, walls)],
                    legend=[Key(words)],
                ),
            )
        )

    def show(pairs: list, is_done: bool = False) -> list[Picture]:
        walks = [
            solid.places([pair[player] for pair in pairs])
            for player, (solid, _) in enumerate(sides)
        ]
        return [
            picture.showing(*trail(walk, first=1), star(walk[-1:] if is_done else []))
            for walk, (_, picture) in zip(walks, sides)
        ]

    return show


def _labels(solid: Solid, walls: list[Facet]) -> Iterator[Mark]:
    """Those of the faces at the back are grey."""
    taken: list[tuple[float, float]] = []
    for k, wall in sorted(enumerate(walls), key=lambda pair: not solid.is_facing(pair[0])):
        if (at := solid.middle(k)) is not None:
            crowded = sum(abs(at[0] - x) + abs(at[1] - y) < 0.16 for x, y in taken)
            taken.append((at[0], at[1]))
            color = "blue" if solid.is_facing(k) else palette.MUTED
            yield Label(
                at,
                str(wall.label),
                color,
                (26 * crowded, 0),
                bold=solid.is_facing(k),
                box=Box(edge=color, round=True),
            )
