"""Reading sympy expressions and relations. Text is never handed to sympy."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ..core import entries, exact

if TYPE_CHECKING:
    import sympy

# Each monomial, as its variables in order, with its coefficient: 3x² − 1 is {("x", "x"): 3, (): −1}.
Polynomial = dict[tuple[str, ...], Fraction]

RELATIONS = {"<=": "≤", ">=": "≥", "==": "="}
# Terms of too high a degree may cancel, so up to this many are expanded to find out.
_MOST_EXPANDED = 1000
_DEGREES = {1: "linear", 2: "quadratic"}


def in_name_order(names: Iterable[str]) -> tuple[str, ...]:
    """Alphabetical, but x2 comes before x10."""

    def key(name: str) -> list[Any]:
        parts = re.split(r"([0-9]+)", name)
        return [[int(part) if i % 2 else part for i, part in enumerate(parts)], name]

    return tuple(sorted(set(names), key=key))


def expression(value: Any, what: str) -> sympy.Expr:
    """`value` with its floats as the decimals that they print as, and its symbols plainly real."""
    import sympy

    if getattr(value, "shape", None) == (1, 1):
        value = value[0, 0]
    if not isinstance(value, sympy.Expr):
        try:
            return exact.rational(entries.number(value, what))
        except ValueError:
            found = entries.quoted(value)
            raise ValueError(f"{what} is {found}; expected a sympy expression.") from None
    swaps = {x: exact.rational(entries.number(x, what)) for x in value.atoms(sympy.Float)}
    return value.xreplace(
        swaps | {x: sympy.Symbol(x.name, real=True) for x in value.atoms(sympy.Symbol)}
    )


def relation(value: Any, what: str) -> tuple[sympy.Expr, str]:
    """Left side minus right side, and "≤", "≥" or "="."""
    import sympy

    if value is sympy.true or value is sympy.false:
        # sympy has already settled it, as it does for x ≥ 0 with a positive symbol.
        return sympy.Integer(value is sympy.false), "≤"
    if isinstance(value, bool):
        raise ValueError(f"{what} is {value}; for an equation write sympy.Eq(a, b), not a == b.")
    if getattr(value, "rel_op", None) not in RELATIONS:
        found = value if isinstance(value, sympy.Basic) else entries.quoted(value)
        raise ValueError(f"{what} is {found}; expected a relation with <=, >= or sympy.Eq.")
    return expression(value.lhs, what) - expression(value.rhs, what), RELATIONS[value.rel_op]


def relations(constraints: Any) -> list[Any]:
    """A list of constraints, also when just one is given."""
    single = isinstance(constraints, bool | str) or hasattr(constraints, "free_symbols")
    return [constraints] if single else entries.listed(constraints, "constraints", "a list")


def polynomial(value: sympy.Expr, degree: int, what: str) -> Polynomial:
    import sympy

    def refusal(
        term: object, expected: str = f"only {_DEGREES.get(degree, 'polynomial')} terms"
    ) -> ValueError:
        return ValueError(f"{what} has the term {term}; expected {expected}.")

    # Checked first, because expanding (x + y)**1000 would take minutes.
    for power in value.atoms(sympy.Pow):
        if power.free_symbols and power.exp.is_Integer and abs(power.exp) > 8:
            raise refusal(power)
    if _size(value)[0] > degree:
        high = [term for term in sympy.Add.make_args(value) if _size(term)[0] > degree]
        if sum(_size(term)[1] for term in high) > _MOST_EXPANDED:
            raise refusal(high[0])
    terms: Polynomial = {}
    for term in sympy.Add.make_args(value.expand()):
        coefficient, monomial = term.as_independent(*term.free_symbols, as_Add=False)
        powers = monomial.as_powers_dict() if term.free_symbols else {}
        if (
            not all(x.is_Symbol and sympy.S(k).is_Integer and k > 0 for x, k in powers.items())
            or sum(powers.values()) > degree
        ):
            raise refusal(term)
        if not coefficient.is_Rational:
            raise refusal(term, "rational coefficients")
        key = tuple(sorted(x.name for x, k in powers.items() for _ in range(k)))
        terms[key] = Fraction(int(coefficient.p), int(coefficient.q))
    return terms


def _size(value: sympy.Expr) -> tuple[int, int]:
    """Bounds on the degree and on the number of terms, without expanding anything."""
    if not value.args:
        return int(bool(value.free_symbols)), 1
    degrees, counts = zip(*map(_size, value.args))
    if value.is_Add:
        return max(degrees), sum(counts)
    if value.is_Mul:
        return sum(degrees), math.prod(counts)
    if value.is_Pow and value.exp.is_Integer and 0 < value.exp <= 8:
        return degrees[0] * int(value.exp), math.comb(
            counts[0] + int(value.exp) - 1, int(value.exp)
        )
    # Any other function of a variable has no degree, and its arguments are expanded too.
    return 99 * any(degrees), sum(counts) ** (8 if value.is_Pow else 1)


def variables(*polynomials: Polynomial) -> tuple[str, ...]:
    return in_name_order(name for terms in polynomials for key in terms for name in key)


def hessian(terms: Polynomial, names: tuple[str, ...]) -> exact.Matrix:
    return tuple(
        tuple(terms.get((min(x, y), max(x, y)), exact.ZERO) * (1 + (x == y)) for y in names)
        for x in names
    )


def slopes(terms: Polynomial, names: tuple[str, ...]) -> exact.Vector:
    return tuple(terms.get((x,), exact.ZERO) for x in names)
