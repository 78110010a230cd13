"""Titles, labels and comments, which may be left out only if they hold no mathematics."""

import re

from .source import Source, blanked

_HEADINGS = (
    r"exercises?|ex|examples?|problems?|questions?|tasks?|sheet|set|homework|hw|assignment|exam|quiz"
    r"|test|week|lecture|lesson|unit|chapter|ch|section|sec|part|pages?|pp?|table|figure|fig|no|nr"
    r"|equation|eq|constraint|row|column|variant|version|case|course|maths?|aufgabe|übung|blatt|ejercicio"
    r"|exercice|задача|(?-i:[A-Z]{2,5})"
)
_AMOUNTS = (
    r"at (?:least|most)|(?:more|less|fewer|greater) than|exceed\w*|twice|thrice|half|double[sd]?"
    r"|times|plus|minus|negated|transposed?|divided|multiplied|squared|percent|dozens?|hundreds?"
    r"|inv|inverse|except|negative of|(?-i:[a-z])\d* free|either|unless|otherwise|odd|zero(?![- ]sum)"
    r"|thousands?|millions?|billions?|not(?= +[^\W\d]\d*\b)"
)
_BEFORE_AN_AMOUNT = (
    "to|of|is|are|be|by|up|only|has|have|and|or|at|max|min|limit|than|equals?|over|under|above|below"
    "|least|most|exceeds?|add|subtract|plus|minus|times|use|take|needs?|with|not"
)
# Numbers that name something: Exercise 3.2, plant 1, a date, a year, a size, "(4)" at the start.
_NAMING = re.compile(
    rf"(?:\b(?:{_HEADINGS})\b\.?|§) *#? *\(?\d+(?:[.:-]\d+)*[a-z]?(?:(?:,| and|-) ?\d+\b(?! *\d))*"
    rf"|\b(?!(?:{_BEFORE_AN_AMOUNT})\b)[^\W\d]{{2,}} #?\d\b(?![.,]?\d)"
    r"|\b\d{1,4}([-./])\d\d?\1\d{2,4}\b|\b(?:19|20)\d\d\b|\b\d+(?:st|nd|rd|th)\b|\b\d+ ?[x×] ?\d+\b"
    r"|^\W{0,4}\d+(?:\.\d+)*[a-z]?(?:[.):\]]|\W*$)(?!\d)|^\d+(?:\.\d+)+ (?=[^\W\d]{3})"
    r"|\b\d+ (?:points?|pts|marks?)\b|\bdue \d+/\d+|\w\[[\w,]+\]"
    r"|[^\W\d][\w.]*\d|[-=]+>|[-=_]{3,}",
    re.I,
)
_SHORT = r"(?<![\w'])[^\W\d]\d*(?![\w'])"
_MATHEMATICS = re.compile(
    rf"[\d+=<>≤≥≠⊥∈∞¼½¾]|(?<![\w\s])[-+]{_SHORT}|(?:^|\s)[-+]{_SHORT}|{_SHORT} ?[-+*^] ?{_SHORT}"
    rf"|\b(?:{_AMOUNTS})\b|(?-i:\b[MABq](?:'|\.T)[,)]|\(B, ?A\))",
    re.I,
)
_MOSTLY_NUMBERS = re.compile(r"(?![^=]*=|.*[^\W\d]{3})(?:\D*+(?<![^\W\d])\d++){4,}+\D*+")
# As in "z = lemke(M, q)", which uses the problem and does not change it.
_CALL = re.compile(r"^[\w\[\], ]+(?:=|<-) *[\w.]{2,}(?=\()|\b\w+=(?=[^\W\d])|^\w+ *=$")
# A spreadsheet's #N/A or #DIV/0! is a cell gone wrong, not a comment.
_OPENING = r"#(?![A-Z/0]+[!?]|N/A)|%|//"
_COMMENT = re.compile(
    rf'^[ \t"]*(?:{_OPENING}|\*(?!\*\w)|```).*|(?<=[\s;,\]])(?:{_OPENING}).*'
    r"|/\*(?:[^*]|\*(?!/)){0,2000}\*/",
    re.M,
)


def holds_mathematics(words: str) -> bool:
    """Whether there is a number, a sign or a relation in them, or words for one."""
    words = _CALL.sub(" ", words.strip()[:2000])
    return words.isdigit() or bool(_MATHEMATICS.search(_NAMING.sub(" ", words)))


def set_aside(source: Source, text: str, start: int, end: int, role: str = "a remark") -> None:
    """Leave a stretch out of the problem, and say so if it may have belonged there."""
    if holds_mathematics(text[start:end]):
        start = end - len(text[start:end].lstrip())
        if role != "a comment" and _MOSTLY_NUMBERS.fullmatch(text[start : min(end, start + 500)]):
            raise source.error(
                start,
                f"{source.quote(start, end)} does not fit the rest; expected rows that are all alike.",
            )
        source.doubt(
            f"{source.quote(start, end)} was taken for {role}, so it is no part of the problem.",
            start,
        )


def set_lines_aside(
    source: Source, text: str, start: int, end: int, role: str = "a remark"
) -> None:
    for line in re.compile(r"\S.*").finditer(text, start, end):
        set_aside(source, text, *line.span(), role)


def comments(text: str) -> list[re.Match[str]]:
    """They start with #, % or //, or with * or a code fence at the start of a line."""
    return list(_COMMENT.finditer(text)) if _may_have_comments(text) else []


def without_comments(text: str) -> str:
    return _COMMENT.sub(lambda found: blanked(found[0]), text) if _may_have_comments(text) else text


def _may_have_comments(text: str) -> bool:
    return any(mark in text for mark in ("#", "%", "//", "*", "```"))


def as_title(words: str) -> str:
    return " ".join(words.split()).strip(' :;,"')
