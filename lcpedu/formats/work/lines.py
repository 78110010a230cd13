"""Work as plain lines, whether it came as text, CSV, Markdown, LaTeX or HTML."""

import bisect
import csv
import re
from collections.abc import Iterator
from html.parser import HTMLParser
from typing import Any, NamedTuple

from ...core import entries
from ..decoding import plain, unified_lines
from ..errors import ReadError
from ..latex import plain_latex
from ..source import rewritten
from .vocabulary import Vocabulary

LONGEST_WORK, _LONGEST_LINE = 4_000_000, 50_000
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_RULE = re.compile(r"[\s|│+:]*[-─=_][-─┼=_|│+:\s]{2,}")
_FIELDS = re.compile(r"""^[^,;]*([,;])"?'?=[,;"]|^"[^"]*"[,;]*$|^"\(""")


class Line(NamedTuple):
    number: int
    text: str

    def error(self, what: str, vocabulary: Vocabulary) -> ReadError:
        typed = entries.quoted(" ".join(vocabulary.restored(self.text).split()))
        return ReadError(
            f"Line {self.number}, {typed}: {vocabulary.restored(what)}", self.number, 1
        )


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []
        self._hidden = False

    def handle_starttag(self, tag: str, attrs: Any) -> None:
        self._hidden = tag in ("style", "script", "title")
        self.parts.append({"sup": "^{", "br": "\n"}.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        self._hidden = False
        ends = "\n" * bool(re.fullmatch(r"p|tr|div|li|h\d|table", tag))
        self.parts.append({"td": "\t", "th": "\t", "sup": "}"}.get(tag, ends))

    def handle_data(self, data: str) -> None:
        self.parts.append("" if self._hidden else data)


def without_html(text: str) -> str:
    if not re.search(r"</(?:td|p|div|pre)>|<br ?/?>", text):
        return text
    page = _Page()
    page.feed(text)
    return "".join(page.parts)


def lines_of(text: str, vocabulary: Vocabulary, title: str = "") -> list[Line]:
    """Without comments, rules and the problem's title, which may say anything."""
    if len(text) > LONGEST_WORK:
        raise ReadError(f"The work has over {LONGEST_WORK:,} characters; expected fewer.")
    text = without_html(unified_lines(text))
    if title:
        text = re.sub(rf"""(?m)^["']*{re.escape(title)}"?$""", "", text, count=1)
    text = plain(vocabulary.with_unusual(text)).translate(_FULL_WIDTH)
    lines = []
    for number, piece in _pieces(text):
        if len(piece) > _LONGEST_LINE or re.search(r"\d{1001}", piece):
            raise ReadError(
                f"Line {number} is too long to be a step; expected a shorter one.", number, 1
            )
        piece = re.sub(r"(?:^|\s)(?:#|//).*|^\s*%.*|[$`]|\*\*(?!\s*\d+\b(?![./*]))", "", piece)
        piece = re.sub(r"\^\{? *T *\}?", "ᵀ", piece)
        piece = re.sub(r" *\{([_^]\{[^{}]*\})\}| +(?=[_^]\{)", r"\1", piece)
        if fielded := _FIELDS.match(piece):
            piece = "\t".join(cells(piece, fielded[1] or ","))
        if not _RULE.fullmatch(piece) and not piece.lstrip().startswith("Misprint:"):
            lines.append(Line(number, vocabulary.with_usual(piece).rstrip()))
    return lines


def _pieces(text: str) -> Iterator[tuple[int, str]]:
    """LaTeX ends its own lines, so a piece goes by the line of the source on which it starts."""
    starts, last = [0, *(found.end() for found in re.finditer("\n", text))], 0
    if "\\" in text:
        text = plain_latex(text).replace("\\leftarrow", "←".rjust(10)).replace("\\div", "÷   ")
        text = rewritten(text, r"\\[A-Za-z]+")
    for found in re.finditer(r"(?m)^.*$", text):
        number = bisect.bisect_right(starts, found.start())
        if found[0].strip() or number != last:
            # The padding that LaTeX leaves would make long runs for every pattern to walk.
            yield number, re.sub(r" {4,}", "   ", found[0])
        last = number


def cells(text: str, delimiter: str) -> list[str]:
    return [
        cell.strip().removeprefix("'") for cell in next(csv.reader([text], delimiter=delimiter), [])
    ]
