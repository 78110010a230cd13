"""Cutting a text into stretches that hold one statement each."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from . import words
from .tokens import LETTER, RELATION

RELATED = re.compile(rf"{RELATION}|≷")
WORD = re.compile(rf"{LETTER}+")
OPERATOR_BEFORE = re.compile(r"[-+*/^=<>≤≥(]\s*$")
_BREAK = re.compile(
    rf"[\n;]|(?<=\s)(?<!\. )\.(?=[ \t]*+(?:$|\n)| +{LETTER})"
    rf"|(?<![.\s])(?<!\b[su]\.[tr])\.(?=\s+(?:{LETTER}|\()|\s*$|\s*\n)"
)


_MARK = r"[0-9]{1,4}(?:\.[0-9]{1,3})?[a-z]?|(?i:[ivx]{1,5}|[a-z][0-9]{0,3})"
BEFORE = re.compile(
    rf"\s*(?:\(({_MARK})\)[.:]?|\[({_MARK}|\w+)\]|({_MARK})\.?\)|((?i:[0-9]{{1,4}}|[ivx]{{1,5}}|[a-z][0-9]{{0,2}}))\.(?=\s))"
)


@dataclass
class Span:
    """A stretch of the text that holds one statement, or a part of one."""

    start: int
    end: int
    opens_line: bool = False
    after_comma: bool = False
    # Of an objective: "max" or "min", and the name before its equals sign.
    sense: str = ""
    name: str = ""

    def of(self, text: str) -> str:
        return text[self.start : self.end]


def lines(text: str) -> Iterator[Span]:
    """Lines, sentences, and the pieces between semicolons."""
    start, opens, depth, counted = 0, True, 0, 0
    for found in _BREAK.finditer(text):
        depth += text.count("(", counted, found.start()) - text.count(")", counted, found.start())
        counted, before = found.start(), text[max(start, found.start() - 200) : found.end()]
        if found[0] == "." and (
            BEFORE.fullmatch(before + " ", 0, len(before) + 1)
            or re.search(
                r"(?i)(?:^\W*\w{1,4}|\b(?:max|min|subj?|no|s|i\.e|e\.g|\.s|\.r))\.$", before
            )
        ):
            continue
        if found[0] == "\n" or depth <= 0:
            yield Span(start, found.start(), opens)
            start, opens, depth = found.end(), found[0] == "\n", 0
    yield Span(start, len(text), opens)


def _after_operator(text: str, span: Span, at: int) -> bool:
    before = text[max(span.start, at - 40) : at]
    return bool(OPERATOR_BEFORE.search(before) and re.search(r"\w", text[span.start : at]))


def at_subject_to(text: str, span: Span) -> Iterator[Span]:
    start = span.start
    for found in words.SUBJECT_TO.finditer(text, span.start, span.end):
        if not _after_operator(text, span, found.start()):
            yield replace(span, start=start, end=found.start())
            start, span = found.end(), replace(span, opens_line=True)
    yield replace(span, start=start)


def parts_of(text: str, span: Span) -> list[Span]:
    """Cut at commas, at words such as "and" and "where", and between two formulas on a line."""
    parts, depth = [span := replace(span)], 0
    marks = re.compile(
        rf"{words.JOINING.pattern}|[()\[\]{{}},]|(?<=\S)\s(?:\s+|(?<=\t))(?=[\w(-])", re.I
    )
    for found in marks.finditer(text, span.start, span.end):
        mark, last = found[0], parts[-1]
        depth = max(0, depth + (mark in "([{") - (mark in ")]}"))
        if not depth and mark not in "([{)]}" and _separates(text, last, found):
            listing = mark.lower() in (",", "and")
            parts.append(Span(found.end(), last.end, after_comma=listing))
            last.end = found.start()
    if not parts[0].sense and not parts[0].of(text).strip() and len(parts) > 1:
        parts[1].opens_line = parts[0].opens_line
    return parts


def _separates(text: str, span: Span, found: re.Match[str]) -> bool:
    before = text[max(span.start, found.start() - 2000) : found.start()]
    after = text[found.end() : min(span.end, found.end() + 2000)]
    related = RELATED.search(before)
    complete = (
        bool(span.sense or related)
        and WORD.search(before)
        and not OPERATOR_BEFORE.search(before[-40:])
    )
    # As in "minimize the total cost, C = 2x + y".
    if (
        span.sense
        and re.fullmatch(rf"(?: +{LETTER}{{2,}}+){{2,}} *", before)
        and re.match(r" *\w+ *=", after)
    ):
        return False
    if found[0] == "," and not (before[-1:].isdigit() and after[:1].isdigit()):
        return True
    if found[0] == ",":
        in_a_name = re.search(rf"{LETTER}_?[0-9]+$", before[-40:])
        following = re.split(rf",(?![0-9])|{words.JOINING.pattern}", after, flags=re.I)[0]
        is_group = re.match(r"0[0-9]{2}(?![0-9])", after)
        return bool(in_a_name or (complete and not is_group and RELATED.search(following)))
    if found[0].isspace():
        starts_anew = re.match(r"(?:[\w(]|-\S)[^=<>≤≥]*[=<>≤≥]", after) and not BEFORE.fullmatch(
            after
        )
        return bool(complete and related and starts_anew and not span.sense and before[-1:] != "|")
    if _after_operator(text, span, found.start()) or re.match(
        rf"\s*(?:{RELATION}|[+*/^,]|- )", after
    ):
        return False
    # As in "x ≤ 630 cutting and dyeing".
    if (
        related
        and re.fullmatch(rf"(?: +{LETTER}{{3,}}+)+ *", after)
        and not words.ANY_SIGN.search(after)
        and re.search(rf"{LETTER}{{3}} +$", before[-9:])
    ):
        return False
    if span.sense and (not WORD.search(before) or re.match(r"[^=<>≤≥+]*:[^<>≤≥]*$", after)):
        return False
    return bool(after.strip()) or not found[2]
