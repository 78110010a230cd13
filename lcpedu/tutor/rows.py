"""A row of a dictionary as a student wrote it, against the row that it should be."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..core import entries, spelling
from ..core.exact import ZERO
from ..formats.algebra.grammar import Formulas, lone_variable
from ..formats.algebra.tokens import Scanner
from ..formats.decoding import plain
from ..formats.latex import plain_latex
from ..formats.limits import require_short
from ..formats.source import Source
from ..pivoting.tableau import Tableau
from ..theory import polynomials
from ..theory.polynomials import Polynomial

_EPSILON = ("ε", "eps", "epsilon")


class Difference(NamedTuple):
    what: str
    found: Fraction
    expected: Fraction


def read_row(row: Any, n: int) -> tuple[str | None, Polynomial]:
    """The name left of the equals sign, if there is one, and the right side."""
    if isinstance(row, str):
        require_short(row)
        source = Source(plain(row))
        text = plain_latex(source.text).rstrip(",; \t\n")
        tokens = Scanner(source, text).tokens(0, len(text))
        sides, relations = Formulas(source, max(n, 2)).chain(tokens)
        left = lone_variable(sides[0]) if relations == ["="] else None
        if len(sides) > 1 + bool(left):
            raise ValueError(
                f"The row is {entries.quoted(row)}; expected one such as x1 = 2 - x2 + z0."
            )
        terms = sides[-1]
    else:
        left, terms = (
            None,
            polynomials.polynomial(polynomials.expression(row, "The row"), max(n, 2), "The row"),
        )
    return left, {tuple("ε" if x in _EPSILON else x for x in key): a for key, a in terms.items()}


def first_difference(
    tableau: Tableau, names: Sequence[str], row: int, terms: Polynomial, epsilon: bool = False
) -> Difference | None:
    """Powers of ε count if `epsilon` says so, or if the student has used any in this row."""
    perturbed = epsilon or any("ε" in key for key in terms)
    constants = tableau.perturbed(row) if perturbed else [tableau.constant(row)]
    right: Polynomial = {("ε",) * k: a for k, a in enumerate(constants)}
    right |= {(names[v],): tableau.coefficient(row, v) for v in tableau.nonbasic}
    for key in right | terms:
        if terms.get(key, ZERO) != right.get(key, ZERO):
            power = spelling.superscript(len(key)) * (len(key) > 1)
            symbol = "ε" + power if set(key) == {"ε"} else "·".join(map(spelling.name, key))
            what = f"the coefficient of {symbol}" if key else "the constant"
            return Difference(what, terms.get(key, ZERO), right.get(key, ZERO))
    return None
