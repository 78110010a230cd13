"""A block of numbers in text, CSV or TSV, among titles, headers, labels and comments."""

import csv
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..exact import Matrix
from .cells import Cell, is_number, numbers
from .errors import ReadError, blanked

Row = list[Cell]
# Each way to split a line, and the decimal mark that goes with it. None splits at spaces.
_DIALECTS = {"\t": ".", ";": ",", ",": ".", "|": ".", None: "."}
_WORD = re.compile(r'"[^"]*"|(?:[+-] +(?=[\d.]))?[^\s|│]+(?: / \d+)?')


class Table(NamedTuple):
    """`header` names the columns and `labels` the rows, where the text did."""

    values: Matrix
    title: str = ""
    header: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()


def without_comments(text: str) -> str:
    """Comments start with #, % or //, or with * or a code fence at the start of a line."""
    # A spreadsheet's #N/A or #DIV/0! is a cell gone wrong, not a comment.
    opening = r"#(?![A-Z/0]+[!?]|N/A)|%|//"
    pattern = rf'^[ \t"]*(?:{opening}|\*|```).*|(?<=[\s;,\]])(?:{opening}).*'
    return re.sub(pattern, lambda m: blanked(m[0]), text, flags=re.M)


def _split(line: str, number: int, delimiter: str | None) -> Row:
    if delimiter is None:
        found = [(m[0], m.start()) for m in _WORD.finditer(line)]
        found = [
            (word[:-1] if word[-1] in ",;" else word, at) for word, at in found if word not in ",;="
        ]
    else:
        try:
            texts = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
        except csv.Error:
            texts = [line]
        found, at = [], 0
        for text in texts:
            at = max(line.find(text, at), at)
            found.append((text.strip(), at))
            at += len(text)
    return [Cell(text, number, at + 1, i + 1) for i, (text, at) in enumerate(found)]


def _rows(text: str, delimiter: str | None, first_line: int) -> list[Row]:
    rows = [_split(line, k, delimiter) for k, line in enumerate(text.split("\n"), first_line)]
    rows = [row for row in rows if any(re.search(r"[^\s|│┼─+:=_-]", cell.text) for cell in row)]
    # Columns that are empty, or just a bar, all the way down carry nothing.
    used = {cell.place for row in rows if _is_data(row) for cell in row if cell.text.strip("|")}
    return [[cell for cell in row if cell.place in used] if _is_data(row) else row for row in rows]


def _is_data(row: Row) -> bool:
    """A label may come first. Of the rest, most must be numbers."""
    filled = [cell for cell in row if cell.text.strip("|")]
    rest = filled if not filled or is_number(filled[0]) else filled[1:]
    return 2 * sum(map(is_number, rest)) > len(rest)


def _table(rows: list[Row], usual: str, decimal: str | None) -> Table:
    flags = [_is_data(row) for row in rows]
    if not any(flags):
        raise ReadError("No numbers were found; expected the rows of [M | q], or M = … and q = ….")
    last = len(flags) - flags[::-1].index(True)
    first = flags.index(True)
    while first < last - 1 and _is_heading(rows[first], rows[last - 1]):
        first += 1
    before, block = rows[:first], rows[first:last]
    labels: tuple[str, ...] = ()
    if all(_is_label(row[0]) for row in block) and all(len(row) > 1 for row in block):
        labels, block = tuple(row[0].text for row in block), [row[1:] for row in block]
    elif _is_counted(before, block):
        block = [row[1:] for row in block]
    remarks = len(block) > 1 and all(
        len(row) > len(block) + 1
        and re.search(r"[^\W\d]{2}", row[-1].text)
        and not is_number(row[-1])
        for row in block
    )
    if remarks:
        before, block = (
            [row[: len(block[0]) - 1 + bool(labels)] for row in before],
            [row[:-1] for row in block],
        )
    values = iter(numbers([cell for row in block for cell in row], usual, decimal))
    for row in block:
        if len(row) != len(block[0]):
            what = (
                f"Line {row[0].line} has {len(row)} numbers; expected "
                f"{len(block[0])}, as in line {block[0][0].line}."
            )
            raise ReadError(what, row[0].line, row[0].column)
    words = [[cell.text for cell in row if cell.text.strip("|")] for row in before]
    header = (
        tuple(words.pop()[-len(block[0]) :])
        if words and len(words[-1]) >= max(2, len(block[0]))
        else ()
    )
    title = " ".join(words[0]) if words else ""
    return Table(tuple(tuple(next(values) for _ in row) for row in block), title, header, labels)


def _is_heading(row: Row, data: Row) -> bool:
    """Whether a row above the last row of data is a title or a header, whatever numbers it has."""
    filled = [cell for cell in row if cell.text]
    if not _is_data(row) or len(filled) == 1 < len(data):
        return True
    if not row[0].text:
        return any(_counts(filled, start) for start in (0, 1))
    return not is_number(row[0]) and len(filled) < len(data)


def _is_label(cell: Cell) -> bool:
    """Text, and not just numbers that were split at the wrong marks."""
    return not is_number(cell) and not re.fullmatch(r"[\d\s.,;/|+-]+", cell.text)


def _counts(cells: Row, start: int) -> bool:
    return [cell.text for cell in cells] == [str(k + start) for k in range(len(cells))]


def _is_counted(before: list[Row], block: list[Row]) -> bool:
    """Whether the first column numbers the rows, under a header with an empty corner."""
    counted = any(_counts([row[0] for row in block], start) for start in (0, 1))
    corner = before[-1][0].text.lower() if before else None
    return counted and corner in ("", "i", "row", "no", "no.", "id", "index") and len(block[0]) > 1


def read_table(
    text: str, fits: Callable[[Table], object], decimal: str | None = None, first_line: int = 1
) -> Table:
    """The table under whichever way of splitting lines gives one that `fits` does not refuse."""
    text = without_comments(text)
    found: dict[Matrix, Table] = {}
    faults = []
    for delimiter, usual, body in _dialects(text):
        if found and body.count("\n") > text.count("\n"):
            break
        rows = _rows(body, delimiter, first_line)
        try:
            table = _table(rows, usual, decimal)
            fits(table)
        except ValueError as error:
            faults.append((_plausibility(rows), error))
        else:
            found.setdefault(table.values, table)
    if len(found) > 1:
        raise ReadError(
            "The commas could separate numbers or mark decimals; put semicolons between the numbers."
        )
    if not found:
        raise max(faults, key=lambda fault: fault[0])[1]
    return next(iter(found.values()))


def _dialects(text: str) -> Iterator[tuple[str | None, str, str]]:
    if declared := re.match(r'\s*"?sep=(.)"?.*', text):
        yield (
            declared[1],
            _DIALECTS.get(declared[1], "."),
            blanked(declared[0]) + text[declared.end() :],
        )
        return
    yield from (
        (mark, usual, text) for mark, usual in _DIALECTS.items() if mark is None or mark in text
    )
    # As a last resort, semicolons end the rows, as in MATLAB.
    if ";" in text and "\n" not in text.strip():
        yield None, ".", text.replace(";", "\n")


def _plausibility(rows: list[Row]) -> tuple[float, int]:
    """How well a way of splitting suits the text, to choose whose complaint to pass on."""
    cells = [cell for row in rows if any(map(is_number, row)) for cell in row if cell.text]
    count = sum(map(is_number, cells))
    return 2 * count - 3 * (len(cells) - count), count
