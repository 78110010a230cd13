"""Finding the objective among the statements, and where its formula starts."""

import re
from dataclasses import replace

from ..remarks import set_aside
from ..source import Source
from . import words
from .prose import is_algebra, names_in_formulas
from .spans import Span, parts_of
from .tokens import LETTER, NAME, RELATION

_INEQUALITY = re.compile(r"[<>≤≥]")


def with_objective(source: Source, text: str, spans: list[Span]) -> list[Span]:
    """The same spans, with the objective cut from what stands before it, and marked."""
    known = names_in_formulas(text, spans)
    sure: list[tuple[int, re.Match[str]]] = []
    possible: list[tuple[int, re.Match[str]]] = []
    for k, span in enumerate(spans):
        if after := words.SENSE_AFTER.search(text, span.start, span.end):
            sure.append((k, after))
            continue
        senses = [
            x for x in words.SENSE.finditer(text, span.start, span.end) if _leads(text, span, x)
        ]
        if len({x[1].lower() for x in senses}) > 1 and (
            "=" in span.of(text) or senses[-1].start() - senses[-2].end() < 3
        ):
            raise source.error(
                senses[0].start(), "both max and min are asked for; expected one at a time."
            )
        if senses and _is_negated(source, text, span, senses[-1]):
            raise source.error(
                span.start, "a sign stands before the objective; write -max(-f) as min f."
            )
        if senses:
            rest = text[senses[-1].end() : span.end]
            is_formula = re.search(r"[+*^²=]|\d" + LETTER, rest) or is_algebra(
                rest, known - {senses[-1][0]}
            )
            (sure if is_formula else possible).append((k, senses[-1]))
    if len(sure) > 1:
        sure = [x for x in sure if not _is_heading(text[x[1].end() : spans[x[0]].end])] or sure
    if len(sure) > 1:
        raise source.error(sure[1][1].start(), "this is a second objective; expected one program.")
    if not sure and not possible:
        return spans
    k, found = (sure or possible)[-1]
    span, sense = spans[k], (found[1] or found[2]).lower()
    if found.re is words.SENSE_AFTER:
        *before, goal = parts_of(text, replace(span, end=found.start()))
        pieces = [*before, replace(goal, sense=sense), Span(found.end(), span.end)]
    else:
        pieces = _after_sense(text, span, found)
        rest = pieces[1].of(text)
        follows = k + 1 < len(spans) and not _INEQUALITY.search(spans[k + 1].of(text))
        if follows and (not sure or re.search(r"[:=]\s*$", rest)):
            spans[k + 1].sense = sense
            pieces[1].sense = ""
            if sure:
                spans[k + 1].start = pieces.pop(1).start
    return [
        *spans[:k],
        *(x for x in pieces if x.sense or x.of(text).strip(" \t,:")),
        *spans[k + 1 :],
    ]


def _is_negated(source: Source, text: str, span: Span, sense: re.Match[str]) -> bool:
    """A dash with a space after it is a bullet, if other lines have one too."""
    before = source.text[span.start : sense.start()].rstrip("\\")
    has_bullets = len(re.findall(r"(?m)^ *[-*] ", source.text)) > 1
    touches = (before if has_bullets else before.rstrip()).endswith("-")
    return touches and not text[span.start : sense.start()].rstrip(" -")[-1:].isalnum()


def _is_heading(rest: str) -> bool:
    """As what follows the first word of "Minimize cost" is."""
    return bool(re.fullmatch(rf"(?:[\s:]*{LETTER}{{3,}})+[\s:]*", rest[:60]))


def _leads(text: str, span: Span, sense: re.Match[str]) -> bool:
    """Whether it opens an objective, and is no unit, function or part of a label."""
    before, after = text[span.start : sense.start()][-200:], text[sense.end() : span.end][:500]
    label = re.match(r"[^:=]*:([^,;]*)", after)
    return not (
        before.count("(") > before.count(")")
        or re.search(r"[=<>≤≥][^,]*\d *$|[+*=<>≤≥] *$", before)
        or re.match(r"\([^()]*,[^()]*\)(?! *=)", after)
        or (label and _INEQUALITY.search(label[1]) and not words.JOINING.search(label[0]))
    )


def _after_sense(text: str, span: Span, found: re.Match[str]) -> list[Span]:
    """What stands before the word, the objective, and any condition written under the word."""
    goal = Span(found.end(), span.end, sense=found[1].lower())
    pieces = [replace(span, end=found.start()), goal]
    if under := re.compile(r" *_\{((?:[^{}]|\{[^{}]*\})*)\}|_[^\W_]").match(
        text, found.end(), span.end
    ):
        goal.start = under.end()
        if re.search(rf"{RELATION}|∈", under[0]):
            pieces.append(Span(*under.span(1)))
    return pieces


def strip_lead(source: Source, text: str, span: Span) -> None:
    """In "maximize the profit P = 3x + 2y", all up to the equals sign."""
    if dot := re.compile(r"\.(?![0-9])").match(text, span.start, span.end):
        span.start = dot.end()
    while found := re.compile(r"[^=:<>≤≥+*^]{0,200}[=:]").match(text, span.start, span.end):
        lead = re.sub(r"\((?:[^()]*)\)\s*[=:]$|[=:]$", "", found[0]).strip()
        name = re.search(rf"(?<!\S)(?:{NAME})'?$", lead)
        if re.search(r"(?<![\w)])-|(?<![\w{])[0-9](?![.)])", lead):
            return
        set_aside(source, text, found.start(), found.end() - 1, "a label")
        span.start, span.name = found.end(), name[0] if name else span.name
