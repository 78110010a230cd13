"""Matrices as MATLAB, Python and LaTeX write them, and texts that name their parts."""

import re
from collections.abc import Iterator

from ..exact import Matrix, negated, transpose
from .cells import Cell, numbers
from .errors import ReadError, blanked, error_at, position
from .tables import read_table

# "M = ", "q:", '"M":', "\mathbf{M} &=", or the letter alone on its line.
_LABEL = re.compile(
    r"""(?<![\w\\])(?:\\(?:mathbf|bm|vec|boldsymbol)\{)?"""
    r"""["']?([MmQqndAB])["'}]?[ \t]*(?:&?[ \t]*(?::?=|:|<-))"""
    r"""|^[ \t"]*([MmQqAB])["\t ,;]*$""",
    re.M,
)
_WRAPPER = r"(?:(?:np|numpy|sympy|sp)\.)?(?:array|asarray|matrix|Matrix)\s*\("
_BEFORE = re.compile(rf"\s*(-?)\s*(?:{_WRAPPER})?\s*")
_TRANSPOSE = r"\.?'|\.T\b|\^\s*\{?\s*(?:T|\\top|\\intercal|\\mathsf\{T\})\s*\}?"
_AFTER = re.compile(rf"(?:,\s*dtype\s*=\s*[\w.]+|{_TRANSPOSE}|[\s),;.}}])*")
_NOISE = re.compile(
    r"\$|\\[\[\](),;!]|\\(?:q?quad|left|right|hline|text\{[^}]*\}|(?:begin"
    r"|end)\{(?:equation|align|aligned|gather)\*?\})|^\s*(?:import|from) .*",
    re.M,
)
_FRACTION = re.compile(
    r"\\[dt]?frac\s*(?:\{\s*([^{}]*?)\s*\}|(\d))\s*(?:\{\s*([^{}]*?)\s*\}|(\d))"
    r"|(?:\w+\.)?(?:Fraction|Rational)\(\s*(-?\d+)\s*,\s*(\d+)\s*\)"
)


def labelled_parts(text: str) -> dict[str, tuple[int, int]]:
    """Where the value of each named part starts and ends."""
    labels = list(_LABEL.finditer(text))
    parts: dict[str, tuple[int, int]] = {}
    for label, end in zip(labels, [*(later.start() for later in labels[1:]), len(text)]):
        name = label[1] or label[2]
        name = {"m": "M", "Q": "q"}.get(name, name)
        if name in parts:
            raise error_at(
                text, label.start(), f"{name} is given a second time; expected one problem."
            )
        parts[name] = (label.end(), end)
    return parts


def is_literal(text: str) -> bool:
    return bool(
        re.match(
            rf"[\s$-]*(?:\\\[\s*)?(?:\\left)?(?:\\begin|{_WRAPPER}|[\[({{][\s\[({{\"']*[-+\d.\\½FR])",
            text,
        )
    )


def read_block(text: str, start: int, end: int, decimal: str | None) -> Matrix:
    """The matrix in a stretch of the text: a literal, or bare rows of numbers."""
    part = text[start:end]
    if is_literal(part) or "[" in part:
        return _literal(text, start, end)
    return read_table(part, lambda table: None, decimal, position(text, start)[0]).values


def _same_length(match: re.Match[str], new: str) -> str:
    return new.ljust(len(match[0])) if "\n" not in match[0] else new + blanked(match[0])[len(new) :]


def _literal(text: str, start: int, end: int) -> Matrix:
    # Every rewrite keeps the length, so that an error can still point into the text.
    part = re.sub(r"\\\\(?:\[[^\]]*\])?", lambda m: _same_length(m, ";"), text[start:end])
    part = _NOISE.sub(lambda m: blanked(m[0]), part)
    part = re.sub(r"\.\.\. *\n", lambda m: " " * len(m[0]), part)
    part = _FRACTION.sub(lambda m: _same_length(m, "/".join(filter(None, m.groups()))), part)
    latex = "\\begin" in part
    if latex:
        part = re.sub(
            r"[\[(]?\s*\\begin\{(?:array\}\{[^}]*|\w+\*?)\}", lambda m: _same_length(m, "["), part
        )
        part = re.sub(r"\\end\{\w+\*?\}(?:\s*[\])])?", lambda m: _same_length(m, "]"), part)
    before = _BEFORE.match(part)
    assert before
    opening = before.end()
    if part[opening : opening + 1] not in ("[", "(", "{"):
        raise error_at(
            text, start + opening, "expected a matrix in brackets; formulas are not evaluated."
        )
    closing = _closing(part, opening)
    if closing is None:
        raise error_at(text, start + opening, "this bracket is never closed.")
    after = _AFTER.match(part, closing + 1)
    assert after
    rest = part[after.end() :].split("\n")[0].strip()
    # Further statements, such as a call of a solver, may follow on lines of their own.
    if rest and ("\n" not in after[0] or not rest[0].isalpha()):
        raise error_at(
            text,
            start + after.end(),
            f"{rest[:20]!r} follows the matrix; formulas are not evaluated.",
        )
    line, _ = position(text, start + opening)
    rows = [
        row for row in _cells(part[opening + 1 : closing], latex, text, start + opening + 1) if row
    ]
    if not rows:
        raise error_at(text, start + opening, "the matrix is empty.")
    values = iter(numbers([cell for row in rows for cell in row], decimal="."))
    for row in rows:
        if len(row) != len(rows[0]):
            what = (
                f"Line {row[0].line} has a row of {len(row)} numbers; "
                f"expected {len(rows[0])}, as in line {line}."
            )
            raise ReadError(what, row[0].line, row[0].column)
    A = tuple(tuple(next(values) for _ in row) for row in rows)
    A = negated(A) if before[1] else A
    return transpose(A) if len(re.findall(_TRANSPOSE, after[0])) % 2 else A


def _closing(part: str, opening: int) -> int | None:
    depth = 0
    for bracket in re.compile(r"[\[\](){}]").finditer(part, opening):
        depth += 1 if bracket[0] in "[({" else -1
        if depth == 0:
            return bracket.start()
    return None


def _cells(body: str, latex: bool, text: str, offset: int) -> Iterator[list[Cell]]:
    nested = not latex and re.search(r"[\[({]", body)
    ends = ";" if latex else "])};" if nested else ";\n"
    word = r"[^&;\s](?:[^&;]*[^&;\s])?" if latex else r"(?:[^\s,;\[\](){}/]|\s*/\s*)+"
    row: list[Cell] = []
    (line, column), seen = position(text, offset), 0
    start_of_line = offset - column + 1
    for token in re.finditer(rf"{word}|[{re.escape(ends)}]", body):
        at = offset + token.start()
        if breaks := text.count("\n", offset + seen, at):
            line, start_of_line = line + breaks, text.rfind("\n", 0, at) + 1
        seen = token.start()
        if token[0] in ends:
            yield row
            row = []
        else:
            row.append(
                Cell(token[0].replace("{,}", "."), line, at - start_of_line + 1, len(row) + 1)
            )
    yield row
