"""Programs and rows of dictionaries, typed as in a book. They are parsed, never evaluated."""

import re
import unicodedata
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from .. import entries
from ..exact import ONE, ZERO
from ..models.program import LinearProgram, Program, QuadraticProgram
from ..theory import polynomials
from ..theory.polynomials import Polynomial
from .errors import ReadError, blanked, error_at

MAX_NESTING, MAX_CHARACTERS, _MAX_BITS, _MAX_TERMS = 50, 100_000, 20_000, 20_000
MAX_VARIABLES = 200
# Products and sums of terms in one text, with long numbers counting as several.
_MAX_WORK = 600_000

_GRAMMAR = r"""
    start: SEP* item (SEP+ item)* SEP*
    !item: sum (RELATION sum)* FREE? | FREE sum
    !?sum: product | sum PLUS product | sum MINUS product
    !?product: signed | product TIMES signed | product OVER signed | product beside
    !?signed: power | PLUS signed | MINUS signed
    ?power: beside | number
    !number: NUMBER exponent?
    !beside: (NAME | OPEN sum CLOSE) exponent?
    exponent: POWER

    SEP.3: /[,;\n]|(subject\s+to|such\s+that|s\.\s?t\.?|(st|and|with)\b):?/i
    FREE.3: /(free|unrestricted|urs)\b/i
    RELATION: /<=|>=|=<|=>|==|[=≤≥⩽⩾]|\\(leq?|geq?)\b/
    NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[¼½¾⅓⅔⅕⅛]/
    NAME: /[^\W\d_¼½¾⅓⅔⅕⅛⁰¹²³⁴-⁹₀-₉]+(_?[0-9₀-₉]+|_\{[0-9]+\})?[⁺⁻]?/
    POWER.2: /(\^|\*\*) *([0-9]{1,4}|\{[0-9]{1,4}\})(?![0-9.])|[⁰¹²³⁴-⁹]{1,4}/
    PLUS: "+"
    MINUS: "-"
    TIMES: /[*·×]|\\cdot/
    OVER: "/"
    OPEN: "("
    CLOSE: ")"
    %ignore /[ \t]+/
"""
_SENSE = re.compile(
    r"^[ \t]*(max|min)(?:imi[sz]e|imum)?\b[.:]?(?:\s*\w(?:\([\w, ]*\))?\s*=)?", re.I | re.M
)
_RELATIONS = {"<": "≤", "≤": "≤", "⩽": "≤", "l": "≤", ">": "≥", "≥": "≥", "⩾": "≥", "g": "≥"}


class Item(NamedTuple):
    """Expressions with a relation between each two; or one that is declared `free`."""

    sides: list[Polynomial]
    relations: list[str]
    free: bool
    offset: int
    after_comma: bool = False


@cache
def _parser() -> Any:
    import lark

    return lark.Lark(_GRAMMAR, parser="lalr", lexer="basic")


def items(text: str, degree: int) -> list[Item]:
    import lark

    if len(text) > MAX_CHARACTERS:
        raise ReadError(
            f"The text has over {MAX_CHARACTERS:,} characters; give a program this large by its matrices."
        )
    depth = 0
    for bracket in re.finditer(r"[()]", text):
        depth += 1 if bracket[0] == "(" else -1
        if depth > MAX_NESTING:
            raise error_at(
                text,
                bracket.start(),
                f"brackets nest more than {MAX_NESTING} deep; multiply some out.",
            )
    try:
        # A line that ends in an operator, or starts with a plus, goes on from the one before.
        tree = _parser().parse(
            re.sub(r"(?<=[-+*=(])[ \t]*\n|\n(?=[ \t]*\+)", lambda m: " " * len(m[0]), text)
        )
    except lark.UnexpectedInput as error:
        at = (
            len(text.rstrip())
            if getattr(getattr(error, "token", None), "type", "") == "$END"
            else error.pos_in_stream or 0
        )
        raise error_at(text, at, _complaint(text[at:])) from None
    values: dict[int, Any] = {}
    found, comma, builder = [], False, _Builder(text, degree)
    # Children before their parents, without recursion: a long sum is a deep tree.
    for node in tree.iter_subtrees():
        parts = [
            values.pop(id(child)) if isinstance(child, lark.Tree) else child
            for child in node.children
        ]
        values[id(node)] = parts if node is tree else builder.build(node.data, parts)
    for part in values[id(tree)]:
        if isinstance(part, Item):
            found.append(part._replace(after_comma=comma))
        comma = part == "," or part == "and"
    return found


