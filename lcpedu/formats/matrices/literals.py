"""A matrix in brackets, as MATLAB, Python, R and LaTeX write it."""

import re
from collections.abc import Iterator
from typing import Any

from ...core.exact import Matrix, negated, transpose
from ..errors import ReadError
from ..remarks import set_lines_aside
from ..source import Source, rewritten
from .cells import Cell, numbers
from .tables import read_table

TRANSPOSE = r"\.transpose\(\)|\.?'|\.T\b|ᵀ|⊤|\^\s*\{?\s*[Tt⊤](?!\w)\s*\}?"
_WRAPPER = r"(?:(?:(?:np|numpy|sympy|sp)\.)?(?:array|asarray|matrix|Matrix)\s*\(|c(?=\())"
_BEFORE = re.compile(rf"\s*(-?)\s*(?:{_WRAPPER})?\s*")
_AFTER = re.compile(rf"(?:,\s*dtype\s*=\s*[\w.]+|{TRANSPOSE}|[\s),;}}]|\.(?![a-z]))*")
_FRACTION = r"(?:\b\w++\.)?(?:Fraction|Rational)\(\s*(-?\d+)\s*,\s*(\d+)\s*\)"
OPENING = (
    rf"[ \t]*+-?[ \t]*+(?:{_WRAPPER}|[\[({{][\s\[({{\"']*+"
    r"(?:[-+\d.\]½FR]|(?:sympy|sp|np)\.|None|[Ii]nf))"
)
# Rows with brackets of their own, or a first cell such as an accountant's (5), make a table.
_IN_ROWS = re.compile(r"\s*(?:[\[(][^\[\]();\n]*[\])][ \t]*\n\s*[\[(]|\([\d.]+\)[\t ,;]+[-\d(])")
_UNLIMITED = re.compile(r"-?(?:(?:np|numpy|math)\.)?inf(?:inity)?|none|-?∞", re.I)
# What solvers take for an infinite bound.
NO_BOUND = 10**20


def as_vector(vector: Any) -> Any:
    shape = getattr(vector, "shape", ())
    return (
        (vector.toarray() if hasattr(vector, "toarray") else vector).ravel()
        if 1 in shape
        else vector
    )


def read_block(source: Source, text: str, start: int, end: int, bounds: bool = False) -> Matrix:
    """The matrix in a stretch of the text: a literal, or bare rows. `bounds` may be infinite."""
    part = text[start:end]
    first_line = part.lstrip().partition("\n")[0]
    is_literal = re.match(OPENING, part.lstrip()) or re.search(r"\[|[a-z*] *\(", first_line)
    if is_literal and not _IN_ROWS.match(part):
        return _literal(source, text, start, end, bounds)
    if re.fullmatch(r"\s*-?\s*[A-Za-z]\w*'?\s*;?\s*", part):
        raise source.error(
            end - len(part.lstrip()), "expected a matrix of numbers; formulas are not evaluated."
        )
    return read_table(source, text, start, end).values


def _literal(source: Source, text: str, start: int, end: int, bounds: bool) -> Matrix:
    part = re.sub(r"\.\.\. *\n", lambda m: " " * len(m[0]), text[start:end])
    part = rewritten(part, _FRACTION, r"\1/\2").replace("|", " ")
    before = _BEFORE.match(part)
    assert before
    opening = before.end()
    if part[opening : opening + 1] not in ("[", "(", "{"):
        raise source.error(
            start + opening, "expected a matrix in brackets; formulas are not evaluated."
        )
    closing = _closing(source, part, opening, start)
    after = _AFTER.match(part, closing + 1)
    assert after
    rest = part[after.end() :].split("\n")[0].strip()
    # Words and further statements, such as a call of a solver, may follow.
    if rest and not (
        re.match(r"[^\W\d]{2}", rest) or (rest[0].isalpha() and re.search("[\n;,]", after[0]))
    ):
        raise source.error(
            start + after.end(), f"{rest[:20]!r} follows the matrix; formulas are not evaluated."
        )
    set_lines_aside(source, text, start + after.end(), end)
    rows = [row for row in _cells(source, part[opening + 1 : closing], start + opening + 1) if row]
    if not rows:
        if bounds:
            return ()
        raise source.error(start + opening, "the matrix is empty.")
    cells = [cell for row in rows for cell in row]
    if bounds:
        cells = [
            x._replace(text=str(NO_BOUND)) if _UNLIMITED.fullmatch(x.text) else x for x in cells
        ]
    values = iter(numbers(cells, decimal="."))
    for row in rows:
        if len(row) != len(rows[0]):
            what = (
                f"Line {row[0].line} has a row of {len(row)} numbers; "
                f"expected {len(rows[0])}, as in line {rows[0][0].line}."
            )
            raise ReadError(what, row[0].line, row[0].column)
    A = tuple(tuple(next(values) for _ in row) for row in rows)
    A = negated(A) if before[1] else A
    return transpose(A) if len(re.findall(TRANSPOSE, after[0])) % 2 else A


def _closing(source: Source, part: str, opening: int, start: int) -> int:
    depth = 0
    for bracket in re.compile(r"[\[\](){}]").finditer(part, opening):
        depth += 1 if bracket[0] in "[({" else -1
        if depth == 0:
            return bracket.start()
        if depth > 2:
            raise source.error(
                start + bracket.start(), "the brackets nest too deeply; expected rows of numbers."
            )
    raise source.error(start + opening, "this bracket is never closed.")


def _cells(source: Source, body: str, offset: int) -> Iterator[list[Cell]]:
    if gap := re.search(r"(?:^|[,;\[(])\s*,|,[ \t]*;", body):
        raise source.error(offset + gap.end() - 1, "an entry is empty; expected a number.")
    ends = "])};" if re.search(r"[\[({]", body) else ";\n"
    row: list[Cell] = []
    for token in re.finditer(rf"(?:[^\s,;\[\](){{}}/]|\s*/\s*)+|[{re.escape(ends)}]", body):
        if token[0] in ends:
            yield row
            row = []
        else:
            row.append(Cell(token[0], *source.place(offset + token.start()), len(row) + 1))
    yield row
