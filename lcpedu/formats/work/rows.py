"""The equations of a dictionary."""

import re
from fractions import Fraction

from ...core.exact import ONE, ZERO
from ...theory.polynomials import Polynomial
from ..algebra.grammar import Formulas
from ..algebra.tokens import Scanner
from ..errors import ReadError
from ..source import Source
from .figures import NOTHING, Figure, figure
from .items import CONSTANT, Equation, Key, Terms
from .lines import Line
from .vocabulary import VARIABLE, Vocabulary, index

EPSILON = r"(?:[εϵ]|eps(?:ilon)?)"
_LEAD = r"^(?:[^=]*:|\s*(?:\(?\w{1,3}[.)]|[-*•]) )?\s*"
_ROW = re.compile(rf"{_LEAD}({VARIABLE}|[A-Za-z]_?[0-9₀-₉]+)\s*=(?!>)(.*)")
# A bound beside the row, such as z₂ ≤ 1, and then anything in words.
_BOUND = re.compile(
    rf"(?<=[^\s+\-*/(=·])(?:\s{{2,}}|\t|\s*[,;(|]\s*|(?<={VARIABLE})\s){VARIABLE}\s*[≤≥<>=].*"
)
_REMARK = re.compile(
    rf"(?:[≤≥<>←→⇐⇒✓]|=>|[(\[]?\s*(?<![A-Za-z])(?!{EPSILON}|e[+-]?\d)[A-Za-z]{{2}}).*"
)


def terms_of(text: str, vocabulary: Vocabulary) -> Terms:
    source = Source(text, decimal="," if re.search(r"\d,\d", text) else ".")
    tokens = Scanner(source, text, vocabulary.letters).tokens(0, len(text))
    sides, _ = Formulas(source, max(vocabulary.n, 2)).chain(tokens)
    decimals = filter(None, map(figure, re.findall(r"\d*[.,]\d+(?:[eE]-\d+)?", text)))
    return keyed(sides[-1], vocabulary, dict(decimals))


def keyed(terms: Polynomial, vocabulary: Vocabulary, units: dict[Fraction, Fraction]) -> Terms:
    found: dict[Key, Fraction] = {}
    for names, a in terms.items():
        key = _key(names, vocabulary)
        found[key] = found.get(key, ZERO) + a
    return {key: Figure(a, units.get(abs(a), ZERO)) for key, a in found.items()}


def _key(names: tuple[str, ...], vocabulary: Vocabulary) -> Key:
    """ε₂ is ε², as some books write it and as a page copies."""
    if len(names) == 1 and names[0] in vocabulary.letters:
        return index(names[0])
    if len(names) == 1 and (variable := vocabulary.find(names[0])) is not None:
        return variable
    powers = [re.fullmatch(rf"{EPSILON}([0-9]{{0,3}})", name) for name in names]
    if all(powers):
        return CONSTANT - sum(int(power[1] or 1) for power in powers if power)
    return vocabulary.restored("·".join(names))


def solved_for(line: int, basic: int, terms: Terms) -> Equation:
    return Equation(line, basic, terms | {basic: Figure(terms.get(basic, NOTHING).value - ONE)})


def equations_in(line: Line, vocabulary: Vocabulary) -> list[Equation]:
    """A line that starts like a row and has variables on its right must be one."""
    parts = re.split(rf"[;,](?=\s*{VARIABLE}\s*=[^=,;]*{VARIABLE})", line.text)
    found = [_equation(line, part, vocabulary) for part in parts]
    return [equation for equation in found if equation]


def _equation(line: Line, text: str, vocabulary: Vocabulary) -> Equation | None:
    if not (row := _ROW.match(text)):
        return _unsolved(line, text, vocabulary)
    right = _REMARK.sub("", _BOUND.sub("", row[2])).rpartition("=")[2].strip(",;. \t")
    is_known = row[1] in vocabulary.letters
    if not re.search(VARIABLE, right):
        is_alone = row[2].strip() == right and (figure(right) or re.search(EPSILON, right))
        if not (is_known and is_alone):
            return None
    elif not is_known:
        raise line.error(vocabulary.unknown(row[1]), vocabulary)
    try:
        return solved_for(line.number, index(row[1]), terms_of(right, vocabulary))
    except ReadError as error:
        raise line.error(str(error).partition(": ")[2], vocabulary) from None


def _unsolved(line: Line, text: str, vocabulary: Vocabulary) -> Equation | None:
    """As in w₁ − 2z₁ − z₂ − z₀ = −5."""
    left, equals, right = text.partition("=")
    if not equals or not re.fullmatch(rf"(?:{VARIABLE}|[-+*/()\d.\s⁄])*{VARIABLE}\s*", left):
        return None
    try:
        terms, constants = terms_of(left, vocabulary), terms_of(right.strip(",;. "), vocabulary)
    except ReadError:
        return None
    if (
        terms.keys() & constants.keys()
        or re.search(r"t\b", right)
        or not all(isinstance(key, int) for key in terms)
    ):
        return None
    return Equation(line.number, None, {key: -a for key, a in terms.items()} | constants)
