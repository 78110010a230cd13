"""Statements about many variables at once: x1, …, x4 and "xj ≥ 0 for j = 1, 2"."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from ..source import Source, blanked
from .tokens import LETTER, Token

_LONGEST = 200
_INDEX = r"[ijk](?: *, *[ijk])*\b"
_DOTS = r"(?:\.{2,}|…|\. \. \.)"
_FOR = r"(?:(?:for(?: +(?:all|each|every|any))?|∀) *)?"
_LIST = rf"[0-9]+(?: *(?:, *{_DOTS} *,?|{_DOTS} *,?|,|to|:|-|and) *(?:[0-9]+|[nm])(?![\w]| *[-+*<>=≤≥]))"
_QUANTIFIER = re.compile(
    rf"(?P<open>\( *)?(?:{_FOR}(?<!\w)(?P<index>{_INDEX}) *(?:=|∈|in) *"
    rf"\{{? *(?P<list>{_LIST}{{1,200}}) *\}}?"
    rf"|{_FOR}\b(?P<low>[0-9]++) *(?:<=|≤) *(?P<between>[ijk]) *(?:<=|≤) *(?P<high>[0-9]+|[nm])\b"
    rf"|(?:for +(?:all|each|every|any)|∀) *(?P<every>{_INDEX}))(?(open) *\))"
)
_GENERIC = re.compile(r"(.+?)_?(i_?j|[ijk])")


class Quantifier(NamedTuple):
    """`values` is None for "all", and `open_ended` after "…, n"."""

    letters: str
    values: set[int] | None
    open_ended: bool
    start: int
    end: int

    def allows(self, index: str) -> bool:
        if self.values is None:
            return True
        return int(index) in self.values or (self.open_ended and int(index) > max(self.values))


def without_quantifiers(text: str) -> tuple[str, list[Quantifier]]:
    found: list[Quantifier] = []
    indexed = set(
        re.findall(rf"(?<!{LETTER}){LETTER}(?:_\{{? *|\[)?([ijk])(?:,? ?([ijk]))?\b|([ᵢⱼₖ])", text)
    )
    used = "".join(x for letters in indexed for x in letters).translate(str.maketrans("ᵢⱼₖ", "ijk"))

    def take(match: re.Match[str]) -> str:
        letters = re.sub(r"\W", "", match["index"] or match["between"] or match["every"])
        if not match["every"] and letters[0] not in used:
            return match[0]
        listed = match["list"] or (match["low"] and f"{match['low']}…{match['high']}")
        values = None if not listed else _values(listed)
        found.append(Quantifier(letters, values, (listed or "0")[-1] in "nm", *match.span()))
        return blanked(match[0])

    return _QUANTIFIER.sub(take, text), found


def _values(listed: str) -> set[int]:
    values = {int(x[:9]) for x in re.findall("[0-9]+", listed)}
    for low, high in re.findall(
        rf"([0-9]{{1,9}})[ ,]*(?:{_DOTS}|to|:|-)[ ,]*(?=([0-9]{{1,9}}))", listed
    ):
        values |= set(range(int(low), min(int(high), int(low) + _LONGEST)))
    return values


def split_index(name: str) -> tuple[str, str]:
    found = re.fullmatch(r"(.*?)([0-9]{1,9}(?:_[0-9]{1,9})?)?", name)
    assert found
    return found[1], found[2] or ""


def family(stem: str, variables: Collection[str]) -> dict[str, str]:
    """The variables such as x1 and x2, by their indices."""
    return {index: x for x in variables for own, index in [split_index(x)] if index and own == stem}


def generic(name: str, variables: Collection[str], alone: bool) -> tuple[str, str] | None:
    """The stem and the letters of a name such as x_j. A name that stands `alone` may be a vector."""
    if name in variables:
        return None
    found = _GENERIC.fullmatch(name)
    if found and family(found[1], variables):
        return found[1], found[2].replace("_", "")
    for stem in (name, name.lower()) if alone else ():
        if family(stem, variables):
            return stem, ""
    return None


def instances(
    source: Source,
    tokens: list[Token],
    variables: Collection[str],
    quantifiers: list[Quantifier],
) -> Iterator[list[Token]]:
    """The statement once for each index that its generic names stand for."""
    names = {token.value for token in tokens if token.type == "NAME"}
    generics = {x: found for x in names if (found := generic(x, variables, len(names) == 1))}
    if not generics:
        yield tokens
        return
    if "" in {letters for _, letters in generics.values()} and any(
        x.type == "NUMBER" and x.value for x in tokens
    ):
        source.doubt(
            f"{min(generics)} was read as every variable with that letter.", tokens[0].start
        )
    patterns = {letters for _, letters in generics.values()}
    families = {x: family(stem, variables) for x, (stem, _) in generics.items()}
    indices = sorted(set.intersection(*map(set, families.values())), key=lambda x: (len(x), x))
    letters = min(patterns)
    for place, letter in enumerate(letters):
        if quantifier := _nearest(source, quantifiers, letter, tokens[0].start):
            parts = [
                x.split("_") if "_" in x else list(x) if len(letters) > 1 else [x] for x in indices
            ]
            missing = (quantifier.values or set()) - {
                int(x[place]) for x in parts if len(x) == len(letters)
            }
            if missing:
                raise source.error(
                    quantifier.start,
                    f"no variable has the index {min(missing)}; expected those in use.",
                )
            indices = [
                x
                for x, part in zip(indices, parts)
                if len(part) == len(letters) and quantifier.allows(part[place])
            ]
    if len(patterns) > 1 or not indices:
        raise source.error(
            tokens[0].start, "the indices here are unclear; write each constraint out."
        )
    for index in indices:
        yield [
            x._replace(value=families[x.value][index]) if x.value in families else x for x in tokens
        ]


def _nearest(
    source: Source, quantifiers: list[Quantifier], letter: str, at: int
) -> Quantifier | None:
    """On the statement's line, and after it rather than before; or else on the next line."""
    line = source.place(at)[0]
    near = [
        (distance, each.start < at, abs(each.start - at), each)
        for each in quantifiers
        if letter in each.letters
        and (distance := source.place(each.start)[0] - line) in (0, 1)
        and not (
            distance
            and source.text[each.start - source.place(each.start)[1] + 1 : each.start].strip(" \t&")
        )
    ]
    return min(near, key=lambda x: x[:3])[3] if near else None


def between(source: Source, first: Token, last: Token, variables: Collection[str]) -> list[Token]:
    """The names after `first`, up to `last`, in "x1, …, x4" or "x1, …, xn"."""
    (stem, low), (other, high) = split_index(first.value), split_index(last.value)
    if re.fullmatch(rf"{re.escape(stem)}_?[nm]", last.value):
        other, high = stem, max(family(stem, variables), key=lambda x: (len(x), x), default="")
    if not (
        stem == other and low.isdigit() and high.isdigit() and 0 < int(high) - int(low) <= _LONGEST
    ):
        raise source.error(first.end, "the dots are unclear; expected a range such as x1, ..., x4.")
    names = [f"{stem}{k}" for k in range(int(low) + 1, int(high) + 1)]
    # In x11, …, x23 the indices are pairs, and only those in use are meant.
    in_pairs = len(low) == 2 and f"{stem}1" not in variables and names[-1] in variables
    return [last._replace(value=x) for x in names if x in variables or not in_pairs]
