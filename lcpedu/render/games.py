"""Games and their equilibria."""

from collections.abc import Sequence

from ..models.game import Equilibria, Equilibrium, Game, GameRun
from .dispatch import Style, describe
from .document import (
    Block,
    Part,
    Section,
    Table,
    equations,
    grid,
    heading,
    math,
    names,
    note,
    outcome,
    paragraph,
    vector,
)
from .matrices import lcp_blocks
from .pivot_runs import ending
from .problems import WIDEST, title


def payoff_table(game: Game) -> Table:
    sign = -1 if game._losses else 1
    head: list[Part] = ["losses" if game._losses else "payoffs"]
    head += [f"column {j + 1}" for j in range(game.shape[1])]
    rows: list[Sequence[Part]] = [
        [f"row {i + 1}", *(math("{}, {}", sign * a, sign * b) for a, b in zip(*pair))]
        for i, pair in enumerate(zip(game._A, game._B))
    ]
    return grid(head, rows, "l" + "c" * game.shape[1])


@describe.register
def _(game: Game, style: Style) -> list[Block]:
    if sum(game.shape) > WIDEST:
        return [*title(game), paragraph("A game with {} rows and {} columns.", *game.shape)]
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
    losses = equilibria[0]._game._losses
    rows = (
        (vector(e._x), vector(e._y), vector(-p if losses else p for p in e._payoffs))
        for e in equilibria
    )
    return grid([math("x"), math("y"), "losses" if losses else "payoffs"], rows, "lll")


@describe.register
def _(equilibria: Equilibria, style: Style) -> list[Block]:
    return [_table(equilibria)] if equilibria else []


@describe.register
def _(equilibrium: Equilibrium, style: Style) -> list[Block]:
    return [_table([equilibrium])]


@ending.register
def _(run: GameRun) -> list[Block]:
    m, z, variables = run.equilibrium._game.shape[0], run._z or (), run.problem.z_names
    return [
        note(
            "Scale ${} = {}$ and ${} = {}$ to sum to 1.",
            *(names(variables[:m]), vector(z[:m]), names(variables[m:]), vector(z[m:])),
        ),
        outcome(run.message, True),
    ]
