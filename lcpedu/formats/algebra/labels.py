"""The numbers, bullets and remarks beside constraints, which look like mathematics and are none."""

import re
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from ..remarks import set_aside
from ..source import Source
from . import words
from .spans import BEFORE, RELATED, Span
from .tokens import LETTER, RELATION

BULLET = re.compile(r"\s*(?:[•◦▪▫‣·●○■□►▸➢✓→\uf0b7\uf0a7]|>(?= ))")
_LEADER = r"(?:[.…·_]{2,}+|…|-{2,}+>?|<-+|[→⟶←]|—++)"
_AFTER = re.compile(
    rf"(?P<gap>\s*+(?:{_LEADER}\s*+)*+)(?:\((?P<round>(?:[^()]|\([^()]*\))*)\)|\[(?P<square>[^\[\]]*)\])\s*$"
    rf"|\s(?:{_LEADER}\s*)(?P<plain>(?<!\s--)[0-9]{{1,2}}|{LETTER}{{3}}[\w ]*)\s*$"
)
_ABOUT_AN_INDEX = re.compile(r"\b[ijk] +\w|\w +[ijk]\b")
_SIGN_LINE = re.compile(r"\W*+\w++(?:, *\w++)*+\s*+(?:>=|≥)\s*+0\s*+(?:$|[,.(]\D)")
_BARE_NUMBER = re.compile(r"(?<!\w)\(-?[0-9.]+\)")


class _Numbered(NamedTuple):
    """A number in brackets that would also do as a factor."""

    span: Span
    mark: str
    start: int
    end: int
    is_factor: bool
    is_plain: bool


def strip_labels(source: Source, text: str, spans: list[Span]) -> list[Span]:
    """The spans without their labels and remarks. A remark with a relation becomes a span."""
    for span in spans:
        if bullet := BULLET.match(text, span.start, span.end):
            span.start = bullet.end()
    constraints = [span for span in spans if not span.sense]
    _dashes(source, text, [span for span in constraints if span.opens_line])
    for label in _settled(source, [x for span in constraints if (x := _before(text, span))]):
        label.span.start = label.end
    _counted(source, text, constraints)
    stripped, numbered = [], []
    for span in spans:
        stripped.append(span)
        for _ in range(3):
            after = _after(source, text, span, stripped)
            if isinstance(after, _Numbered):
                numbered.append(after)
                if not after.is_plain:
                    break
                span.end = after.start
            elif not after:
                break
    for label in _settled(source, numbered):
        label.span.end = min(label.span.end, label.start)
    return stripped


def _before(text: str, span: Span) -> _Numbered | None:
    found = BEFORE.match(text, span.start, span.end)
    rest = text[found.end() : span.end] if found else ""
    if not found or re.match(rf"\s*(?:{RELATION}|[+*/^²]|$)", rest):
        return None
    mark = found[found.lastindex or 0]
    if not re.fullmatch(r"[0-9.]+", mark):
        # In "(x) - y <= 3" it is a variable.
        is_variable = found[1] and mark in _unbracketed_names(text)
        if not (is_variable and rest.lstrip().startswith("-")):
            span.start = found.end()
        return None
    tight = not rest[0].isspace()
    is_factor = bool(found[1] and (tight or _BARE_NUMBER.search(rest))) or mark.startswith("0.")
    is_plain = bool(found[2] or found[3] or re.match(r"\s*[0-9]", rest))
    return _Numbered(
        span, mark, found.start(found.lastindex or 0), found.end(), is_factor, is_plain
    )


def _after(source: Source, text: str, span: Span, spans: list[Span]) -> _Numbered | bool:
    """Strip one remark and say True, unless there is none or it is a number."""
    found = _AFTER.search(text, max(span.start, span.end - 300), span.end)
    before = text[span.start : found.start()].rstrip() if found else ""
    if not found or not re.search(r"[\w)\]}∞¼-¾⁺⁻]$", before[-1:]):
        return False
    kind = next(name for name in ("round", "square", "plain") if found[name] is not None)
    remark, (start, end) = found[kind].strip(), found.span(kind)
    tight = found["gap"] == "" and kind != "plain"
    complete = span.sense or re.search(RELATION, before) or words.ANY_SIGN.search(before)
    if not complete or (tight and re.search(rf"{LETTER}$|\]$", before)):
        return False
    if re.fullmatch(r"[0-9]{1,4}(?:\.[0-9]{1,3})?", remark):
        is_factor = (tight or remark.startswith("0.")) and kind == "round"
        is_plain = not is_factor and ("." not in remark or bool((found["gap"] or ".").strip()))
        return _Numbered(span, remark, found.start(), span.end, is_factor, is_plain)
    if words.ONLY_NONNEGATIVITY.fullmatch(remark):
        pass
    elif any(
        x.search(remark) for x in (RELATED, words.ANY_SIGN, words.WHOLE_NUMBERS, _ABOUT_AN_INDEX)
    ):
        spans.append(Span(start, end))
    elif _is_formula(remark, text, bool(tight or span.sense)):
        if remark in ("i", "v", "x") and not tight:
            source.doubt(f"({remark}) was read as a factor; if it is a label, delete it.", start)
        return False
    else:
        set_aside(source, text, start, end)
    span.end = found.start()
    return True


