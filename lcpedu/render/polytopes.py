"""Where Lemke-Howson stands on the two polytopes, and which labels it has there."""

from ..models.game import GameRun, game_of
from ..models.polytopes import PolytopeRun, labels_at, vertices_after
from ..pivoting.run import PivotRun
from .dispatch import Style
from .document import Block, paragraph, say, series, vector
from .lemke import frame


def labelled(run: GameRun, k: int) -> Block:
    game, points = game_of(run.equilibrium), vertices_after(run, k)
    s, t = (labels_at(game, player, x) for player, x in enumerate(points))
    missing, twice = sorted({*range(1, sum(game.shape) + 1)} - {*s, *t}), sorted({*s} & {*t})
    verdict = say("Every label is there.")
    if missing:
        verdict = say("Label {} is missing, and both have {}.", series(missing), series(twice))
    words = "The vertex $s = {}$ has the labels {}, and $t = {}$ has {}. {}"
    return paragraph(words, vector(points[0]), series(s), vector(points[1]), series(t), verdict)


@frame.register
def _(run: PolytopeRun, k: int, style: Style) -> list[Block]:
    heading, *rest = frame.dispatch(PivotRun)(run, k, style)
    return [heading, labelled(run, k), *rest]
