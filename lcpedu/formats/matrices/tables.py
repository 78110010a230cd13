"""A block of numbers in text, CSV or TSV, among titles, headers, labels and comments."""

import csv
import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from ...core import entries, exact
from ...core.exact import Matrix
from ..algebra.tokens import NAME
from ..errors import ReadError
from ..remarks import as_title, set_aside
from ..source import Source, blanked, rewritten
from .cells import Cell, is_number, numbers, plain_numbers

# Each way to split a line, and the decimal mark that goes with it. None splits at spaces.
_DIALECTS = {"\t": ".", ";": ",", ",": ".", "|": ".", None: "."}
_WORD = re.compile(r'"[^"]*"|(?:[+-] +(?=[\w.]))?[^\s|│]+(?: / \d+)?')
_RULE = re.compile(r'[\s|│┼─┬┴├┤┌┐└┘═+:=_,;"{}-]*')
_PIECES = re.compile("[⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦\uf8e0-\uf8ff]")
_BRACKETED_ROW = re.compile(
    r"(?m)^([ \t]*)[\[(]([^\[\]()\n]*\d[^\[\]()\n]*?[ \t,|][^\[\]()\n]*\d[ .]*)[\])]([ \t,;]*)$"
)
# MATLAB prints a common factor, and a wide matrix in strips.
_FACTOR = re.compile(r"(?m)^[ \t]*(\d+(?:\.\d+)?(?:e[+-]?\d+)?) *\*[ \t]*$")
_STRIP = re.compile(r"(?m)^[ \t]*Columns? \d+(?: (?:through|and) \d+)?:?[ \t]*$")
# With this many numbers in the right shape, no other way of splitting need be tried.
_CONVINCING = 200
VARIABLE = re.compile(rf"([+-]?) *({NAME}) *[=:]?")
_SHORT_NAME = re.compile(rf"[+-]? *(?=\w(?![^\W\d_₀-₉]))(?:{NAME})")
_CELL = r"[-+]?[\d.]++(?:[/⁄]\d+|[eE][-+]?\d+)?"
ROW_OF_NUMBERS = re.compile(
    rf"(?m)^[ \t\"|\[]*+(?:[^\s,;\d.+-][^\s,;]*+[ \t,;|│=]++)?{_CELL}"
    rf"(?:[ \t,;|│\"']++{_CELL})++[ \t,;|\"\]]*$"
)


class Table(NamedTuple):
    """`header` names the columns and `labels` the rows, where the text did."""

    values: Matrix
    title: str = ""
    header: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()
    # The text of the first row, which may have a bar or an equals sign in it.
    first_row: str = ""


class _Row(NamedTuple):
    cells: list[Cell]
    start: int
    end: int
    column: int
    is_data: bool

    def offset(self, cell: Cell) -> int:
        return self.start + cell.column - self.column

    @property
    def words(self) -> list[str]:
        return [cell.text for cell in self.cells if cell.text.strip("|")]


class _Found(NamedTuple):
    table: Table
    # What was not read as numbers: where it is, and what it was taken for.
    rest: list[tuple[int, int, str]]
    first: _Row


def _texts(line: str, delimiter: str | None) -> list[tuple[str, int]]:
    """Each cell of a line, and where it starts."""
    if delimiter is None:
        found = [(m[0], m.start()) for m in _WORD.finditer(line)]
        return [(x[:-1] if x[-1] in ",;" else x, at) for x, at in found if x not in ",;="]
    try:
        texts = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        texts = [line]
    found, at = [], 0
    for text in texts:
        at = max(line.find(text, at), at)
        found.append((text.strip(), at))
        at += len(text)
    return found


def _rows(source: Source, text: str, start: int, delimiter: str | None) -> list[_Row]:
    rows = []
    for line in text.split("\n"):
        if not _RULE.fullmatch(line):
            number, column = source.place(start)
            # Half the time of Cell(…), which counts in a table of 100,000.
            cells = [
                tuple.__new__(Cell, (word, number, column + at, place))
                for place, (word, at) in enumerate(_texts(line, delimiter), 1)
            ]
            if any(cell.text for cell in cells):
                rows.append(_Row(cells, start, start + len(line), column, _is_data(cells)))
        start += len(line) + 1
    # Columns that are empty, or just a bar, all the way down carry nothing.
    data = [row.cells for row in rows if row.is_data]
    widest = max(data, key=len, default=[])
    unused = {cell.place for cell in widest if not cell.text.strip("|=")}
    if unused:
        unused -= {cell.place for cells in data for cell in cells if cell.text.strip("|=")}
        for cells in data:
            cells[:] = [cell for cell in cells if cell.place not in unused]
    return rows


