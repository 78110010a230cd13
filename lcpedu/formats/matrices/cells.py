"""One number, as people and spreadsheets write it."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ...core import entries
from ..errors import ReadError


class Cell(NamedTuple):
    text: str
    line: int
    column: int
    # Its place in its row, counted from 1.
    place: int = 1

    def error(self, what: str) -> ReadError:
        found = entries.quoted(self.text) if self.text else "empty"
        return ReadError(
            f"Line {self.line}, cell {self.place} is {found}{what}", self.line, self.column
        )


_MONTH = (
    r"(?:jan|[fv]e[bv]|fév|m[aä]r|mrz|a[pvb]r|ma[iyg]|ju[nli]|gi|lu|a[uog]"
    r"|se[pt]|o[ckut]t|nov|d[eéi][czs]|ene|gen)[a-zéû]*\.?"
)
_DATE = re.compile(
    rf"\d{{1,2}}[-./ ]+{_MONTH}(?:[-./ ]+\d{{2,4}})?|{_MONTH}[-./]+\d{{1,4}}"
    r"|\d{1,4}([-./])\d{1,2}\1(?:\d\d|\d{4}|\d)(?:[ T][\d:]+)?|\d{1,2}月\d{1,2}日",
    re.I,
)
_VULGAR = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_SHAPE = re.compile(
    r"[+-]?(?:\d+ )?[.,]?\d[\d.,' ]*(?:e[+-]?\d+)?(?:/[+-]?[.,]?\d[\d.,]*)?-?", re.I
)
_PLAIN = r"[+-]?[0-9]{1,20}(?:/[1-9][0-9]{0,20}|(?:[.,][0-9]{1,20})?(?:[eE][+-]?[0-9]{1,2})?)"
_ALL_PLAIN = re.compile(rf"(?:{_PLAIN}\n)*+")
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(?:{0}\d{{3}})+"


def _cleaned(text: str) -> str:
    """The many spellings, reduced to digits, marks, an exponent and a slash."""
    text = text.strip().strip("\"'‘’“”$").removeprefix("=").strip('" ')
    if text.isascii() and text.lstrip("-").isdigit():
        return text
    text = re.sub(f"(?<=\\d)(?=[{_VULGAR}])", " ", text)
    text = re.sub(
        r"\s*[×·x*]\s*10(?:\^\{?([+-]?\d+)\}?|([⁻⁰¹²³⁴-⁹]+))$", lambda m: "e" + (m[1] or m[2]), text
    )
    if re.search("[⁰¹²³⁴-⁹₀-₉]", re.sub("e[⁻⁰¹²³⁴-⁹]+$", "", text)) and "⁄" not in text:
        return text
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("−", "-").replace("’", "'")
    text = re.sub(r"^\(([\d.,]+)\)$", r"-\1", text)
    text = re.sub(r"^([+-]?)\s*\((.*/.*)\)$", r"\1\2", text)
    return re.sub(r"^([+-]) +", r"\1", re.sub(r" */ *", "/", text))


def plain_numbers(cells: Sequence[Cell]) -> bool:
    """Whether all are as a program writes them, so that none needs a closer look."""
    return bool(_ALL_PLAIN.fullmatch("\n".join([cell.text for cell in cells]) + "\n"))


def _plain_value(text: str) -> Fraction:
    if "/" in text:
        return Fraction(*map(int, text.split("/")))
    digits, _, power = text.lower().replace(",", ".").partition("e")
    whole, _, decimals = digits.partition(".")
    shift = int(power or 0) - len(decimals)
    return Fraction(int(whole + decimals) * 10 ** max(shift, 0), 10 ** max(-shift, 0))


def is_date(cell: Cell) -> bool:
    return len(cell.text) < 30 and bool(_DATE.fullmatch(cell.text.strip()))


def is_number(cell: Cell) -> bool:
    """Whether the cell was meant as a number, even if it is spoilt."""
    return (
        len(cell.text) < 2000 and (is_date(cell) or bool(_SHAPE.fullmatch(_cleaned(cell.text))))
    ) or cell.text.isdigit()


def _decimal_mark(cells: Sequence[Cell], texts: Sequence[str], usual: str | None) -> str:
    """The mark that some cell proves; failing that the `usual` one, where only it is in doubt."""
    proofs: dict[str, Cell] = {}
    doubtful: list[tuple[str, Cell]] = []
    for cell, text in zip(cells, texts):
        marks = [c for c in text if c in ".,"]
        if marks and re.fullmatch(_GROUPED.format(re.escape(marks[0])), text):
            if len(marks) == 1:
                doubtful.append((marks[0], cell))
            else:
                proofs.setdefault(".,"[marks[0] == "."], cell)
        elif marks:
            proofs.setdefault(marks[-1], cell)
    if len(proofs) == 2:
        # Typed by hand with both marks: harmless, as long as none could group thousands.
        for _, cell in doubtful:
            raise cell.error(", and other cells use both decimal marks; expected only one of them.")
        return ""
    for mark, cell in doubtful if not proofs else ():
        if mark != usual:
            raise cell.error(
                f", where {mark!r} could mark decimals or thousands; write it without the mark, "
                "as a fraction, or pass decimal."
            )
    return next(iter(proofs), usual or ".")


def numbers(
    cells: Sequence[Cell], usual: str | None = ".", decimal: str | None = None
) -> list[Fraction]:
    """All the cells together, since one may show how the others use points and commas."""
    texts = [cell.text for cell in cells]
    if plain_numbers(cells) and ",."[(decimal or usual) == ","] not in "".join(texts):
        values = {text: _plain_value(text) for text in set(texts)}
        return [values[text] for text in texts]
    for cell in cells:
        if is_date(cell):
            raise cell.error(
                ", a date: a spreadsheet has probably converted a fraction. "
                "Format the cells as text, and type the fraction again."
            )
        if not is_number(cell):
            raise cell.error("; expected a number such as 2, -3/4 or 0.1.")
    texts = [_cleaned(cell.text) for cell in cells]
    mark = decimal or _decimal_mark(cells, texts, usual)
    return [
        _value(cell, text, mark or ("," if text.rfind(",") > text.rfind(".") else "."))
        for cell, text in zip(cells, texts)
    ]


def _value(cell: Cell, text: str, mark: str) -> Fraction:
    what = f"Line {cell.line}, cell {cell.place}"
    try:
        if mixed := re.fullmatch(r"([+-]?)(\d+) (\d+/\d+)", text):
            whole, part = entries.number(mixed[2], what), entries.number(mixed[3], what)
            return -(whole + part) if mixed[1] == "-" else whole + part
        head, found, tail = text.partition(mark)
        if re.fullmatch(_GROUPED.format("[.,' ]"), head):
            text = re.sub("[.,' ]", "", head) + found + tail
        if ".,"[mark == "."] in text:
            raise ValueError(
                f"{what} is {entries.quoted(cell.text)}; expected {mark!r} as its decimal mark."
            )
        return entries.number(text.replace(mark, "."), what)
    except ValueError as error:
        raise ReadError(str(error), cell.line, cell.column) from None
