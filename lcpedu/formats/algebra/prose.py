"""Telling titles, names and sentences from formulas."""

import re
from dataclasses import replace

from ..remarks import as_title, holds_mathematics, set_aside
from ..source import Source
from . import words
from .labels import BULLET
from .spans import BEFORE, OPERATOR_BEFORE, RELATED, WORD, Span
from .tokens import LETTER, NAME, RELATION

_DEFINITION = re.compile(
    rf"\W*(?:(?i:let|where|and) +)?{NAME} *(?:=|:|(?i:be|is|denotes?)\b)"
    rf" *(?:#|no\.)? *{LETTER}{{2,}} +{LETTER}{{2}}"
    r"[^=<>≤≥+*]*$"
)
# A sentence about a variable, other than one that says what it stands for.
_CLAIM = re.compile(
    rf"(?<![\w'])(?![aAI] ){LETTER}[_0-9₀-₉]* +(?:is|are|must|should|can|cannot|may|has|equals)\b"
    r"(?! +(?:the|a|an|number|amount)\b)"
)


def _is_definition(piece: str) -> bool:
    """As "x = the number of desks" is, and "x is at most ten" is not."""
    found = _DEFINITION.match(piece)
    return bool(found and not _CLAIM.search(piece) and not words.ANY_SIGN.search(piece))


def means_something(prose: str) -> bool:
    return bool(
        holds_mathematics(prose)
        or words.SIGN_AFTER.search(prose[-80:])
        or words.WHOLE_NUMBERS.search(prose)
    )


def names_in_formulas(text: str, spans: list[Span]) -> set[str]:
    formulas = (span.of(text) for span in spans)
    return {
        word
        for formula in formulas
        if re.search(rf"{RELATION}|\+", formula) and not _is_definition(formula)
        for word in WORD.findall(re.sub(r"^[^=<>≤≥]*:|\([^()+-]*\)", " ", formula))
    }


def is_algebra(words_: str, known: set[str]) -> bool:
    """Whether it has a term, and no word but what could be a variable."""
    found = [x for x in WORD.findall(words_) if x.lower() not in words.FILLERS]
    return bool(found) and all(len(word) <= 2 or word in known for word in found)


def without_prose(source: Source, text: str, spans: list[Span]) -> tuple[str, list[Span]]:
    known = names_in_formulas(text, spans)
    known |= {word for span in spans if span.sense for word in WORD.findall(span.of(text))}
    kept: list[Span] = []
    titles: list[Span] = []
    for span in spans:
        whole = replace(span)
        if kept and not span.sense and (aside := words.ASIDES.match(text, span.start, span.end)):
            raise source.error(
                span.start,
                f"{source.quote(*aside.span())} starts something else than a constraint; "
                "expected only the objective and constraints that all hold.",
            )
        if not span.sense:
            strip_name(source, text, span)
        piece = span.of(text)
        goes_on = kept and OPERATOR_BEFORE.search(kept[-1].of(text)[-40:])
        if span.sense or goes_on or _is_statement(piece, known, first=not kept):
            kept.append(span)
        elif _is_definition(piece):
            set_aside(source, text, span.start + max(piece.find("="), 0) + 1, span.end)
        elif not kept:
            titles.append(whole)
            if means_something(piece):
                source.doubt(
                    f"{source.quote(span.start, span.end)} was taken for a title, so it is no part "
                    "of the problem.",
                    span.end - len(piece.lstrip()),
                )
        elif means_something(piece) or words.ANY_SIGN.search(piece) or _CLAIM.search(piece):
            require_continuous(source, text, span.start, span.end)
            raise source.error(
                span.end - len(piece.lstrip()),
                f"{source.quote(span.start, span.end)} is no formula; write it as one, such as "
                "x + y <= 3 or x free, or start it with # if it is a remark.",
            )
    start, end = (titles[0].start, titles[-1].end) if titles else (0, 0)
    is_marked_up = re.search(r"\\|\*\*|\n", source.text[start:end])
    return as_title((text if is_marked_up else source.text)[start:end]), kept


def require_continuous(source: Source, text: str, start: int, end: int) -> None:
    for found in words.WHOLE_NUMBERS.finditer(text, start, end):
        # In "int + x <= 3" it is a variable.
        before, after = text[start : found.start()][-40:], text[found.end() : end]
        if (
            found[0].isascii()
            and found[0].isalpha()
            and (OPERATOR_BEFORE.search(before.rstrip("( ")) or re.match(r" *[-+*=<>≤≥]", after))
        ):
            continue
        raise source.error(
            found.start(),
            f"{source.quote(*found.span())} asks for integer variables, and an LCP has none; "
            "leave it out to solve the relaxation.",
        )


def _is_statement(piece: str, known: set[str], first: bool) -> bool:
    if first and re.search(r"</\w+>", piece):
        return False
    if RELATED.search(re.sub(r"(?<=\w\w) \([^()]*\)", "", piece) if first else piece):
        return not _is_definition(piece)
    label = BEFORE.match(piece + " ") or BULLET.match(piece)
    piece = piece[label.end() :] if label else piece
    if signs := list(words.ANY_SIGN.finditer(piece)):
        subjects = words.AROUND_SIGNS.sub(" ", words.ANY_SIGN.sub(" ", piece))
        if words.EVERY_VARIABLE.match(piece[: signs[0].start()]):
            return True
        if not WORD.search(subjects):
            return not first and bool(signs[0][1])
        return is_algebra(subjects, known)
    if first:
        used = all(word in known for word in WORD.findall(piece)) and not re.search(
            r"\d\W*[.:)]", piece
        )
        return is_algebra(piece, known) and (used or bool(re.search(r"[+*]", piece)))
    names = WORD.findall(piece)
    if re.match(r"\s*(?:\+|-\s*\d)", piece) or not names:
        return bool(re.search(r"\w", piece))
    return is_algebra(piece, known) and any(len(x) == 1 or x in known for x in names)


def strip_name(source: Source, text: str, span: Span) -> None:
    """A label that ends in a colon."""
    while found := re.compile(r"[^:=<>≤≥+∈]{0,200}:").match(text, span.start, span.end):
        rest = text[found.end() : span.end]
        is_sign = words.SIGN_AFTER.match(rest.strip()) or words.SIGN_BEFORE.match(
            text, span.start, span.end
        )
        if is_sign or not rest.strip():
            return
        if re.fullmatch(r"\s*[xyz]\d*(?: :|:)", found[0]) and (" :" in found[0] or rest[0] != " "):
            source.doubt(f"{found[0].strip()!r} was taken for a label, not a ratio.", found.end())
        set_aside(source, text, *found.span(), "a label")
        span.start = found.end()