def _is_data(cells: list[Cell]) -> bool:
    """A label may come first. Of the rest, most must be numbers."""
    if len(cells) > 1 and plain_numbers(cells[1:]):
        return True
    filled = [cell for cell in cells if cell.text.strip("|=")]
    rest = filled if not filled or is_number(filled[0]) else filled[1:]
    return 2 * sum(map(is_number, rest)) > len(rest)


def _table(rows: list[_Row], usual: str, decimal: str | None) -> _Found:
    flags = [row.is_data for row in rows]
    if not any(flags):
        raise _no_table(rows)
    last = len(flags) - flags[::-1].index(True)
    first = flags.index(True)
    while first < last - 1 and _is_heading(rows[first], rows[last - 1]):
        first += 1
    before, block = rows[:first], [row.cells for row in rows[first:last]]
    rest = [(row.start, row.end, "a remark") for row in rows[last:]]
    labels: tuple[str, ...] = ()
    if all(len(row) > 1 and _is_label(row[0]) for row in block):
        labels, block = tuple(row[0].text for row in block), [row[1:] for row in block]
    elif _is_counted(before, block):
        block = [row[1:] for row in block]
    remarks = _has_remarks(block)
    if not labels and all(len(row) > 2 and _SHORT_NAME.fullmatch(row[-1].text) for row in block):
        labels, remarks = tuple(row[-1].text for row in block), True
    if remarks:
        for row, cells in zip(rows[first:last], block):
            rest.append((row.offset(cells[-1]), row.end, "a remark"))
        block = [row[:-1] for row in block]
    values = numbers([cell for row in block for cell in row], usual, decimal)
    width = len(block[0])
    for cells in block:
        if len(cells) != width:
            what = f"Line {cells[0].line} has {len(cells)} numbers; expected {width}"
            raise ReadError(
                f"{what}, as in line {block[0][0].line}.", cells[0].line, cells[0].column
            )
    header = _header(before[-1], block[0], remarks, bool(labels)) if before else ()
    if header:
        *before, top = before
        first_name = next((cell for cell in top.cells if cell.text == header[0]), top.cells[0])
        rest.append((top.start, top.offset(first_name), "a title"))
    # A line that holds just n gives the size.
    before = [row for row in before if row.words != [str(len(block))]]
    rest += [(row.start, row.end, "a title") for row in before]
    title = as_title(" ".join(before[0].words)) if before else ""
    matrix = tuple(tuple(values[i : i + width]) for i in range(0, len(values), width))
    return _Found(Table(matrix, title, header, labels), rest, rows[first])


def _no_table(rows: list[_Row]) -> ReadError:
    expected = "the rows of [M | q], M = … and q = …, a program or a game"
    for cell in (cell for row in rows for cell in row.cells if re.search(r"\d", cell.text)):
        what = f"Line {cell.line} has {entries.quoted(cell.text)}, but no row of numbers"
        return ReadError(f"{what}; expected {expected}.", cell.line, cell.column)
    return ReadError(f"The text holds no row of numbers; expected {expected}.")


def _has_remarks(block: list[list[Cell]]) -> bool:
    return len(block) > 1 and all(
        len(row) > len(block) + 1
        and re.search(r"[^\W\d]{2}", row[-1].text)
        and not is_number(row[-1])
        for row in block
    )


def _header(row: _Row, data: list[Cell], remarks: bool, labelled: bool) -> tuple[str, ...]:
    """The names above the columns, if this row holds any; it may hold fewer than there are."""
    words, width = row.words, len(data)
    words = words[:-1] if remarks and len(words) > width else words
    short = [bool(_SHORT_NAME.fullmatch(word.strip("$*"))) for word in words]
    above = {cell.place: cell.text for cell in row.cells}
    if len(words) == width - 1 and all(short) and len(row.cells) >= data[-1].place:
        return tuple(above.get(cell.place, "") for cell in data)
    if len(words) in (width, width + 1) and width > 1:
        lined_up = len(row.cells) > len(words) or any(
            b.column - a.column - len(a.text) != 1 or " " in a.text
            for a, b in zip(row.cells, row.cells[1:])
        )
        if (
            labelled
            or lined_up
            or 2 * sum(short) >= width - 1 + (width > 2)
            or not row.cells[0].text
        ):
            return tuple(words[-width:])
    if len(words) > 1 and all(short[-width:]):
        return tuple(words[-width:])
    return ()


def _is_heading(row: _Row, data: _Row) -> bool:
    """Whether a row above the last row of data is a title or a header, whatever numbers it has."""
    filled = [cell for cell in row.cells if cell.text]
    if not row.is_data or len(filled) == 1 < len(data.cells):
        return True
    if not row.cells[0].text:
        return any(_counts(filled, start) for start in (0, 1))
    # As "Exercise 3" is; but a row such as w1 has lost a cell.
    return (
        not is_number(row.cells[0])
        and len(filled) == 2 < len(data.cells)
        and not re.fullmatch(r"[a-z]_?\d+", row.cells[0].text)
    )