def _complaint(rest: str) -> str:
    if not rest.strip() or rest[0] == "\n":
        return "the expression is not finished; expected a number, a variable or a closing bracket."
    if rest[0] in "<>" and rest[1:2] != "=":
        return f"strict inequalities have no optimum; expected {rest[0]}=."
    return f"{rest.split()[0][:12]!r} is out of place; expected a formula such as 2x1 + x2 <= 3."


class _Term(NamedTuple):
    value: Polynomial
    offset: int


class _Builder:
    def __init__(self, text: str, degree: int) -> None:
        self.text, self.degree, self._work = text, degree, 0.0

    def build(self, rule: str, parts: list[Any]) -> Any:
        terms = [part for part in parts if isinstance(part, _Term)]
        words = [part for part in parts if not isinstance(part, _Term)]
        first = parts[0]
        offset = first.offset if isinstance(first, _Term) else getattr(first, "start_pos", 0)
        if rule == "exponent":
            return int(re.sub(r"\D", "", unicodedata.normalize("NFKC", first)))
        if rule == "item":
            signs = [
                next((_RELATIONS[c] for c in word if c in _RELATIONS), "=")
                for word in words
                if word.type == "RELATION"
            ]
            return Item([term.value for term in terms], signs, len(signs) < len(words), offset)
        if rule in ("number", "beside"):
            base = terms[0].value if terms else self._leaf(first)
            return _Term(
                self._power(base, parts[-1], offset) if isinstance(parts[-1], int) else base, offset
            )
        right = terms[-1].value
        if words == ["-"]:
            right = {key: self._counted(-a, offset) for key, a in right.items()}
        if rule == "signed":
            return _Term(right, offset)
        if rule == "sum":
            # In place, or a long sum would be copied once for each of its terms.
            total = terms[0].value
            for key, a in right.items():
                total[key] = self._counted(total.get(key, ZERO) + a, terms[-1].offset)
            return _Term(total, offset)
        if words == ["/"]:
            if set(right) != {()} or not right[()]:
                raise error_at(
                    self.text, terms[-1].offset, "expected a nonzero number to divide by."
                )
            right = {(): 1 / right[()]}
        return _Term(self._times(terms[0].value, right, offset), offset)

    def _leaf(self, token: Any) -> Polynomial:
        word = unicodedata.normalize("NFKC", token.rstrip("⁺⁻"))
        if token.type == "NAME":
            return {(re.sub("[_{}]", "", word) + token[len(token.rstrip("⁺⁻")) :],): ONE}
        try:
            return {(): entries.number(word.replace("⁄", "/"), "the number")}
        except ValueError as error:
            raise error_at(self.text, token.start_pos, str(error)) from None

    def _power(self, base: Polynomial, exponent: int, offset: int) -> Polynomial:
        if exponent < 2:
            return base if exponent else {(): ONE}
        half = self._power(base, exponent // 2, offset)
        square = self._times(half, half, offset)
        return self._times(square, base, offset) if exponent % 2 else square

    def _counted(self, value: Fraction, offset: int) -> Fraction:
        bits = max(value.numerator.bit_length(), value.denominator.bit_length())
        if bits > _MAX_BITS:
            raise error_at(
                self.text, offset, "this number has thousands of digits; expected fewer."
            )
        self._work += 1 + (bits / 1000) ** 2
        if self._work > _MAX_WORK:
            raise error_at(
                self.text, offset, "there is too much to multiply out; simplify the text."
            )
        return value

    def _times(self, left: Polynomial, right: Polynomial, offset: int) -> Polynomial:
        if len(left) * len(right) > _MAX_TERMS:
            raise error_at(self.text, offset, "this product has too many terms; multiply it out.")
        product: Polynomial = {}
        for x, a in left.items():
            for y, b in right.items():
                key = tuple(sorted(x + y))
                product[key] = self._counted(product.get(key, ZERO) + a * b, offset)
                if len(key) > self.degree:
                    raise error_at(
                        self.text,
                        offset,
                        f"the term {'·'.join(key)} has too high a degree; expected at most {self.degree}.",
                    )
        return product


def add(left: Polynomial, right: Polynomial, sign: int = 1) -> Polynomial:
    return left | {key: left.get(key, ZERO) + sign * a for key, a in right.items()}


def is_program(text: str) -> bool:
    return any(
        re.search(r"[^\W\d]", text[found.end() :])
        and re.search(r"[=≤≥<>]|^[^\n]*\s*$", text[found.end() :])
        for found in [_SENSE.search(text)]
        if found
    )


def read_program(text: str) -> Program:
    sense = _SENSE.search(text)
    assert sense
    title = " ".join(text[: sense.start()].split())
    body = re.sub(
        r"\.\s*$", lambda m: blanked(m[0]), blanked(text[: sense.end()]) + text[sense.end() :]
    )
    goal, *rest = items(body, 2)
    if goal.relations or goal.free:
        raise error_at(
            text, goal.offset, "expected the objective, with no relation, before the constraints."
        )
    rows, free = _constraints(text, rest)
    names = polynomials.variables(goal.sides[0], *(side for item in rest for side in item.sides))
    if len(names) + len(rows) > MAX_VARIABLES:
        raise ReadError(
            f"The program has over {MAX_VARIABLES} variables and constraints, more than exact pivoting takes."
        )
    for name in names:
        if len(name) == 2 and name.isalpha() and all(letter in names for letter in name):
            raise error_at(
                text,
                body.find(name),
                f"{name} could be a variable or a product; write {name[0]}*{name[1]}.",
            )
    quadratic = any(len(key) == 2 and a for key, a in goal.sides[0].items())
    kind = QuadraticProgram if quadratic else LinearProgram
    return kind._from_terms(names, sense[1].lower() == "max", goal.sides[0], rows, free, title)


def lone_variable(side: Polynomial) -> str | None:
    return next((key[0] for key, a in side.items() if len(side) == len(key) == a == 1), None)


def _constraints(text: str, found: list[Item]) -> tuple[list[tuple[Polynomial, str]], set[str]]:
    rows: list[tuple[Polynomial, str]] = []
    free: set[str] = set()
    signed: set[str] = set()
    listed: list[Item] = []
    freeing = False
    for item in found:
        name = lone_variable(item.sides[0])
        freeing = freeing and item.after_comma and not item.relations
        if listed and not (item.after_comma and name):
            break
        if (item.free or freeing) and name and not item.relations:
            free |= {name, *(lone_variable(other.sides[0]) or "" for other in listed)}
            listed, freeing = [], True
        elif item.free or not (item.relations or name):
            raise error_at(
                text,
                item.offset,
                "expected a constraint with <=, >= or =, or a variable declared free.",
            )
        elif not item.relations:
            listed.append(item)
        else:
            # In "x1, x2 >= 0" the relation holds for each variable of the list.
            for first in (*(other.sides[0] for other in listed), item.sides[0]):
                sides = [first, *item.sides[1:]]
                for left, relation, right in zip(sides, item.relations, sides[1:]):
                    rows += _row(text, item, add(left, right, -1), relation, free, signed)
            listed = []
    if listed:
        raise error_at(
            text,
            listed[0].offset,
            "expected a constraint with <=, >= or =, or a variable declared free.",
        )
    return rows, free - signed


def _row(
    text: str, item: Item, terms: Polynomial, relation: str, free: set[str], signed: set[str]
) -> list[tuple[Polynomial, str]]:
    terms = {key: a for key, a in terms.items() if a}
    for key in (key for key in terms if len(key) > 1):
        raise error_at(
            text,
            item.offset,
            f"the constraint has the term {'·'.join(key)}; expected only linear terms.",
        )
    variables = [key for key in terms if key]
    if len(variables) == 1 and relation != "=" and abs(slope := terms[variables[0]]) == 1:
        bound: Fraction = -terms.get((), ZERO) / slope
        from_below = (slope > 0) == (relation == "≥")
        if from_below and bound == 0:
            signed.add(variables[0][0])
            return []
        # A bound that only makes sense for negative values lifts the usual x ≥ 0.
        if (from_below and bound < 0) or bound == 0:
            free.add(variables[0][0])
    return [(terms, relation)]
