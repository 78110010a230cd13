"""Which words of a formula are variables, and which are units, labels, products or functions."""

import re
from collections import Counter

from ..limits import require_small
from ..remarks import holds_mathematics, set_aside
from ..source import Source
from . import indices, words
from .statements import Statement
from .tokens import Token

_OPERANDS = {"NUMBER", "NAME", "OPEN"}
_LONGEST_UNIT = 12


def settle_names(source: Source, text: str, statements: list[Statement]) -> None:
    """Afterwards, each name among the tokens is a variable's."""
    for statement in statements:
        _refuse_functions(source, statement.tokens)
    _strip_words(source, text, statements)
    _split_products(statements)
    statements[:] = _without_afterthoughts(statements)


def _refuse_functions(source: Source, tokens: list[Token]) -> None:
    for token, after in zip(tokens, [*tokens[1:], None]):
        name = str(token.value).lstrip("\\") if token.type in ("NAME", "OTHER") else ""
        applied = after is not None and after.type in _OPERANDS
        if name in ("√", "∑", "Σ", "|") or (
            re.sub(r"_?[0-9]*$|_\w$", "", name.lower()) in words.FUNCTIONS
            and (applied or token.type == "OTHER" or "(" in source.text[token.start : token.end])
        ):
            name = {"√": "sqrt", "∑": "sum", "Σ": "sum", "|": "abs"}.get(
                name, name.rstrip("0123456789")
            )
            raise source.error(
                token.start,
                f"the function {name} has no place in a linear or quadratic program; "
                "expected sums and products, written out.",
            )
        if token.type == "NAME" and name.lower() == "or" and applied:
            raise source.error(
                token.start, "a choice with 'or' is no constraint; expected all to hold."
            )


def _strip_words(source: Source, text: str, statements: list[Statement]) -> None:
    """Words before a formula, and units after it, unless they are variables elsewhere."""
    edges = [(_leading_words(x), _trailing_words(x)) for x in statements]
    used = {
        token.value
        for x, (first, last) in zip(statements, edges)
        if x.span.sense or x.is_complete
        for token in x.tokens[first:last]
        if token.type == "NAME"
    }
    for statement, (first, last) in zip(statements, edges):
        tokens = statement.tokens
        lead, tail = tokens[:first], tokens[last:]
        if tail and not any(x.value in used for x in tail if x.type == "NAME"):
            quoted = source.quote(tail[0].start, tail[-1].end)
            if holds_mathematics(" ".join(x.value for x in tail if x.type == "NAME")):
                raise source.error(
                    tail[0].start, f"{quoted} is no formula; write the number out in full."
                )
            source.doubt(
                f"{quoted} was taken for a unit or a remark; if it is a variable, put a * before it.",
                tail[0].start,
            )
            tokens = tokens[:last]
        if (
            lead
            and len(tokens) > first
            and not any(x.value in used and x.value.lower() not in words.FILLERS for x in lead)
        ):
            plain = all(x.value.lower() in words.FILLERS for x in lead)
            if plain or tokens[first].type == "NUMBER":
                set_aside(source, text, lead[0].start, lead[-1].end, "a label")
            elif holds_mathematics(text[lead[0].start : tokens[first].end]):
                raise source.error(lead[0].start, "expected a formula here, and not words.")
            else:
                source.doubt(
                    f"{source.quote(lead[0].start, lead[-1].end)} was taken for a label; "
                    "if it is a variable, put a * after it.",
                    lead[0].start,
                )
            tokens = tokens[first:]
        statement.tokens = tokens


def _is_word(token: Token) -> bool:
    return token.type == "NAME" and len(token.value) > 1 and token.value.isalpha()


def _leading_words(statement: Statement) -> int:
    tokens, count = statement.tokens, 0
    while count + 1 < len(tokens) and _is_word(tokens[count]):
        after = tokens[count + 1]
        filler = tokens[count].value.lower() in words.FILLERS and after.type == "MINUS"
        if after.start == tokens[count].end or not (after.type in _OPERANDS or filler):
            break
        count += 1
    return count


def _trailing_words(statement: Statement) -> int:
    """Where the unit starts in "x ≤ 40 hours a week", or in "max 3x + 2y dollars"."""
    tokens, start = statement.tokens, len(statement.tokens)
    ends = ("NAME", "CLOSE", "POWER") if statement.span.sense else ("NAME", "CLOSE", "NUMBER")
    for k in range(len(tokens) - 1, max(0, len(tokens) - _LONGEST_UNIT), -1):
        if tokens[k].type not in ("NAME", "OVER", "POWER"):
            break
        earlier = tokens[:k]
        if (
            _is_word(tokens[k])
            and tokens[k - 1].type in ends
            and any(x.type == "NAME" for x in earlier)
        ):
            related = any(x.type == "RELATION" for x in earlier)
            spaced = tokens[k - 1].end < tokens[k].start or tokens[k - 1].type == "NUMBER"
            start = k if spaced and (statement.span.sense or related) else start
    return start


def _without_afterthoughts(statements: list[Statement]) -> list[Statement]:
    """Without the word that ends "x ≤ 4, wood" or "x ≤ 4 for wood"."""
    uses = Counter(name for statement in statements for name in statement.names)

    def is_one(statement: Statement, later: Statement | None) -> bool:
        ends_a_line = not statement.span.opens_line and not (later and later.span.after_comma)
        is_word = len(statement.tokens) == 1 and _is_word(word := statement.tokens[0])
        plain = is_word and uses[word.value] == 1 and not holds_mathematics(word.value)
        return ends_a_line and plain and not (statement.sign or statement.span.sense)

    pairs = zip(statements, [*statements[1:], None])
    return [
        x
        for k, (x, later) in enumerate(pairs)
        if not (k and statements[k - 1].tokens[1:] and is_one(x, later))
    ]


def _split_products(statements: list[Statement]) -> None:
    """2xy is a product if x and y are variables."""
    names = {name for statement in statements for name in statement.names}
    products = {
        name: (name[0], name[1:])
        for name in names
        if len(indices.split_index(name)[0]) == 2 and {name[0], name[1:]} <= names
    }
    for statement in statements:
        statement.tokens = [
            token._replace(value=factor)
            for token in statement.tokens
            for factor in (
                products.get(token.value, [token.value]) if token.type == "NAME" else [token.value]
            )
        ]


def variables_of(statements: list[Statement]) -> set[str]:
    """The names but those such as x and x_j, which stand for several."""
    names = {name for x in statements for name in x.names}
    require_small(len(names) // 2, 0)
    sure = {name for x in statements if x.span.sense or len(set(x.names)) > 1 for name in x.names}
    vectors = {name for name in names - sure if indices.generic(name, names - {name}, alone=True)}
    ends = {
        name
        for name in names
        if re.fullmatch(r".+?_?[nm]", name) and indices.family(name.rstrip("nm_"), names)
    }
    wanted = {name for x in statements if x.span.sense for name in x.names}
    return wanted | {
        x for x in names - vectors - ends if not indices.generic(x, names - {x}, alone=False)
    }
