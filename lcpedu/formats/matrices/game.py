"""A game as a table with two payoffs in each cell."""

import re
from typing import NamedTuple

from ...core import spelling
from ...core.exact import Matrix
from ...models.game import Game
from ..errors import ReadError
from ..remarks import as_title, set_aside
from ..source import GLANCE, Source, asking_for, rewritten
from .cells import Cell, numbers
from .lcp import names_a_constant

_NUMBER = r"[+-]? *(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+|[¼½¾⅓⅔])(?:[eE][+-]?[0-9]+)?(?:[/⁄][0-9]+)?"
_SOME = r"[^\n(),;\[\]]{1,1100}"
_BRACKETED = re.compile(rf"[(\[]({_SOME}),({_SOME})[)\]]|\( *([^\s();]+) *; *([^\s();]+) *\)")
_EDGE = r'[\s"|│;]'
_BARE = re.compile(rf"(?:^|(?<={_EDGE}))(?! )({_NUMBER}), *({_NUMBER})(?=$|{_EDGE})")
_SLASHED = re.compile(
    rf"(?:^|(?<={_EDGE})|(?<=,))([+-]?[0-9.]+) ?[/\\] ?([+-]?[0-9.]+)(?=$|{_EDGE}|,)"
)
_GROUPED = r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3}(?:\.[0-9]+)?|\.[0-9]{3},[0-9]+)"
_BETWEEN = re.compile(r'[\s"|│;,\[\]{}]*')
_CELLS = re.compile(r'\t|[|│;]|  +|"?,"?')


class _Line(NamedTuple):
    start: int
    text: str
    pairs: list[re.Match[str]]

    @property
    def label(self) -> str:
        *_, label = ["", *_words(self.text[: self.pairs[0].start()])]
        return label

    @property
    def gaps(self) -> list[str]:
        return [self.text[a.end() : b.start()] for a, b in zip(self.pairs, self.pairs[1:])]

    @property
    def is_pure(self) -> bool:
        """Whether there is no number but in the pairs and the label."""
        rest = [*self.gaps, re.sub(r"[^\W\d].*", "", self.text[self.pairs[-1].end() :])]
        # Before 3,2 a number could be a cell of its own. Before (3, 2) it names a strategy.
        numbered = self.pairs[0].re is not _BRACKETED and re.match(r"\W*\d", self.label)
        return all(map(_BETWEEN.fullmatch, rest)) and not numbered


def _words(text: str) -> list[str]:
    text = "".join(c for c in text if c.isprintable() or c == "\t")
    return [word for piece in _CELLS.split(text) if (word := piece.strip(" \"'[]{}:=*$"))]


def _lines(text: str, pattern: re.Pattern[str]) -> list[_Line]:
    return [
        _Line(line.start(), line[0], list(pattern.finditer(line[0])))
        for line in re.finditer(r"[^\n]+", text)
        if re.search(r"[^\W_]", line[0])
    ]


def read_pairs(source: Source, text: str) -> Game | None:
    """The game, if the cells of the text are pairs."""
    if source.kind != "lcp" and (
        found := re.search(
            rf"(?:\((?:{_NUMBER}, *){{2,9}}{_NUMBER}\)\s+){{2}}", text[:GLANCE] + " "
        )
    ):
        raise source.error(
            found.start(), "each cell has over two payoffs; expected a game of two players."
        )
    if len(text) > 10**6 or source.kind in ("lcp", "program") or not _may_have_pairs(source, text):
        return None
    text = rewritten(text, r"\*\*|(-?)\$|(?<![\d./])(-?[\d./]++)\*(?![\d.*])", r"\1\2")
    original = text
    # In a list of rows, each row's closing bracket ends a line.
    text = re.sub(
        r"(?<=[)\]])(\s*)[\]}](?= *[,;]?\s*[\[{])|(?<=\))( *);(?= *\()(?=[^\n]*\) *,? *\([^\n]*$)",
        r"\1\2\n",
        text,
    )
    single = source.kind == "game" or re.search(r"(?m)^[^\w\n]*+(?:payoffs|losses)\b", text)
    patterns = [
        _BRACKETED,
        *[_BARE] * (source.decimal != ","),
        *[_SLASHED] * (source.kind == "game"),
    ]
    for pattern in patterns:
        lines = _lines(text, pattern)
        rows = [k for k, line in enumerate(lines) if _is_row(line, pattern, 1 if single else 2)]
        if not rows or (pattern is _BRACKETED and _are_rows(original, lines[rows[0]], len(rows))):
            continue
        if not any(lines[k].is_pure for k in rows):
            continue
        first, last = rows[0], rows[-1] + 1
        # A row with a spoilt cell still belongs to the table.
        while first and _is_row(lines[first - 1], pattern, 1):
            first -= 1
        while last < len(lines) and _is_row(lines[last], pattern, 1):
            last += 1
        before, block, after = lines[:first], lines[first:last], lines[last:]
        if pattern is _BRACKETED or _are_pairs(source, pattern, before, block, after):
            return _game(source, text, before, block, after)
    return None


def _may_have_pairs(source: Source, text: str) -> bool:
    start = text.lstrip()[:GLANCE].replace("*", "").replace("$", "")
    return source.kind == "game" or bool(_BRACKETED.search(start) or _BARE.search(start))


def _are_rows(text: str, first: _Line, lines: int) -> bool:
    """In [[1, 2], [3, 4]] the pairs are the rows of one matrix."""
    before = text[: first.start + first.pairs[0].start()]
    depth = len(re.findall(r"[\[{]", before)) - len(re.findall(r"[\]}]", before))
    return (depth == 1 or before.rstrip().endswith("(")) and (
        lines == 1 or first.pairs[0][0][0] == "["
    )


