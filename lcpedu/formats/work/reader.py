"""From the lines of a piece of work to its items, in order."""

import re
from collections.abc import Iterator

from . import tables
from .blocks import blocks_in, is_constant
from .figures import NOTHING, figure
from .items import CONSTANT, Equation, Gap, Item, Leaves, Rows, Unread, Value
from .lines import Line, cells
from .prose import conclusions_in, names_leaving_first, stance_in, steps_in
from .rows import equations_in
from .statements import values_in
from .vocabulary import VARIABLE, Vocabulary

_MARKED = re.compile(r"(?:←|<-+)\s*(?:leaves|leaving|out)")
# Words, inequalities, and the lines that describe a ray or a certificate.
_ASIDE = re.compile(r"[A-Za-z]{3}|[≤≥<>ᵀ]|(?<![A-Za-z])t\b")
_SLACKNESS = re.compile(r"constraint\W+slack\W+multiplier")
_ITERATES = re.compile(r"(?i)[\s|│]*(?:k|sweep|iteration|iterate)[\s,;|│]+(?:[^\s\d=:]|$)[^=:]*")


def read_lines(lines: list[Line], vocabulary: Vocabulary, rows: bool = True) -> list[Item]:
    """Without `rows`, no line is taken for a dictionary's or a tableau's."""
    return list(_Reader(vocabulary, rows).items(lines))


class _Reader:
    def __init__(self, vocabulary: Vocabulary, rows: bool) -> None:
        self._vocabulary, self._reads_rows = vocabulary, rows
        self._header = tables.usual_header(vocabulary.n)
        self._iterates: list[str] = []
        self._run: list[Equation] = []
        self._marked: set[int] = set()
        self._condensed = self._in_table = self._backwards = False

    def items(self, lines: list[Line]) -> Iterator[Item]:
        filled = [line for line in lines if line.text.strip(" \t,;{}")]
        for line, after in zip(filled, [*filled[1:], None]):
            yield from self._line(line, after)
        yield from self._flush()

    def _line(self, line: Line, after: Line | None) -> Iterator[Item]:
        vocabulary = self._vocabulary
        if self._iterates and (row := list(self._iterate(line))):
            yield from row
            return
        if _ITERATES.fullmatch(line.text) and after and re.match(r"[\s|│]*\d", after.text):
            self._iterates = _words(line.text)
            return
        self._iterates = []
        if _SLACKNESS.search(line.text):
            # An equation in this table would pass for a row of the last tableau.
            self._header = tables.usual_header(vocabulary.n)
        if self._reads_rows:
            header = tables.header_in(line.text, vocabulary)
            if (
                header
                and after
                and (
                    tables.row_in(after, header, vocabulary)
                    or tables.looks_like_row(after.text, header.delimiter)
                )
            ):
                yield from self._flush()
                self._header, self._in_table = header, True
                return
            if equations := self._equations(line):
                self._run += equations
                if _MARKED.search(line.text):
                    self._marked.add(line.number)
                return
        yield from self._flush()
        self._in_table = False
        self._backwards |= names_leaving_first(line.text)
        found: list[Item] = (
            [*steps_in(line, vocabulary, self._backwards)] if self._reads_rows else []
        )
        found += [*values_in(line, vocabulary), *conclusions_in(line)]
        if sum(len(x.figures) for x in found if isinstance(x, Value) and x.label != "v") > 1:
            found += stance_in(line)
        is_mathematics = re.search(rf"\d|{VARIABLE}", line.text) and not _ASIDE.search(line.text)
        yield from found or [Unread(line.number)] * bool(is_mathematics)

    def _equations(self, line: Line) -> list[Equation]:
        header, vocabulary = self._header, self._vocabulary
        row = tables.row_in(line, header, vocabulary)
        if row and (
            self._in_table
            or row.basic is not None
            or (header.variables >= {*range(vocabulary.n)} and not vocabulary.spare)
        ):
            self._condensed = row.basic is not None and row.basic not in header.variables
            return [row]
        if tables.looks_like_row(line.text, header.delimiter) and (
            self._in_table or "=" not in line.text
        ):
            expected = f"expected {len(header.columns)} numbers, one for each column"
            raise line.error(
                expected + (" above." if self._in_table else ", or a line of headings above."),
                vocabulary,
            )
        found = equations_in(line, vocabulary)
        self._condensed &= not found
        return found

    def _flush(self) -> Iterator[Item]:
        run, self._run = self._run, []
        for block in blocks_in(run, self._vocabulary.n):
            if all(map(is_constant, block)):
                for line, basic, terms in block:
                    name = self._vocabulary.names[basic or 0]
                    yield Value(line, name, (terms.get(CONSTANT, NOTHING),))
            elif (
                len(block) < self._vocabulary.n - self._vocabulary.spare and block[0].basic is None
            ):
                yield from (Unread(row.line) for row in block)
            else:
                yield Rows(block[0].line, block, self._condensed)
                yield from (
                    Leaves(row.line, row.basic)
                    for row in block
                    if row.line in self._marked and row.basic is not None
                )

    def _iterate(self, line: Line) -> Iterator[Item]:
        """A row under a heading such as k, z₁, z₂, residual."""
        step, *words = _words(line.text) or [""]
        if step in ("…", "..."):
            yield Gap(line.number)
        elif step.isdecimal() and len(step) < 10:
            yield Value(line.number, "iterate", (), int(step))
            for column, word in zip(self._iterates[1:], words):
                variable, number = self._vocabulary.find(column), figure(word)
                if variable is not None and number:
                    yield Value(line.number, self._vocabulary.names[variable], (number,), int(step))


def _words(text: str) -> list[str]:
    delimiter = next(
        (mark for mark in "\t;," if mark in text and (mark != "," or "  " not in text)), ""
    )
    words = cells(text, delimiter) if delimiter else re.findall(r"[^\s|│]+", text)
    return [word for word in words if word]
