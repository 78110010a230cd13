"""Checking a path of Lemke-Howson that is written as the vertices of the two polytopes."""

import itertools
from collections.abc import Mapping
from typing import Any

from ..core import exact, spelling
from ..core.exact import Vector
from ..formats.work.items import Value
from ..models.game import Game, lemke_howson, payoffs_of, require_game
from ..models.polytopes import vertices_after
from .answers import agree, spelled
from .pivot_work import Work, check_pivots, opening_of
from .report import Marks, Mistake


def _moves(work: Work, label: int) -> list[tuple[str, Vector]]:
    run = lemke_howson(work.problem, label)
    pairs = [vertices_after(run, k) for k in range(run.iterations + 1)]
    return [
        (letter, new)
        for a, b in itertools.pairwise(pairs)
        for letter, old, new in zip("st", a, b)
        if old != new
    ]


def _unshifted(game: Game, letter: str, point: Vector) -> Vector:
    """The same vertex for the payoffs as they are given, which may include zeros."""
    A, B = payoffs_of(game)
    best = max(exact.times(A if letter == "t" else exact.transpose(B), point))
    return exact.scaled(1 / best, point) if best > 0 else point


def check_vertices(work: Work, given: Mapping[str, Any]) -> Marks:
    """Each s or t that differs from the one before is a move. The rest is checked as any work on a game."""
    game, n = require_game(work.problem), work.lcp.n
    written, latest = list[Value](), dict[str, Any]()
    for item in work.items:
        if isinstance(item, Value) and item.label in ("s", "t") and item.figures[1:]:
            written += [item] * (
                any(x.value for x in item.figures)
                if item.label not in latest
                else item.figures != latest[item.label]
            )
            latest[item.label] = item.figures
    rest = [x for x in work.items if not (isinstance(x, Value) and x.label in ("s", "t"))]
    marks = check_pivots(work._replace(items=rest), given)
    if not written or (marks.done and marks.mistakes):
        return marks

    def kept(moves: list[tuple[str, Vector]]) -> int:
        fits = (
            x.label == letter
            and (agree(x.figures, point) or agree(x.figures, _unshifted(game, letter, point)))
            for x, (letter, point) in zip(written, moves)
        )
        return len(list(itertools.takewhile(bool, fits)))

    first = opening_of(work, given.get("label"))
    moves = max(
        (_moves(work, k) for k in ([first - n] if first else range(sum(game.shape)))), key=kept
    )
    k = kept(moves)
    marks.steps, marks.done, marks.shown = len(moves), k, k / len(moves)
    if k < len(written):
        line, letter, figures, _ = written[k]
        due = (
            f"goes to {moves[k][0]} = {spelling.vector(moves[k][1])}"
            if k < len(moves)
            else "stays at its end"
        )
        marks.mistakes.insert(
            0,
            Mistake(
                k + 1,
                "basis",
                f"At move {k + 1} the path {due}, not to {letter} = {spelled(figures)}.",
                line=line or None,
            ),
        )
        marks.to_do = ""
    elif not marks.achieved:
        marks.to_do = (
            f"Next, {moves[k][0]} moves: to which vertex?"
            if k < len(moves)
            else "Now scale s and t to strategies x and y."
        )
    return marks
