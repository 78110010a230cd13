"""Values that are stated in a line: z = (1, 2), ω = 3/2, or z₁ = max(0, 5/2) = 2.5."""

import re
import unicodedata
from collections.abc import Iterator

from ..algebra.tokens import plain_name
from .figures import NOTHING, NUMBER, Figure, figure, figures
from .items import Garbled, Value
from .lines import Line
from .vocabulary import VARIABLE, Vocabulary, index

_WORD = rf"(?:[Δ∆δd] ?)?(?:{VARIABLE}|[^\W\d_⁰¹²³⁴-⁹ᵀ]+(?:_?\{{?[0-9₀-₉]+\}}?)?)"
_SUFFIX = r"\^?\{?\(\d+\)\}?|\^\{?\d+\}?|⁽?[⁰¹²³⁴-⁹]+⁾?|\^?\{?[*+]\}?|['′⁺]|[_ ]new"
_LABEL = re.compile(
    rf"(?<![\wᵀ\\^])(?P<label>{_WORD}|\(\s*{_WORD}(?:\s*,\s*{_WORD})*\s*\))(?P<suffix>{_SUFFIX})?"
    rf"(?:\s*(?::?=|≈)(?!>)| +(?:is|equals) +(?=[-(\[]*\d))"
)
_VECTOR = r"[(\[](?:[^()\[\]]|\([^()]*\))*[)\]]"
_VALUE = re.compile(
    rf"\s*(?:({_VECTOR})|({NUMBER}(?:,\d+(?![\d.,/]*,))?))ᵀ?(?![\w/⁄(]|\.\d|{VARIABLE}|\s*[-+*·/^]\s*[^\sT{{])"
)
_SCALED = re.compile(
    rf"\s*(?:(\(?{NUMBER}\)?) *[*·]? *)?({_VECTOR})ᵀ?(?: */ *({NUMBER}))?(?![\w(]|\s*[-+*·/])"
)
# A value that starts like numbers, and is no ray and no formula.
_NUMERIC = re.compile(rf"\s*[-(\[ ]*\d(?!.*(?:{VARIABLE}|(?<![A-Za-z])[tε](?![A-Za-z])))")
_OBJECTIVE = re.compile(
    r"(?i)\b(?:(?:max|min|opt)(?:imum|imal)?|objective|with value|value of the game|profit)"
    r"(?: (?:objective|function))*(?: value)?"
    rf"(?: is(?: equal to)?| equals| of|:)?"
    rf"\s+({NUMBER})(?![\w/(]|\.\d|{VARIABLE}|\s*[-+*·]|\s+(?:{VARIABLE}|[a-z]\w?\b(?<!at)))"
)
_LIST = rf"{_VECTOR}|{NUMBER}(?:(?:,? and |, *){NUMBER})*(?![\w/(]|\.\d|{VARIABLE}|\s*[-+*·])"
_IS = r"(?: +(?:is|are)\b|:| *=)? *"
_GETS = "(?:['’]s payoff is| gets| receives| earns| expects)"
# Values in words, by the label that they get. A number before the verb is an index.
_WORDED = {
    "objective": rf"(?:objective(?: value)?:|cᵀ ?x\*? *=|\bf\(x\^?\*?\) *=)"
    rf"(?:[-+*·/()\d. ]*=)* *()({_LIST})",
    "multipliers": rf"(?:multipliers|shadow prices|dual (?:solution|variables))(?! *=){_IS}()({_LIST})",
    "breakpoints": rf"break ?points?(?! *=)(?: at)?{_IS}(?:at )?()({_LIST})",
    "": rf"\b(?:optimal (?:solution|point){_IS}|(?:max|min|opt)imum\b[^()]{{0,30}} at +)()({_VECTOR})(?! *=)",
    "slacks": rf"slacks(?! *=){_IS}()({_LIST})",
    "payoffs": rf"payoffs(?! *=){_IS}()({_LIST})",
    "v": rf"certificate{_IS}()({_VECTOR})",
    "multiplier": rf"(?:multiplier|shadow price) (?:of|for|on) constraint (\d+){_IS}({_LIST})",
    "slack": rf"slack (?:of|for|in) constraint (\d+){_IS}({_LIST})",
    "payoff1": rf"(?:row player|player (?:1|I)){_GETS} ()({_LIST})",
    "payoff2": rf"(?:column player|player (?:2|II)){_GETS} ()({_LIST})",
}
_NUMBERED = re.compile(
    r"(?i)^\s*(?:sweep|iterat(?:e|ion)|step|k ?=)\s*(\d{1,9})\s*[:.,)]?|^\s*(\d{1,9})[:)]"
)
_SYNONYMS = {
    "omega": "omega ω", "lam": "lam lambda λ", "mu": "mu μ target", "sigma": "sigma σ",
    "objective": "objective f max min maximum minimum optimum value obj ζ profit cost zmax zmin",
    "length": "length alpha α", "multipliers": "multipliers multiplier",
    "payoffs": "payoffs payoff", "breakpoints": "breakpoints breakpoint",
}  # fmt: skip
_MEANING = {word: meaning for meaning, words in _SYNONYMS.items() for word in words.split()}


