"""A document as aligned plain text."""

import unicodedata
from collections.abc import Iterable, Sequence

from ...core import spelling
from ..document import (
    Atom,
    Block,
    Cell,
    Factor,
    Heading,
    Name,
    Paragraph,
    Phrase,
    Section,
    Symbols,
    Table,
    Tags,
    placed,
)


def write(blocks: Sequence[Block]) -> str:
    return "\n".join(_lines(blocks)).strip("\n").replace("\n\n\n", "\n\n")


def inline(content: Phrase) -> str:
    return "".join(map(_atom, content))


def _atom(atom: Atom) -> str:
    match atom:
        case str():
            return atom
        case Name(text):
            return spelling.name(text)
        case Symbols(text):
            return text
        case Factor(value):
            return spelling.number(value) if value.denominator == 1 else f"({_atom(value)})"
    return spelling.number(atom)


def _lines(blocks: Sequence[Block]) -> Iterable[str]:
    for block in blocks:
        match block:
            case Heading() | Paragraph() | Tags():
                yield inline(block.content)
            case Table():
                yield from ("  " + line for line in _table(block))
            case Section(inner):
                yield from ("", *_lines(inner), "")


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        (unicodedata.east_asian_width(c) in "WF") + (not unicodedata.combining(c)) for c in text
    )


def _padded(text: str, width: int, align: str) -> str:
    room = max(0, width - _width(text))
    before = {"l": 0, "c": room // 2, "r": room}[align]
    return " " * before + text + " " * (room - before)


def _cell_text(table: Table, cell: Cell) -> str:
    text = inline(cell.content)
    if table.kind == "grid":
        return f"[{text}]" if "pivot" in cell.marks else f" {text} "
    return "    " + text if "aside" in cell.marks and text else text


def _table(table: Table) -> Iterable[str]:
    rows = [[(j, cell, _cell_text(table, cell)) for j, cell in placed(row)] for row in table.rows]
    widths = [0] * table.width
    for row in rows:
        for j, cell, text in row:
            if cell.span == 1 and "foot" not in cell.marks:
                widths[j] = max(widths[j], _width(text))
    gaps = ["│" if j in table.rules else " " * bool(j and widths[j]) for j in range(table.width)]
    for i, row in enumerate(rows):
        line = ""
        for j, cell, text in row:
            room = sum(widths[j : j + cell.span]) + len("".join(gaps[j + 1 : j + cell.span]))
            line += (" " if "foot" in cell.marks and gaps[j] else gaps[j]) + _padded(
                text, room, cell.align
            )
        if table.has_line_above(i):
            yield "".join(
                gap.replace("│", "┼").replace(" ", "─") + "─" * width
                for gap, width in zip(gaps, widths)
            )
        yield line.rstrip()
