"""Games and their equilibria."""

from collections.abc import Sequence

from ..core.result import exact_z
from ..models.game import (
    Equilibria,
    Equilibrium,
    Game,
    GameRun,
    expected_payoffs,
    game_of,
    is_in_losses,
    is_named,
    mixes_of,
    payoffs_of,
)
from .dispatch import Style, describe
from .document import (
    Block,
    Part,
    Section,
    Table,
    equations,
    explained,
    grid,
    heading,
    math,
    names,
    note,
    outcome,
    paragraph,
    say,
    series,
    vector,
)
from .lemke import ending
from .matrices import lcp_blocks
from .problem import WIDEST, title


def payoff_table(game: Game) -> Table:
    sign = -1 if is_in_losses(game) else 1
    head: list[Part] = ["losses" if is_in_losses(game) else "payoffs"]
    head += game.column_names
    rows: list[Sequence[Part]] = [
        [name, *(math("{}, {}", sign * a, sign * b) for a, b in zip(*pair))]
        for name, *pair in zip(game.row_names, *payoffs_of(game))
    ]
    return grid(head, rows, "l" + "c" * game.shape[1])


@describe.register
def _(game: Game, style: Style) -> list[Block]:
    if sum(game.shape) > WIDEST:
        size = paragraph("A game with {} rows and {} columns.", *game.shape)
        return [*title(game), size if style.brief else payoff_table(game)]
    conditions = equations(
        (math("u"), math("= At − e ≥ 0,"), math(" s ≥ 0,"), math(" sᵀu = 0")),
        (math("v"), math("= Bᵀs − e ≥ 0,"), math(" t ≥ 0,"), math(" tᵀv = 0")),
    )
    meaning = note(
        "Here $A$ and $B$ are losses, shifted to be positive. A strategy is played only if its "
        "loss is the least; $x$ and $y$ are $s$ and $t$ scaled to sum to 1."
    )
    return [
        Section([*title(game), payoff_table(game)]),
        Section([heading("The conditions for an equilibrium"), conditions, meaning]),
        Section([heading("As an LCP, $w = q + Mz$"), lcp_blocks(game.to_lcp(), [game.shape[0]])]),
    ]


def _table(equilibria: Sequence[Equilibrium]) -> Table:
    losses = is_in_losses(game_of(equilibria[0]))
    rows = (
        (
            *map(explained, mixes_of(e)),
            explained([-p if losses else p for p in expected_payoffs(e)]),
        )
        for e in equilibria
    )
    return grid([math("x"), math("y"), "losses" if losses else "payoffs"], rows, "lll")


@describe.register
def _(equilibria: Equilibria, style: Style) -> list[Block]:
    return [_table(equilibria)] if equilibria else []


@describe.register
def _(equilibrium: Equilibrium, style: Style) -> list[Block]:
    return [_table([equilibrium])]


def _in_words(equilibrium: Equilibrium) -> list[Block]:
    game = game_of(equilibrium)
    mixes = (
        series(say("{} with probability {}", name, p) for name, p in zip(strategies, mix) if p)
        for strategies, mix in (
            (game.row_names, mixes_of(equilibrium)[0]),
            (game.column_names, mixes_of(equilibrium)[1]),
        )
    )
    return [paragraph("The row player plays {}; the column player plays {}.", *mixes)] * is_named(
        game
    )


@ending.register
def _(run: GameRun) -> list[Block]:
    m, z, variables = game_of(run.equilibrium).shape[0], exact_z(run) or (), run.problem.z_names
    return [
        note(
            "Scale ${} = {}$ and ${} = {}$ to sum to 1.",
            *(names(variables[:m]), vector(z[:m]), names(variables[m:]), vector(z[m:])),
        ),
        outcome(run.message, True),
        *_in_words(run.equilibrium),
    ]
