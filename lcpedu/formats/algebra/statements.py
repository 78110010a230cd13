"""A statement as tokens, with any sign that it gives in words."""

import re
from dataclasses import dataclass, replace

from ..source import Source
from . import words
from .prose import require_continuous
from .spans import Span
from .tokens import Scanner, Token

_UNFINISHED = {"PLUS", "MINUS", "TIMES", "OVER", "OPEN", "RELATION"}
_INTERVAL = re.compile(r"(?:∈|\bin) *([\[(])([^\[\](),]+),([^\[\](),]+)([\])])\s*$")


@dataclass
class Statement:
    span: Span
    tokens: list[Token]
    sign: str = ""
    # "all" for "all variables ≥ 0", and "other" for "the other variables".
    about: str = ""

    @property
    def is_complete(self) -> bool:
        return bool(self.sign) or any(token.type == "RELATION" for token in self.tokens)

    @property
    def names(self) -> list[str]:
        return [token.value for token in self.tokens if token.type == "NAME"]


def read_statements(
    source: Source, text: str, scanner: Scanner, spans: list[Span]
) -> list[Statement]:
    return _joined(source, text, [_statement(source, text, scanner, span) for span in spans])


def _statement(source: Source, text: str, scanner: Scanner, span: Span) -> Statement:
    require_continuous(source, text, span.start, span.end)
    start, end, sign, about = span.start, span.end, "", ""
    if span.sense:
        return Statement(span, scanner.tokens(start, end))
    if found := words.SIGN_AFTER.search(text, max(start, end - 200), end):
        if not re.search(r"[-+*/=<>≤≥]\s*$", text[start : found.start()]):
            end, sign = found.start(), words.sign_of(found)
            about = "all" * bool(words.BOTH.match(text, start, span.end))
    elif found := words.SIGN_BEFORE.match(text, start, end):
        start, sign = found.end(), words.sign_of(found)
    if found := words.EVERY_VARIABLE.match(text, start, end):
        start, about = found.end(), "other" if found[1] or found[2] else "all"
    if found := _INTERVAL.search(text, start, end):
        low, high = (
            Token("RELATION", "≤" if found[k] in "[]" else "<", *found.span(k)) for k in (1, 4)
        )
        subject = scanner.tokens(start, found.start())
        tokens = [
            *scanner.tokens(*found.span(2)),
            low,
            *subject,
            high,
            *scanner.tokens(*found.span(3)),
        ]
        return Statement(span, tokens, "interval")
    return Statement(span, scanner.tokens(start, end), sign, about)


def _joined(source: Source, text: str, statements: list[Statement]) -> list[Statement]:
    """A formula goes on over a line's end if an operator shows that it is unfinished."""
    joined: list[Statement] = []
    for statement, later in zip(statements, [*statements[1:], None]):
        last = joined[-1] if joined else None
        if last and _is_below(text, last, statement) and _goes_on(source, last, statement, later):
            last.tokens += statement.tokens
            last.sign, last.span = statement.sign, replace(last.span, end=statement.span.end)
        else:
            joined.append(statement)
    return joined


def _is_below(text: str, last: Statement, statement: Statement) -> bool:
    """Whether it starts the next line, with no label and no "subject to" between them."""
    gap = text[last.span.end : statement.span.start]
    return statement.span.opens_line and not statement.span.sense and not re.search(r"[\w•]", gap)


def _goes_on(
    source: Source, last: Statement, statement: Statement, later: Statement | None
) -> bool:
    if last.sign or statement.about or not statement.tokens:
        return False
    if not last.tokens or last.tokens[-1].type in _UNFINISHED:
        return True
    if not _starts_with_an_operator(statement):
        return False
    if not (last.span.sense or last.is_complete):
        return True
    if statement.is_complete:
        return False
    # It ends the formula above, or else starts one that goes on below.
    after_a_bound = last.is_complete and last.tokens[-2:][0].type == "RELATION"
    if later and _starts_with_an_operator(later) and later.tokens[0].type == "RELATION":
        return False
    is_unclear = later and later.is_complete and later.tokens and later.tokens[0].type == "PLUS"
    is_open = statement.tokens[-1].type in _UNFINISHED or (
        later and _starts_with_an_operator(later)
    )
    if after_a_bound and is_open:
        source.doubt(
            "this line was read as the start of the constraint below.", statement.span.start
        )
        return False
    if after_a_bound or is_unclear:
        source.doubt("this line was read as the end of the formula above.", statement.span.start)
    return True


def _starts_with_an_operator(statement: Statement) -> bool:
    return bool(statement.tokens) and statement.tokens[0].type in _UNFINISHED - {"OPEN"}


def incomplete(source: Source, statement: Statement) -> ValueError:
    return source.error(
        statement.tokens[0].start if statement.tokens else statement.span.start,
        "expected a constraint with <=, >= or =, or a variable declared free.",
    )
