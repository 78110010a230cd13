"""A formula as polynomials with relations between them. It is parsed, never evaluated."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from ...core.exact import ONE, ZERO
from ...theory.polynomials import Polynomial
from ..source import Source
from .tokens import Token

MAX_NESTING, _MAX_BITS, _MAX_TERMS = 50, 20_000, 20_000
# Products and sums of terms in one text, with long numbers counting as several.
_MAX_WORK = 600_000
# A side that is ±∞ has this one term.
INFINITY = ("∞",)

_GRAMMAR = """
    start: side (RELATION side)*
    ?side: sum | infinite
    infinite: (PLUS | MINUS)? INFINITY
    ?sum: product | sum PLUS product | sum MINUS product
    ?product: signed | product TIMES signed | product OVER signed | product beside
    ?signed: power | PLUS signed | MINUS signed
    ?power: beside | number
    number: NUMBER POWER?
    beside: (NAME | OPEN sum CLOSE) POWER?
    %declare RELATION NUMBER NAME INFINITY POWER PLUS MINUS TIMES OVER OPEN CLOSE
"""


class Chain(NamedTuple):
    """Expressions with a relation between each two."""

    sides: list[Polynomial]
    relations: list[str]


class _Term(NamedTuple):
    value: Polynomial
    offset: int


@cache
def _parser() -> Any:
    import lark

    return lark.Lark(_GRAMMAR, parser="lalr", lexer="basic")


class Formulas:
    """Reads the formulas of one text, with one limit on the work for them all."""

    def __init__(self, source: Source, degree: int) -> None:
        self._source, self._degree, self._work = source, degree, 0.0

    def chain(self, tokens: Sequence[Token]) -> Chain:
        import lark

        parser, depth = _parser().parse_interactive(""), 0
        for k, token in enumerate(tokens):
            depth += (token.type == "OPEN") - (token.type == "CLOSE")
            if depth > MAX_NESTING:
                raise self._source.error(
                    token.start, f"brackets nest more than {MAX_NESTING} deep; multiply some out."
                )
            try:
                parser.feed_token(lark.Token(token.type, str(k)))
            except lark.UnexpectedInput:
                raise self._source.error(token.start, self._complaint(tokens, k)) from None
        try:
            tree = parser.feed_token(lark.Token("$END", ""))
        except lark.UnexpectedInput:
            raise self._source.error(
                tokens[-1].end if tokens else 0,
                "the expression is not finished; expected a number, a variable or a closing bracket.",
            ) from None
        values: dict[int, Any] = {}
        # Children before their parents, without recursion: a long sum is a deep tree.
        for node in tree.iter_subtrees():
            parts = [
                values.pop(id(child)) if isinstance(child, lark.Tree) else tokens[int(child)]
                for child in node.children
            ]
            values[id(node)] = parts if node is tree else self._build(str(node.data), parts)
        parts = values[id(tree)]
        return Chain([term.value for term in parts[::2]], [sign.value for sign in parts[1::2]])

    def _complaint(self, tokens: Sequence[Token], k: int) -> str:
        token, before = tokens[k], tokens[max(k - 1, 0)]
        word = self._source.quote(token.start, token.end)
        if token.type == "NUMBER" and before.type == "NAME":
            return (
                f"{word} is out of place after {before.value}; "
                "write an index as x1, a power as x^2 and a product as 2x."
            )
        if token.value in ("^", "*"):
            return "expected a power that is a whole number, such as x^2."
        return f"{word} is out of place; expected a formula such as 2x1 + x2 <= 3."

    def _build(self, rule: str, parts: list[Any]) -> _Term:
        terms = [part for part in parts if isinstance(part, _Term)]
        signs = [part.type for part in parts if isinstance(part, Token)]
        first = parts[0]
        offset = first.offset if isinstance(first, _Term) else first.start
        if rule == "infinite":
            return _Term({INFINITY: -ONE if "MINUS" in signs else ONE}, offset)
        if rule in ("number", "beside"):
            leaf: Polynomial = {(): first.value} if rule == "number" else {(first.value,): ONE}
            base = terms[0].value if terms else leaf
            powered = signs[-1] == "POWER"
            return _Term(self._power(base, parts[-1].value, offset) if powered else base, offset)
        right = terms[-1].value
        if signs == ["MINUS"]:
            right = {key: self._counted(-a, offset) for key, a in right.items()}
        if rule == "signed":
            return _Term(right, offset)
        if rule == "sum":
            # In place, or a long sum would be copied once for each of its terms.
            total = terms[0].value
            for key, a in right.items():
                total[key] = self._counted(total.get(key, ZERO) + a, terms[-1].offset)
            return _Term(total, offset)
        if signs == ["OVER"]:
            if set(right) != {()} or not right[()]:
                raise self._source.error(
                    terms[-1].offset, "expected a nonzero number to divide by."
                )
            right = {(): 1 / right[()]}
        return _Term(self._times(terms[0].value, right, offset), offset)

    def _power(self, base: Polynomial, exponent: int, offset: int) -> Polynomial:
        if exponent < 2:
            return base if exponent else {(): ONE}
        half = self._power(base, exponent // 2, offset)
        square = self._times(half, half, offset)
        return self._times(square, base, offset) if exponent % 2 else square

    def _counted(self, value: Fraction, offset: int) -> Fraction:
        bits = max(value.numerator.bit_length(), value.denominator.bit_length())
        if bits > _MAX_BITS:
            raise self._source.error(offset, "this number has thousands of digits; expected fewer.")
        self._work += 1 + (bits / 1000) ** 2
        if self._work > _MAX_WORK:
            raise self._source.error(
                offset, "there is too much to multiply out; simplify the text."
            )
        return value

    def _times(self, left: Polynomial, right: Polynomial, offset: int) -> Polynomial:
        if len(left) * len(right) > _MAX_TERMS:
            raise self._source.error(offset, "this product has too many terms; multiply it out.")
        product: Polynomial = {}
        for x, a in left.items():
            for y, b in right.items():
                key = tuple(sorted(x + y))
                product[key] = self._counted(product.get(key, ZERO) + a * b, offset)
                if len(key) > self._degree:
                    raise self._source.error(
                        offset,
                        f"the term {'·'.join(key)} has too high a degree; "
                        f"expected at most {self._degree}.",
                    )
        return product


def difference(left: Polynomial, right: Polynomial) -> Polynomial:
    """Without its zero terms."""
    terms = left | {key: left.get(key, ZERO) - a for key, a in right.items()}
    return {key: a for key, a in terms.items() if a}


def lone_variable(side: Polynomial) -> str | None:
    return next((key[0] for key, a in side.items() if len(side) == len(key) == a == 1), None)


def names_in(*sides: Polynomial) -> set[str]:
    return {name for side in sides for key in side if key != INFINITY for name in key}