@lru_cache(maxsize=1)
def _unbracketed_names(text: str) -> set[str]:
    formulas = re.sub(r"\([^()+]*\)|\[[^\[\]+]*\]|\b\w++ *:", " ", text)
    return set(re.findall(rf"{LETTER}+[0-9]*", formulas))


def _is_formula(remark: str, text: str, may_be_a_factor: bool) -> bool:
    """Whether it adds something up, or all the names in it could be variables."""
    if re.fullmatch(r"\*+|[0-9.]+[a-z]", remark):
        return False
    names = re.findall(rf"{LETTER}+[0-9]*", remark)
    if "+" in remark or not names:
        return True
    used = [name in _unbracketed_names(text) for name in names]
    short = [len(name.rstrip("0123456789")) == 1 for name in names]
    if re.search(r"[*/^]|(?<!\w)-|-(?!\w\w)", remark):
        return all(a or b for a, b in zip(used, short))
    return len(names) == 1 and used[0] + short[0] + may_be_a_factor > 1


def _settled(source: Source, numbered: list[_Numbered]) -> list[_Numbered]:
    """Those that are labels. Numbers that count up from one constraint to the next are."""
    places = [label.mark.rpartition(".") for label in numbered]
    counts_up = len(numbered) > 1 and all(
        a[0] == b[0] and int(a[2]) + 1 == int(b[2]) for a, b in zip(places, places[1:])
    )
    repeated = {mark for mark, count in Counter(x.mark for x in numbered).items() if count > 1}
    labels = []
    for label in numbered:
        if label.is_plain or not label.is_factor:
            labels.append(label)
        ends_its_line = label.end == label.span.end
        sure = label.is_plain or (
            not (counts_up or ends_its_line) if label.is_factor else counts_up
        )
        if (not sure or (label.is_plain and label.mark in repeated)) and label.mark != "1":
            taken, other = ("a factor", "a space") if label.is_factor else ("a label", "a *")
            source.doubt(
                f"the number {label.mark} was taken for {taken}; if it is not, "
                f"put {other} between it and the formula.",
                label.start,
            )
    return labels


def _dashes(source: Source, text: str, lines: list[Span]) -> None:
    """A dash before every constraint is a bullet or a minus sign."""
    whole = [text[span.start : span.start + 2000].partition("\n")[0] for span in lines]
    lines = [span for span, line in zip(lines, whole) if RELATED.search(line)]
    signs = [bool(_SIGN_LINE.match(line)) for line in whole if RELATED.search(line)]
    dashes = [re.compile(r"\s*[-—]( *)").match(text, span.start, span.end) for span in lines]
    found = [dash for dash in dashes if dash]
    if not found or not all(dash or sign for dash, sign in zip(dashes, signs)):
        return
    spaced = all(dash[1] for dash in found)
    doubled = any(text[dash.end() : dash.end() + 1] == "-" for dash in found)
    if spaced and (doubled or any(dash and sign for dash, sign in zip(dashes, signs))):
        for span, dash in zip(lines, dashes):
            span.start = dash.end() if dash else span.start
        reading = "a bullet; if it is a minus sign, leave out the space after it"
    elif spaced or (len(found) > 1 and all(dashes) and "\\" not in source.text):
        reading = "a minus sign; if it is a bullet, delete it"
    else:
        return
    source.doubt(f"the dash before each constraint was taken for {reading}.", found[0].end())


def _counted(source: Source, text: str, spans: list[Span]) -> None:
    """Lines that start "1-", "2-" or "1.", "2." may be numbered, and still be formulas."""
    starts = [
        found
        for span in spans
        if span.opens_line
        and (
            found := re.compile(r"\s*([0-9]{1,3})(?: ?-|\.|\t|  )").match(
                text, span.start, span.end
            )
        )
    ]
    if len(starts) > 1 and all(int(found[1]) == k for k, found in enumerate(starts, 1)):
        source.doubt(
            "the 1, 2, … that start the lines were read as part of the formulas; "
            "write labels as (1), (2), ….",
            starts[0].start(1),
        )
