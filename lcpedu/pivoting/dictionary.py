"""A tableau as the user meets it: named variables and sympy numbers."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from ..core.display import ShownInNotation
from ..core.exact import rational, rationals
from .tableau import Tableau

if TYPE_CHECKING:
    import sympy


@cache
def epsilon_symbol() -> sympy.Symbol:
    import sympy

    return sympy.Symbol("epsilon", positive=True)


class Dictionary(ShownInNotation):
    """The basic variables, written in terms of the nonbasic ones."""

    def __init__(self, tableau: Tableau, names: tuple[str, ...], perturbed: bool = False) -> None:
        self._tableau, self._names, self._perturbed = tableau, names, perturbed

    @property
    def basic(self) -> tuple[str, ...]:
        """The basic variables, from the top row down."""
        return tuple(self._names[v] for v in self._tableau.basic)

    @property
    def nonbasic(self) -> tuple[str, ...]:
        """The nonbasic variables, from left to right."""
        return tuple(self._names[v] for v in self._tableau.nonbasic)

    @property
    def values(self) -> dict[str, sympy.Rational]:
        """The basic solution: every variable's value when the nonbasic ones are 0."""
        return dict(zip(self._names, rationals(self._tableau.point())))

    def equations(self, epsilon: bool = False) -> dict[str, sympy.Expr]:
        """Each basic variable's right-hand side; with `epsilon`, for qᵢ + εⁱ in place of qᵢ.

        >>> import lcpedu
        >>> lcpedu.lemke(lcpedu.LCP([[2]], [-6])).dictionaries[1].equations()
        {'z0': w1 - 2*z1 + 6}
        """
        import sympy

        tableau = self._tableau

        def right_side(row: int) -> sympy.Expr:
            constants = tableau.perturbed(row) if epsilon else (tableau.constant(row),)
            return sympy.Add(
                *(rational(a) * epsilon_symbol() ** k for k, a in enumerate(constants)),
                *(
                    rational(tableau.coefficient(row, v)) * sympy.Symbol(self._names[v])
                    for v in tableau.nonbasic
                ),
            )

        return {name: right_side(row) for row, name in enumerate(self.basic)}

    def __repr__(self) -> str:
        return f"<Dictionary for {', '.join(self.basic)}>"


def tableau_of(dictionary: Dictionary) -> Tableau:
    return dictionary._tableau


def names_of(dictionary: Dictionary) -> tuple[str, ...]:
    return dictionary._names


def is_perturbed(dictionary: Dictionary) -> bool:
    return dictionary._perturbed
