"""A sympy expression as a phrase, so that its symbols' names stay text in every format."""

from fractions import Fraction
from typing import Any

from ..core import spelling
from .document import Name, Phrase, joined, linear, math, say


def formula(value: Any) -> Phrase:
    terms = (term.as_coeff_Mul(rational=True) for term in value.as_ordered_terms())
    return linear((Fraction(int(a.p), int(a.q)), _product(rest)) for a, rest in terms)


def _product(value: Any) -> Phrase:
    if value == 1:
        return ()
    factors = value.as_ordered_factors()
    plain = all(
        x.as_base_exp()[0].is_Symbol and len(str(x.as_base_exp()[0]).rstrip("0123456789")) == 1
        for x in factors
    )
    return joined(map(_factor, factors), "" if plain else math("·")[0])


def _factor(value: Any) -> Phrase:
    if value.is_Symbol:
        return (Name(value.name),)
    if value.is_Add or value.is_Mul or (value.is_Rational and not (value.is_Integer and value > 0)):
        return math("({})", formula(value))
    if value.is_Integer:
        return (Fraction(int(value)),)
    if value.is_Pow:
        base = math("({})", _factor(value.base)) if value.base.is_Pow else _factor(value.base)
        if value.exp.is_Integer:
            return math("{}" + spelling.superscript(int(value.exp)), base)
        return math("√{}", base) if 2 * value.exp == 1 else say("{}^{}", base, _factor(value.exp))
    if value.is_Function:
        return say("{}$({})$", type(value).__name__, joined(map(formula, value.args), ", "))
    return {"pi": math("π"), "E": math("e")}.get(str(value), (str(value),))