def values_in(line: Line, vocabulary: Vocabulary) -> Iterator[Value | Garbled]:
    numbered = _NUMBERED.match(line.text)
    step = int(numbered[1] or numbered[2]) if numbered else None
    text = re.sub(r"(?<=\d)(?:\.\.\.|…)", "", line.text[numbered.end() if numbered else 0 :])
    if numbered and not numbered[2] and not re.search("step", numbered[0], re.I):
        yield Value(line.number, "sweep", (), step)
    if bare := figures(
        re.sub(r"(?i)^\s*(?:(?:the )?(?:final )?(?:answer|solution)(?: is)?:?)", "", text)
    ):
        yield Value(line.number, "", bare, step)
        return
    if start := re.match(rf"(?i)\s*start\w*(?: at| from)?:?\s*({_VECTOR})", text):
        yield Value(line.number, "start", figures(start[1]) or ())
    for found in _OBJECTIVE.finditer(text):
        yield Value(line.number, "objective", figures(found[1]) or ())
    if re.search("(?i)break ?point", text):
        text = re.sub(rf"(?:\bt|{VARIABLE}) *= *", "", text)
        text = re.sub(rf"({_LIST}) (?:are the|is (?:a|the)) (?=break)", r"breakpoints: \1, ", text)
    for meaning, words in _WORDED.items():
        for found in [*re.finditer(words, text, re.I)]:
            if stated := figures(re.sub(",? and ", ", ", found[2])):
                yield Value(line.number, meaning + found[1], stated)
                text = text.replace(found[0], "", 1)
    labels = [
        m for m in _LABEL.finditer(text) if _is_label(text[max(0, m.start() - 9) : m.start()])
    ]
    waiting = []
    for label, end in zip(labels, [*(m.start() for m in labels[1:]), len(text)]):
        waiting.append(label)
        if stretch := text[label.end() : end].strip():
            stated = _value(stretch, is_ray=text[: label.start()].rstrip().endswith("ray"))
            for each in waiting if stated else ():
                yield from _named(line.number, each, stated, step, vocabulary)
            name = _name(label["label"].strip("( ").split(",")[0].strip(") "), vocabulary)
            if not stated and _NUMERIC.match(stretch.rpartition("=")[2]) and "=" in label[0]:
                yield Garbled(line.number, name)
            waiting = []


def _is_label(before: str) -> bool:
    """The last term of a sum or of a product is none."""
    return not re.search(r"\S\s*[-+*·/]\s*$|^\s*-$|= *[A-Z] +$", before)


def _value(text: str, is_ray: bool) -> tuple[Figure, ...]:
    """The end of a chain of equations, but a fraction rather than the decimal after it."""
    text = re.split(r"[≤≥<>]|\.\s", text)[0]
    for part in text.rpartition("=")[2].split("≈"):
        if (
            (scaled := _SCALED.match(part))
            and (scaled[1] or scaled[3])
            and (vector := figures(scaled[2]))
        ):
            top, bottom = (figure(x or "1") or NOTHING for x in scaled.group(1, 3))
            if bottom.value:
                factor = top.value / bottom.value
                return tuple(Figure(factor * x.value, abs(factor) * x.unit) for x in vector)
        if found := _VALUE.match(part.partition("+")[0] if is_ray else part):
            number = found[2] and figure(found[2])
            return (number,) if number else figures(found[1]) or ()
    return ()


def _named(
    line: int,
    label: re.Match[str],
    stated: tuple[Figure, ...],
    step: int | None,
    vocabulary: Vocabulary,
) -> Iterator[Value]:
    suffix = unicodedata.normalize("NFKC", label["suffix"] or "")
    if digits := re.sub(r"\D", "", suffix)[:9]:
        step = int(digits)
    elif suffix and "*" not in suffix:
        step = 1
    names = [_name(word.strip(), vocabulary) for word in label["label"].strip("()").split(",")]
    if len(names) == 1:
        yield Value(line, names[0], stated, step)
    elif len(names) == len(stated):
        yield from (Value(line, name, (x,), step) for name, x in zip(names, stated))
    elif {*names} == {"w", "z"} and len(stated) == 2 * (n := vocabulary.n):
        yield from (
            Value(line, name, stated[k * n :][:n], step) for k, name in enumerate(names[:2])
        )


def _name(word: str, vocabulary: Vocabulary) -> str:
    if word in vocabulary.letters:
        return vocabulary.names[index(word)]
    if change := re.fullmatch(rf"[Δ∆δd] ?([zw]_?[{{}}0-9₀-₉]*|{VARIABLE})", word):
        return "Δ" + _name(change[1], vocabulary)
    name = plain_name(vocabulary.restored(word))
    return _MEANING.get(name.lower(), name)
