"""Who leaves: the ratio test, and the rules that break its ties."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from .tableau import Tableau


@dataclass(frozen=True)
class TieRule:
    """`favourites` win any tie that they are in. Otherwise ε decides, or the top row does."""

    lexicographic: bool = True
    favourites: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class RatioTest:
    """The rows that bound the entering variable, those that tie for the tightest, and the winner.

    If ε broke the tie, `rounds[k]` holds the rows still tied after comparing the powers up to
    εᵏ⁺¹. `row` is None if nothing bounds the entering variable.
    """

    bounding: Sequence[int]
    tied: Sequence[int]
    row: int | None
    rounds: Sequence[Sequence[int]] = ()
    lifting: bool = False


def ratio_test(tableau: Tableau, entering: int, rule: TieRule) -> RatioTest:
    """Find the row that reaches zero first as `entering` grows.

    z₀ enters an infeasible dictionary and lifts every row, so for it the row that reaches zero
    last is wanted. In both cases that is the row with the least constant / |coefficient|.
    """
    rows, column = tableau.rows, tableau.nonbasic.index(entering)
    lifting = entering == tableau.artificial and any(row[-1] < 0 for row in rows)
    bounding = [i for i, row in enumerate(rows) if (row[-1] if lifting else row[column]) < 0]
    if not bounding:
        return RatioTest((), (), None)

    def least(among: Sequence[int], top: Callable[[int], int]) -> list[int]:
        best = [among[0]]
        for i in among[1:]:
            excess = top(i) * abs(rows[best[0]][column]) - top(best[0]) * abs(rows[i][column])
            if excess <= 0:
                best = [i] if excess else [*best, i]
        return best

    tied = least(bounding, lambda i: rows[i][-1])
    favoured = [i for i in tied if tableau.basic[i] in rule.favourites]
    if favoured or len(tied) == 1 or not rule.lexicographic:
        return RatioTest(bounding, tied, (favoured or tied)[0], (), lifting)
    rounds = [tied]
    while len(rounds[-1]) > 1:
        rounds.append(least(rounds[-1], _epsilon_column(tableau, len(rounds))))
    return RatioTest(bounding, tied, rounds[-1][0], rounds[1:], lifting)


def _epsilon_column(tableau: Tableau, power: int) -> Callable[[int], int]:
    """Each row's coefficient of this power of ε, up to a positive factor."""
    w = power - 1
    if w in tableau.basic:
        return lambda i: int(tableau.basic[i] == w)
    column = tableau.nonbasic.index(w)
    return lambda i: -tableau.rows[i][column]


def bound(tableau: Tableau, row: int, entering: int, epsilon: bool = False) -> list[Fraction]:
    """The value of `entering` at which a row reaches zero; with `epsilon`, power by power."""
    rate = tableau.coefficient(row, entering)
    return [-a / rate for a in (tableau.perturbed(row) if epsilon else [tableau.constant(row)])]
