"""How much is read, so that no text takes long."""

import re

from .errors import ReadError
from .source import Source

MAX_CHARACTERS, MAX_VARIABLES = 100_000, 200
_MOST_PIECES, _LONGEST_WORD = 4000, 1100
_ENDLESS = re.compile(rf"(?<![\w./*])[\w./*]{{{_LONGEST_WORD}}}")


def require_short(text: str) -> None:
    if len(text) > MAX_CHARACTERS:
        raise ReadError(
            f"The text has over {MAX_CHARACTERS:,} characters; give a problem this large by its matrices."
        )


def require_few_statements(text: str) -> None:
    if len(re.findall(r"[,;]|\S[ \t]*+\n", text)) > _MOST_PIECES:
        raise ReadError(f"The text has over {_MOST_PIECES:,} lines and commas; expected fewer.")


def require_short_words(source: Source, text: str) -> None:
    if found := _ENDLESS.search(text):
        raise source.error(
            found.start(), "this has over 1,000 characters with no break; expected fewer."
        )


def require_small(variables: int, constraints: int) -> None:
    if variables + constraints > MAX_VARIABLES:
        raise ReadError(
            f"The program has over {MAX_VARIABLES} variables and constraints, more than exact pivoting takes."
        )
