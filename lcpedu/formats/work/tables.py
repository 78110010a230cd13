"""Tableaux, full or condensed, with their columns in any order."""

import re
from typing import NamedTuple

from ..errors import ReadError
from .figures import NOTHING, figure
from .items import CONSTANT, Equation, Key, Terms
from .lines import Line, cells
from .rows import EPSILON, solved_for, terms_of
from .vocabulary import VARIABLE, Vocabulary, index

_CONSTANT = re.compile(r"(?i)[qb][\u0304'′*]?|1|r\.?h\.?s\.?|const(?:ants?|\.)?|values?|solution")
_POWER = re.compile(rf"{EPSILON}\s*(?:\^?\{{?\d+\}}?|[²³⁴-⁹¹₁-₉]+)?")
_MOST_OTHER_WORDS = 4


class Header(NamedTuple):
    """`columns` has each key with its place among the cells. No `delimiter` means spaces."""

    delimiter: str
    columns: list[tuple[int, Key]]

    @property
    def variables(self) -> set[int]:
        return {key for _, key in self.columns if isinstance(key, int) and key >= 0}


def usual_header(n: int) -> Header:
    """Murty's, for a tableau that has none."""
    return Header("", list(enumerate([*range(2 * n + 1), CONSTANT], 1)))


def header_in(text: str, vocabulary: Vocabulary) -> Header | None:
    if len(re.findall(VARIABLE, text)) < max(vocabulary.width, 1) or re.match(
        rf"\W*{VARIABLE} *=", text
    ):
        return None
    delimiter = next((mark for mark in "\t;," if mark in text), "")
    words = cells(text, delimiter) if delimiter else re.findall(r"[^\s|│]+", text)
    keys = [_column(word.strip("|│ "), vocabulary) for word in words]
    columns = [(i, key) for i, key in enumerate(keys) if key is not None]
    others = [word for word, key in zip(words, keys) if word and key is None]
    if len(others) > _MOST_OTHER_WORDS or re.search(rf"{VARIABLE}|\d", "".join(others)):
        return None
    if CONSTANT not in keys and columns:
        columns.append((columns[-1][0] + 1, CONSTANT))
    return Header(delimiter, columns) if len({key for _, key in columns}) == len(columns) else None


def _column(word: str, vocabulary: Vocabulary) -> Key | None:
    if (name := word.lstrip("- ")) in vocabulary.letters:
        return index(name)
    if _POWER.fullmatch(word):
        return next(iter(terms_of(word, vocabulary)))
    return CONSTANT if _CONSTANT.fullmatch(word) else None


def row_in(line: Line, header: Header, vocabulary: Vocabulary) -> Equation | None:
    found = _by_place(line.text, header, vocabulary) or _in_order(line.text, header, vocabulary)
    if not found:
        return None
    basic, terms = found
    if basic is not None and basic not in header.variables:
        return solved_for(line.number, basic, terms)
    signed = {key: -a if key in header.variables else a for key, a in terms.items()}
    return Equation(line.number, basic, signed)


def looks_like_row(text: str, delimiter: str = "") -> bool:
    """A name and then numbers, but for perhaps one."""
    split = (
        cells(text, delimiter)
        if delimiter and delimiter in text
        else re.findall(r"[^\s|│;=]+", re.sub(r",(?=\S*,)|, ", " ", text))
    )
    label, *rest = [word.rstrip(" =") for word in split if word.strip(" =")] or [""]
    if not re.fullmatch(VARIABLE, label) or re.search(rf"{VARIABLE}|[<>≤≥]", "".join(rest[:4])):
        return False
    is_number = [bool(figure(word.strip("-"))) for word in rest[:4]]
    return is_number[:2] == [True, True] or sum(is_number) == 3


def _cell(text: str, key: Key, vocabulary: Vocabulary) -> Terms | None:
    if (number := figure(text) if text else NOTHING) is not None:
        return {key: number}
    if key != CONSTANT or not re.search(EPSILON, text):
        return None
    try:
        return terms_of(text, vocabulary)
    except ReadError:
        return None


def _by_place(text: str, header: Header, vocabulary: Vocabulary) -> tuple[int | None, Terms] | None:
    """From a spreadsheet, where an empty cell is 0."""
    if not header.delimiter or header.delimiter not in text:
        return None
    words, terms = dict(enumerate(cells(text, header.delimiter))), Terms()
    if not any(words.get(i) for i, _ in header.columns):
        return None
    for i, key in header.columns:
        if key == CONSTANT and i not in words:
            return None
        # A spreadsheet may show a negative number in brackets, and then shows no minus sign.
        word = (
            words.pop(i, "")
            if "-" in text
            else re.sub(r"^\(([\d.,/]+)\)$", r"-\1", words.pop(i, ""))
        )
        if (part := _cell(word, key, vocabulary)) is None:
            return None
        terms |= part
    labels = [
        index(x) for word in words.values() if (x := word.rstrip("=: ")) in vocabulary.letters
    ]
    if not labels and words.get(0):
        return None
    return (labels[0] if labels else None), terms


def _in_order(text: str, header: Header, vocabulary: Vocabulary) -> tuple[int | None, Terms] | None:
    commas = header.delimiter == "," or ", " in text or text.count(",") > len(text.split())
    words = re.findall(r"[|│]|[^\s|│;=:]+", text.replace(",", " ") if commas else text)
    basic, terms = None, Terms()

    def label() -> int | None:
        while words and words[0] in "|│":
            del words[0]
        return index(words.pop(0)) if words and words[0] in vocabulary.letters else None

    basic = label()
    for _, key in header.columns:
        if label() is not None or not words:
            return None
        word = words.pop(0)
        while key == CONSTANT and (more := _epsilon_term(words)):
            word, words[:more] = " ".join([word, *words[:more]]), []
        if (part := _cell(word, key, vocabulary)) is None:
            return None
        terms |= part
    if basic is None:
        return label(), terms
    return basic, terms


def _epsilon_term(words: list[str]) -> int:
    """How many of these words go on with a constant such as 1 − 2ε."""
    if words[1:] and words[0] in ("+", "-") and re.search(EPSILON, words[1]):
        return 2
    return int(bool(words and words[0][0] in "+-" and re.search(EPSILON, words[0])))
