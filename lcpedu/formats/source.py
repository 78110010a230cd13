"""A text that is being read, and what the reader has to say about it.

Readers rewrite a text only in ways that keep its length, so an offset always points into it.
"""

import bisect
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..core import entries
from ..core.problem import LCP
from ..models.game import Game
from ..models.program import Program
from .errors import ReadError

Problem = LCP | Program | Game
KINDS = {"lcp": LCP, "program": Program, "game": Game}
# This much of a text is enough to tell its kind.
GLANCE = 3000
_MOST_DOUBTS = 12


@dataclass
class Source:
    text: str = ""
    kind: str | None = None
    decimal: str | None = None
    doubts: list[str] = field(default_factory=list)
    # The variables of a program that are ≥ 0 only because the text does not say otherwise.
    assumed: list[str] = field(default_factory=list)

    def about(self, text: str) -> "Source":
        """Another text of the same input, whose doubts are gathered with these."""
        return replace(self, text=text)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]

    def place(self, offset: int) -> tuple[int, int]:
        line = bisect.bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1

    def error(self, offset: int, what: str) -> ReadError:
        line, column = self.place(offset)
        return ReadError(f"Line {line}, column {column}: {what}", line, column)

    def doubt(self, what: str, offset: int | None = None) -> None:
        message = what if offset is None else f"Line {self.place(offset)[0]}: {what}"
        if len(self.doubts) >= _MOST_DOUBTS:
            message = "There are more doubts like these; compare the problem with its source."
        if message not in self.doubts:
            self.doubts.append(message)

    def quote(self, start: int, end: int) -> str:
        """That stretch as its writer typed it."""
        return entries.quoted(" ".join(self.text[start : min(end, start + 300)].split()))


def asking_for(kind: str) -> str:
    return f'pass kind="{kind}" (--kind {kind})'


def asking_by(way: str, message: str) -> str:
    """A message for a place that has its own way to choose the kind."""
    for kind in KINDS:
        message = message.replace(asking_for(kind), way)
    return message


def blanked(text: str) -> str:
    """As many spaces, with the line ends kept, so that what follows stays where it was."""
    return "\n".join(" " * len(line) for line in text.split("\n"))


def rewritten(
    text: str, pattern: str | re.Pattern[str], new: str | Callable[[re.Match[str]], str] = ""
) -> str:
    """Each match replaced by something no longer, padded on the left to the same length."""

    def fitted(found: re.Match[str]) -> str:
        short = new(found) if callable(new) else found.expand(new) if "\\" in new else new
        if len(short) > len(found[0]):
            return found[0]
        return blanked(found[0][: len(found[0]) - len(short)]) + short

    return re.sub(pattern, fitted, text)