def _is_label(cell: Cell) -> bool:
    """Text, and not just numbers that were split at the wrong marks."""
    return not is_number(cell) and not re.fullmatch(r"[\d\s.,;/|+-]+", cell.text)


def _counts(cells: list[Cell], start: int) -> bool:
    return [cell.text for cell in cells] == [str(k + start) for k in range(len(cells))]


def _is_counted(before: list[_Row], block: list[list[Cell]]) -> bool:
    """Whether the first column numbers the rows, under a header with an empty corner."""
    counted = any(_counts([row[0] for row in block], start) for start in (0, 1))
    corner = before[-1].cells[0].text.lower() if before else None
    return counted and corner in ("", "i", "row", "no", "no.", "id", "index") and len(block[0]) > 1


def read_table(
    source: Source,
    text: str,
    start: int,
    end: int,
    fits: Callable[[Table], object] = lambda _: None,
) -> Table:
    """The table in a stretch of a text without comments. `fits` may refuse its shape."""
    part = _PIECES.sub(" ", text[start:end])
    if "[" in part or "(" in part:
        part = _BRACKETED_ROW.sub(r"\1 \2 \3", part)
    factor = Fraction(1)
    if (
        "*" in part
        and (found := _FACTOR.search(part))
        and not re.search(r"\d\s+-?\d", part[: found.start()])
    ):
        factor = entries.number(found[1], "The common factor")
        part = rewritten(part[: found.end()], _FACTOR) + part[found.end() :]
    if "Column" in part and len(cuts := list(_STRIP.finditer(part))) > 1:
        table = _from_strips(source, part, start, cuts)
        fits(table)
    else:
        table = _read(source, part, start, fits)
    if factor == 1:
        return table
    return table._replace(values=tuple(exact.scaled(factor, row) for row in table.values))


def _from_strips(source: Source, part: str, start: int, cuts: list[re.Match[str]]) -> Table:
    set_aside(source, " " * start + part, start, start + cuts[0].start(), "a title")
    ends = [*(cut.start() for cut in cuts[1:]), len(part)]
    strips = [
        _read(source, part[cut.end() : end], start + cut.end(), lambda _: None).values
        for cut, end in zip(cuts, ends)
    ]
    if len({len(strip) for strip in strips}) > 1:
        raise source.error(
            start + cuts[1].start(), "the strips of columns differ in height; expected them alike."
        )
    return Table(exact.blocks(strips))


def _read(source: Source, part: str, start: int, fits: Callable[[Table], object]) -> Table:
    readings: list[_Found] = []
    faults = []
    for delimiter, usual, body in _dialects(part):
        if readings and body.count("\n") > part.count("\n"):
            break
        rows = _rows(source, body, start, delimiter)
        try:
            found = _table(rows, usual, source.decimal)
            fits(found.table)
        except ValueError as error:
            faults.append((_plausibility(rows), error))
            continue
        if all(found.table.values != other.table.values for other in readings):
            readings.append(found)
        if len(found.table.values) * len(found.table.values[0]) > _CONVINCING:
            break
    if not readings:
        raise max(faults, key=lambda fault: fault[0])[1]
    # A way of splitting that takes more of the lines for numbers has explained more.
    best, *others = sorted(readings, key=lambda found: len(found.rest))
    if others and len(others[0].rest) == len(best.rest):
        raise ReadError(
            "The commas could separate numbers or mark decimals; put semicolons between the numbers."
        )
    whole = " " * start + part if best.rest else ""
    for first, last, role in best.rest:
        set_aside(source, whole, first, last, role)
    return best.table._replace(first_row=part[best.first.start - start : best.first.end - start])


def _dialects(text: str) -> Iterator[tuple[str | None, str, str]]:
    if declared := re.match(r'\s*"?sep=(.)"?.*', text):
        usual = _DIALECTS.get(declared[1], ".")
        yield declared[1], usual, blanked(declared[0]) + text[declared.end() :]
        return
    yield from (
        (mark, usual, text) for mark, usual in _DIALECTS.items() if mark is None or mark in text
    )
    # As a last resort, semicolons end the rows, as in MATLAB.
    if ";" in text and "\n" not in text.strip():
        yield None, ".", text.replace(";", "\n")


def _plausibility(rows: list[_Row]) -> tuple[float, int]:
    """How well a way of splitting suits the text, to choose whose complaint to pass on."""
    cells = [
        cell
        for row in rows[:50]
        if any(map(is_number, row.cells))
        for cell in row.cells
        if cell.text
    ]
    count = sum(map(is_number, cells))
    return 2 * count - 3 * (len(cells) - count), count
