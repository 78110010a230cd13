"""A typed text cut into its title, its objective and its statements. No piece is lost."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from ..latex import plain_latex
from ..remarks import as_title, comments, holds_mathematics, set_aside, without_comments
from ..source import Source, rewritten
from . import words
from .labels import BEFORE, BULLET, Span, strip_labels
from .tokens import LETTER, NAME, RELATION

_SYMBOLS = str.maketrans(
    dict.fromkeys("⩽≦", "≤")
    | dict.fromkeys("⩾≧", "≥")
    | dict.fromkeys('⎧⎨⎩⎪⎫⎬⎭$€£"“”`', " ")
    | {"⟂": "⊥", "∊": "∈", "⋯": "…", "µ": "μ"}
)
_RELATION = re.compile(rf"{RELATION}|≷")
_INEQUALITY = re.compile(r"[<>≤≥]")
_WORD = re.compile(rf"{LETTER}+")
_OPERATOR_BEFORE = re.compile(r"[-+*/^=<>≤≥(]\s*$")
_BREAK = re.compile(rf"[\n;]|(?<![.\s])(?<!\b[su]\.[tr])\.(?=\s+(?:{LETTER}|\()|\s*$|\s*\n)")
_DEFINITION = re.compile(
    rf"\W*(?:(?i:let|where|and) +)?{NAME} *(?:=|:|(?i:be|is|denotes?)\b) *(?:#|no\.)? *{LETTER}{{2,}} +{LETTER}{{2}}"
    r"[^=<>≤≥+*]*$"
)


def prepared(source: Source, text: str) -> str:
    """Plain text with one spelling of each sign, and without markup and comments."""
    text = rewritten(text, r"(?<![\w)])\*\*(?=\S)([^\n*]{1,200}?)\*\*(?! *\d+ *[-+])", r"\1")
    text = rewritten(text, r"(?m)^([ \t]*)\*(?= )", r"\1•")
    text = rewritten(text, r"(?im)^#{2,}(?= *(?:max|min))")
    for comment in comments(text):
        after_a_number = re.search(r"\d +$", text[max(0, comment.start() - 9) : comment.start()])
        if _means_something(comment[0]) or (
            after_a_number and re.match(r"% *(?:of|\w\d*)\b", comment[0])
        ):
            source.doubt(
                f"the comment {source.quote(*comment.span())} was left out.", comment.start()
            )
    text = plain_latex(without_comments(text)).translate(_SYMBOLS)
    text = re.sub("[\uff01-\uff5e\U0001d400-\U0001d7ff]", _usual, text)
    text = text.replace(":=", " =")
    text = rewritten(text, r"(?i)@free\((\w+)\)", r"\1 free")
    # max {3x + 2y : x + y <= 4}, and a brace before a list of constraints.
    text = re.sub(
        r"(?i)\b(max\w* *|min\w* *)\{([^{}:|]{1,999})[:|]([^{}]{1,9999})\}", r"\1 \2;\3 ", text
    )
    text = re.sub(r"(?<![\w^])\{(?:([^{}]*)\}|(?![^{}]*\}))", _unbraced, text)
    return re.sub(
        rf"(?<![\w)\]])\(( *{NAME}(?: *, *(?:{NAME}|\.{{2,}}|…))+ *)\)(?= *(?:[≥≤∈]|[<>]=))",
        r" \1 ",
        text,
    )


def _usual(found: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", found[0])[:1]


def _unbraced(found: re.Match[str]) -> str:
    if found[1] is None:
        return " "
    return f" {found[1]} " if _RELATION.search(found[1]) else found[0]


def _means_something(prose: str) -> bool:
    return bool(
        holds_mathematics(prose)
        or words.SIGN_AFTER.search(prose[-80:])
        or words.WHOLE_NUMBERS.search(prose)
    )


def laid_out(source: Source, text: str) -> tuple[str, list[Span]]:
    """The title, and a span for each statement. That of the objective has its `sense`."""
    spans = [part for line in _lines(text) for part in _at_subject_to(text, line)]
    spans = [span for span in spans if re.search(r"[^\s,.:•|─_=-]|\w", span.of(text))]
    spans = _with_objective(source, text, spans)
    title, spans = _without_prose(source, text, spans)
    spans = [part for span in spans for part in _parts(text, span)]
    for span in spans:
        if span.sense:
            _strip_lead(source, text, span)
        else:
            _strip_name(source, text, span)
    stripped = strip_labels(source, text, spans)
    known = {id(span) for span in spans}
    return title, [
        part
        for span in stripped
        for part in ([span] if id(span) in known else _parts(text, span))
        if part.sense or part.of(text).strip() not in ("", ".")
    ]


def _lines(text: str) -> Iterator[Span]:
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
    return bool(_OPERATOR_BEFORE.search(before) and re.search(r"\w", text[span.start : at]))


def _at_subject_to(text: str, span: Span) -> Iterator[Span]:
    start = span.start
    for found in words.SUBJECT_TO.finditer(text, span.start, span.end):
        if not _after_operator(text, span, found.start()):
            yield replace(span, start=start, end=found.start())
            start, span = found.end(), replace(span, opens_line=True)
    yield replace(span, start=start)


def _names_in_formulas(text: str, spans: list[Span]) -> set[str]:
    formulas = (span.of(text) for span in spans)
    return {
        word
        for formula in formulas
        if re.search(rf"{RELATION}|\+", formula) and not _DEFINITION.match(formula)
        for word in _WORD.findall(re.sub(r"^[^=<>≤≥]*:|\([^()+-]*\)", " ", formula))
    }


def _is_algebra(words_: str, known: set[str]) -> bool:
    """Whether it has a term, and no word but what could be a variable."""
    found = [x for x in _WORD.findall(words_) if x.lower() not in words.FILLERS]
    return bool(found) and all(len(word) <= 2 or word in known for word in found)


def _with_objective(source: Source, text: str, spans: list[Span]) -> list[Span]:
    """The same spans, with the objective cut from what stands before it, and marked."""
    known = _names_in_formulas(text, spans)
    sure, possible = [], []
    for k, span in enumerate(spans):
        if after := words.SENSE_AFTER.search(text, span.start, span.end):
            sure.append((k, after))
            continue
        senses = [
            x for x in words.SENSE.finditer(text, span.start, span.end) if _leads(text, span, x)
        ]
        if senses:
            rest = text[senses[-1].end() : span.end]
            is_formula = re.search(r"[+*^²=]|\d" + LETTER, rest) or _is_algebra(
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
        *before, goal = _parts(text, replace(span, end=found.start()))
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


def _without_prose(source: Source, text: str, spans: list[Span]) -> tuple[str, list[Span]]:
    known = _names_in_formulas(text, spans)
    known |= {word for span in spans if span.sense for word in _WORD.findall(span.of(text))}
    kept: list[Span] = []
    titles: list[Span] = []
    for span in spans:
        if not span.sense:
            before = span.start
            _strip_name(source, text, span)
            if not kept and span.start > before and not span.of(text).strip():
                span.start = before
        piece = span.of(text)
        goes_on = kept and _OPERATOR_BEFORE.search(kept[-1].of(text)[-40:])
        if span.sense or goes_on or _is_statement(piece, known, first=not kept):
            kept.append(span)
        elif _DEFINITION.match(piece):
            set_aside(source, text, span.start + max(piece.find("="), 0) + 1, span.end)
        elif not kept:
            titles.append(span)
            if _means_something(piece):
                source.doubt(
                    f"{source.quote(span.start, span.end)} was taken for a title, so it is no part "
                    "of the problem.",
                    span.end - len(piece.lstrip()),
                )
        elif _means_something(piece) or words.ANY_SIGN.search(piece):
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
    if found := words.WHOLE_NUMBERS.search(text, start, end):
        raise source.error(
            found.start(),
            f"{source.quote(*found.span())} asks for integer variables, and an LCP has none; "
            "leave it out to solve the relaxation.",
        )


def _is_statement(piece: str, known: set[str], first: bool) -> bool:
    if _RELATION.search(re.sub(r"</?\w+>|(?<=\w\w) \([^()]*\)", "", piece) if first else piece):
        return not _DEFINITION.match(piece)
    label = BEFORE.match(piece + " ") or BULLET.match(piece)
    piece = piece[label.end() :] if label else piece
    if signs := list(words.ANY_SIGN.finditer(piece)):
        subjects = words.AROUND_SIGNS.sub(" ", words.ANY_SIGN.sub(" ", piece))
        if words.EVERY_VARIABLE.match(piece[: signs[0].start()]):
            return True
        if not _WORD.search(subjects):
            return not first and bool(signs[0][1])
        return _is_algebra(subjects, known)
    if first:
        used = all(word in known for word in _WORD.findall(piece)) and not re.search(
            r"\d\W*[.:)]", piece
        )
        return _is_algebra(piece, known) and (used or bool(re.search(r"[+*]", piece)))
    names = _WORD.findall(piece)
    if re.match(r"\s*(?:\+|-\s*\d)", piece) or not names:
        return bool(re.search(r"\w", piece))
    return _is_algebra(piece, known) and any(len(x) == 1 or x in known for x in names)


def _strip_name(source: Source, text: str, span: Span) -> None:
    """A label that ends in a colon."""
    while found := re.compile(r"[^:=<>≤≥+∈]{0,200}:").match(text, span.start, span.end):
        rest = text[found.end() : span.end]
        is_sign = words.SIGN_AFTER.match(rest.strip()) or words.SIGN_BEFORE.match(
            text, span.start, span.end
        )
        if is_sign or not rest.strip():
            return
        set_aside(source, text, *found.span(), "a label")
        span.start = found.end()


def _strip_lead(source: Source, text: str, span: Span) -> None:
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


def _parts(text: str, span: Span) -> list[Span]:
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
    related = _RELATION.search(before)
    complete = (
        bool(span.sense or related)
        and _WORD.search(before)
        and not _OPERATOR_BEFORE.search(before[-40:])
    )
    if found[0] == "," and not (before[-1:].isdigit() and after[:1].isdigit()):
        return True
    if found[0] == ",":
        in_a_name = re.search(rf"{LETTER}_?[0-9]+$", before[-40:])
        following = re.split(rf",(?![0-9])|{words.JOINING.pattern}", after, flags=re.I)[0]
        is_group = re.match(r"0[0-9]{2}(?![0-9])", after)
        return bool(in_a_name or (complete and not is_group and _RELATION.search(following)))
    if found[0].isspace():
        starts_anew = re.match(r"(?:[\w(]|-\S)[^=<>≤≥]*[=<>≤≥]", after) and not BEFORE.fullmatch(
            after
        )
        return bool(complete and related and starts_anew and not span.sense and before[-1:] != "|")
    if _after_operator(text, span, found.start()) or re.match(
        rf"\s*(?:{RELATION}|[+*/^,]|- )", after
    ):
        return False
    if span.sense and (not _WORD.search(before) or re.match(r"[^=<>≤≥+]*:[^<>≤≥]*$", after)):
        return False
    return bool(after.strip()) or not found[2]