def _is_row(line: _Line, pattern: re.Pattern[str], least: int) -> bool:
    numeric = [
        pair
        for pair in line.pairs
        if re.search(r"[\d¼-¾]", pair[0]) and not re.search(r"[^\W\d]{2}|[wxyz]", pair[0])
    ]
    return len(numeric) >= least and (pattern is _BRACKETED or line.is_pure)


def _are_pairs(
    source: Source,
    pattern: re.Pattern[str],
    before: list[_Line],
    block: list[_Line],
    after: list[_Line],
) -> bool:
    """Without brackets, 3,2 may be a decimal and 3/2 a fraction."""
    others = [*before[-1:], *after[:1]]
    if not all(line.pairs and line.is_pure for line in block) or any(
        len(re.findall(r"(?<![\w.])(?<!\w )-?\d", x.text)) > 2 and x.pairs for x in others
    ):
        return False
    cells = [pair[0] for line in block for pair in line.pairs]
    if pattern is _BARE and source.kind is None and all(re.fullmatch(_GROUPED, x) for x in cells):
        return False
    if pattern is _SLASHED:
        source.doubt(
            f"{cells[0]} was read as two payoffs; for fractions in a zero-sum game, write A = […]."
        )
        return True
    if not all(re.fullmatch(r"[+-]?\d+,\d+", cell) for cell in cells):
        # In "2, 1 1/2, 3" the space belongs to a mixed number.
        return not re.search(r", \d+ \d+/\d+,", block[0].text)
    header = _header(before, len(block[0].pairs))
    fits_an_lcp = all(len(line.pairs) == len(block) + 1 for line in block)
    is_lcp = names_a_constant(header) or (fits_an_lcp and not (header and block[0].label))
    if source.kind is None and is_lcp:
        if not header and ";" not in block[0].text:
            source.doubt(
                f"{cells[0]} was read as a decimal, in an LCP; for two payoffs, {asking_for('game')}."
            )
        return False
    if source.kind is None and (fits_an_lcp or not (header and block[0].label)):
        source.doubt(
            f'{cells[0]} was read as two payoffs of a game; for a decimal, pass decimal=",".'
        )
    return True


def _header(before: list[_Line], width: int) -> tuple[str, ...]:
    text = before[-1].text if before else ""
    for words in _words(text), text.replace("|", " ").split():
        if (
            all(x.count("(") == x.count(")") for x in words)
            and len(words) in (width, width + 1)
            and (width > 1 or len(words) > 1 or text[:1].isspace())
        ):
            return tuple(words[-width:])
    return ()


def _game(
    source: Source, text: str, before: list[_Line], block: list[_Line], after: list[_Line]
) -> Game:
    for line in block:
        _require_pairs(source, line, block[0])
    A, B = (_payoffs(source, block, player) for player in (0, 1))
    header, labels = _header(before, len(A[0])), [line.label for line in block]
    losses = bool(header) and bool(re.match(r"\W*(?:losses|costs)\b", before[-1].text, re.I))
    before = before[:-1] if header else before
    for line in (*before, *after):
        set_aside(source, text, line.start, line.start + len(line.text))
    for line in block:
        _doubt_stray_marks(source, line)
        opening = line.text[: line.pairs[0].start()].rstrip(" =[{(")
        if not (
            header and _words(opening) == [line.label] and re.fullmatch(r"[\w. ]+", line.label)
        ):
            set_aside(source, text, line.start, line.start + len(opening), "a label")
        set_aside(source, text, line.start + line.pairs[-1].end(), line.start + len(line.text))
    title = as_title(before[0].text.strip("{} \t")) if before else ""
    return (Game.from_losses if losses else Game)(
        A,
        B,
        title="" if re.match(r"(?i)player\b", title) else title,
        row_names=labels if all(labels) and len(set(labels)) == len(labels) else None,
        column_names=header if len(set(header)) == len(A[0]) else None,
    )


def _require_pairs(source: Source, line: _Line, first: _Line) -> None:
    for pair, gap in zip(line.pairs, line.gaps):
        if not _BETWEEN.fullmatch(gap):
            raise source.error(
                line.start + pair.end(),
                f"{gap.strip()[:20]!r} is no pair; expected payoffs such as (3, 2).",
            )
    if len(line.pairs) != len(first.pairs):
        number = source.place(line.start)[0]
        raise ReadError(
            f"Line {number} has {spelling.count(len(line.pairs), 'pair')} of payoffs; "
            f"expected {len(first.pairs)}, as in line {source.place(first.start)[0]}.",
            number,
            1,
        )


def _doubt_stray_marks(source: Source, line: _Line) -> None:
    """A lone sign beside a row may have been meant to negate or to transpose."""
    for start, end in (0, line.pairs[0].start()), (line.pairs[-1].end(), len(line.text)):
        found = re.fullmatch(r"[^\w'^/-]*(-|'(?!.*')|\^T?|/)[^\w'-]*", line.text[start:end])
        if found:
            source.doubt(
                f"the mark {found[1]} beside the payoffs was left out; "
                "put any sign on the numbers themselves.",
                line.start + start,
            )


def _payoffs(source: Source, block: list[_Line], player: int) -> Matrix:
    cells = [
        Cell(
            [x for x in pair.groups() if x is not None][player].strip(),
            *source.place(line.start + pair.start()),
            k,
        )
        for line in block
        for k, pair in enumerate(line.pairs, 1)
    ]
    values, width = numbers(cells, decimal=source.decimal), len(block[0].pairs)
    return tuple(tuple(values[i : i + width]) for i in range(0, len(values), width))
