"""The one reader behind files, uploads and pastes. It tells formats apart by their content."""

import json
import re
import warnings

from .. import entries
from ..exact import Matrix, transpose
from ..models.game import Game
from ..models.program import Program
from ..problem import LCP
from . import grammar, literals, saved, siconos
from .decoding import plain, unified_lines
from .errors import ReadError, error_at
from .tables import Table, read_table, without_comments

Problem = LCP | Program | Game


def parse(text: str, q: str | None = None, *, decimal: str | None = None) -> Problem:
    """The LCP, program or game in some text; or the LCP of two texts, one for M and one for q.

    `decimal` is "." or ",", for numbers such as 1,234 that could be read either way.

    >>> parse("M = [2 1; 1 2], q = [-5; -6]") == parse("2;1;−5\\n1;2;−6")
    True
    >>> parse("maximize 2x1 + x2 subject to x1 + x2 <= 3").solve().x
    (3, 0)
    """
    if not isinstance(text, str) or not isinstance(q, str | None):
        raise ValueError(
            f"The text is {entries.quoted(text if q is None else q)}; expected a string."
        )
    if decimal is not None:
        entries.choice(decimal, "decimal", (".", ","))
    text = unified_lines(text)
    if q is not None:
        return LCP(_part(text, "M", decimal), _part(unified_lines(q), "q", decimal))
    if not text.strip():
        raise ReadError("There is no text; expected M and q, a program or a game.")
    if re.match(r'\s*\{\s*["}]', without_comments(text[:2000])):
        return _json(text)
    return _typed(plain(text), decimal)


def _json(text: str) -> Problem:
    try:
        return saved.from_json(saved.parse_json(text))
    except RecursionError:
        raise ReadError("The JSON nests too deeply; expected lists of rows.") from None
    except json.JSONDecodeError as error:
        fault = error_at(text, error.pos, f"this is not JSON: {error.msg}.")
    # Comments, trailing commas and typed minus signs are no JSON, but their meaning is clear.
    strings_or = r'("(?:[^"\\\n]|\\.)*")|'
    mended = re.sub(strings_or + r"(?://|#|```).*|/\*(?s:.*?)\*/", lambda m: m[1] or " ", text)
    mended = re.sub(
        strings_or + r",(?=\s*[\]}])|([−–-]?[\d.]+(?:[eE][+-]?\d+)?(?:/\d+)?)",
        lambda m: m[1] or (f'"{plain(m[2])}"' if m[2] else ""),
        mended,
    )
    try:
        return saved.from_json(saved.parse_json(mended))
    except (json.JSONDecodeError, RecursionError):
        raise fault from None


def _typed(text: str, decimal: str | None) -> Problem:
    bare = without_comments(text)
    if grammar.is_program(bare):
        return grammar.read_program(bare)
    if siconos.is_siconos(bare):
        return LCP(*siconos.read_siconos(bare))
    parts = literals.labelled_parts(bare)
    if {"M", "q"} <= parts.keys() or {"A", "B"} <= parts.keys():
        return _labelled(bare, parts, decimal)
    if ("M" in parts or "q" in parts) and re.search(r"[Mq]\s*=", bare):
        raise ReadError(
            f"{'q' if 'M' in parts else 'M'} is missing; expected both M = … and q = …."
        )
    if literals.is_literal(bare):
        return _augmented(Table(literals.read_block(bare, 0, len(bare), decimal)))
    table = read_table(text, _augmented, decimal)
    return _augmented(table)


def _labelled(text: str, parts: dict[str, tuple[int, int]], decimal: str | None) -> Problem:
    def block(name: str) -> Matrix:
        return literals.read_block(text, *parts[name], decimal)

    if not {"M", "q"} <= parts.keys():
        return Game(block("A"), block("B"))
    M, q = block("M"), entries.vector(block("q"), "q")
    if "n" in parts and re.fullmatch(r"\s*\d{1,9}[\s;,]*", size := text[slice(*parts["n"])]):
        n = int(size.strip(" \t\n;,"))
        entries.require_length("q", len(q), n)
        if len(M) == 1 and len(M[0]) == n * n:
            M = tuple(M[0][i * n : (i + 1) * n] for i in range(n))
    if "d" in parts and len({x for row in block("d") for x in row}) > 1:
        warnings.warn(
            "The covering vector d is no part of the problem; pass it as covering to use it.",
            stacklevel=2,
        )
    return LCP(M, q)


def _augmented(table: Table) -> LCP:
    """[M | q], unless a header or a label puts q elsewhere."""
    rows, title = table.values, table.title
    if [label.lower() for label in table.labels[-1:]] == ["q"] and len(rows) == len(rows[0]) + 1:
        return LCP(rows[:-1], rows[-1], title=title)
    if len(rows[0]) != len(rows) + 1:
        raise ReadError(
            f"There are {len(rows)} rows of {len(rows[0])} numbers; "
            "expected [M | q], with one more column than it has rows."
        )
    columns, header = list(transpose(rows)), [name.lower() for name in table.header]
    q = columns.pop(header.index("q") if header.count("q") == 1 else -1)
    across, down = (
        _order([name for name in names if name != "q"], len(q)) for names in (header, table.labels)
    )
    return LCP([[columns[j][i] for j in across] for i in down], [q[i] for i in down], title=title)


def _order(names: list[str], n: int) -> list[int]:
    """Where the columns or rows 1…n stand, if their names are one word and those numbers."""
    stem = re.sub(r"\d+$", "", names[0]) if names else ""
    wanted = [f"{stem}{k + 1}" for k in range(n)]
    return (
        [names.index(name) for name in wanted]
        if sorted(names) == sorted(wanted)
        else list(range(n))
    )


def _part(text: str, name: str, decimal: str | None) -> Matrix:
    """M or q from a text of its own, with or without its name."""
    text = without_comments(plain(text))
    parts = literals.labelled_parts(text)
    if name in parts or literals.is_literal(text):
        return literals.read_block(text, *parts.get(name, (0, len(text))), decimal)

    def fits(table: Table) -> None:
        rows, columns = len(table.values), len(table.values[0])
        if rows != columns if name == "M" else min(rows, columns) > 1:
            shape = "a square matrix" if name == "M" else "one row or one column"
            raise ReadError(f"{name} is {rows}×{columns}; expected {shape}.")

    return read_table(text, fits, decimal).values
