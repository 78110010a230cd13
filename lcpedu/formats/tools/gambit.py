"""Games as Gambit and lrsnash save them."""

import re
from collections.abc import Iterator
from fractions import Fraction

from ...core import entries
from ...core.exact import ZERO
from ...models.game import Game
from ..errors import ReadError
from ..remarks import as_title, set_aside
from ..source import Source

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"|[{}]|[^\s{}",]+|"', re.S)
_NUMBER = r"[+-]?[0-9.]+(?:[eE][+-]?[0-9]+)?(?:/[0-9]+)?"


def is_gambit(text: str) -> bool:
    return bool(re.match(r"\s*[NE]FG\s+\d", text))


class _Tokens:
    def __init__(self, source: Source) -> None:
        self._source, self._found = source, _TOKEN.finditer(source.text)
        self._advance()

    def _advance(self) -> None:
        found = next(self._found, None)
        self.next, self._at = (
            (found[0], found.start()) if found else ("", len(self._source.text.rstrip()))
        )

    def error(self, expected: str) -> ReadError:
        found = entries.quoted(self.next) if self.next else "the end"
        return self._source.error(
            self._at, f"the Gambit file has {found} here; expected {expected}."
        )

    def take(self, pattern: str, expected: str) -> str:
        word = self.next
        if not re.fullmatch(pattern, word, re.S):
            raise self.error(expected)
        self._advance()
        return word

    def name(self) -> str:
        return " ".join(
            re.sub(r"\\(.)", r"\1", self.take('".*"', "a name in quotes")[1:-1]).split()
        )

    def number(self) -> Fraction:
        return entries.number(self.take(_NUMBER, "a payoff"), "A payoff")

    def braced(self) -> Iterator[None]:
        """Once for each item of a list."""
        self.take("[{]", "{")
        while self.next != "}":
            yield
        self._advance()


def read_nfg(source: Source) -> Game:
    """Either payoffs or outcomes are listed, with the first player's strategy changing fastest."""
    tokens = _Tokens(source)
    tokens.take("NFG", "NFG, as a game tree must first be exported as a strategic game")
    tokens.take("1", "the version 1")
    tokens.take("[RD]", "R")
    title, players = tokens.name(), [tokens.name() for _ in tokens.braced()]
    if len(players) != 2:
        raise ReadError(f"The Gambit game has {len(players)} players; expected two.")
    strategies = [
        [tokens.name() for _ in tokens.braced()]
        if tokens.next == "{"
        else [""] * int(tokens.take("[0-9]{1,4}", "a number of strategies"))
        for _ in tokens.braced()
    ]
    if len(strategies) != 2 or not all(strategies):
        raise tokens.error("the strategies of two players before it")
    if tokens.next.startswith('"'):
        tokens.name()
    m, n = map(len, strategies)
    if tokens.next == "{":
        outcomes = [(ZERO, ZERO), *(_outcome(tokens) for _ in tokens.braced())]
        cells = [outcomes[_outcome_number(tokens, len(outcomes))] for _ in range(m * n)]
    else:
        cells = [(tokens.number(), tokens.number()) for _ in range(m * n)]
    tokens.take("", f"the end, after the {m}×{n} cells")
    A, B = ([[cell[player] for cell in cells[i::m]] for i in range(m)] for player in (0, 1))
    rows, columns = (x if all(x) and len(set(x)) == len(x) else None for x in strategies)
    return Game(A, B, title=title, row_names=rows, column_names=columns)


def _outcome(tokens: _Tokens) -> tuple[Fraction, Fraction]:
    tokens.take("[{]", "an outcome")
    tokens.name()
    payoffs = tokens.number(), tokens.number()
    tokens.take("[}]", "}, after two payoffs")
    return payoffs


def _outcome_number(tokens: _Tokens, count: int) -> int:
    if not (re.fullmatch("[0-9]{1,9}", tokens.next) and int(tokens.next) < count):
        raise tokens.error(f"the number of an outcome, up to {count - 1}")
    return int(tokens.take(".*", ""))


def read_lrsnash(source: Source, text: str) -> Game | None:
    """The game, if the text has m and n on a line, and then the rows of A and of B."""
    found = re.match(r"\s*([^\W\d].*\n\s*)?([1-9][0-9]{0,2})[ \t]+([1-9][0-9]{0,2})[ \t]*\n", text)
    if not found or source.kind in ("lcp", "program"):
        return None
    m, n, words = int(found[2]), int(found[3]), text[found.end() :].split()
    if not words or not all(re.fullmatch(_NUMBER, word) for word in words):
        return None
    lengths = {len(line.split()) for line in text[found.end() :].split("\n") if line.strip()}
    if len(words) != 2 * m * n:
        if len(words) > m * n + 2 and n in lengths and (n != 2 or "\n\n" in text.strip()):
            raise ReadError(
                f"The lrsnash game has {len(words)} payoffs; expected two matrices of {m}×{n}."
            )
        return None
    if lengths == {2} and n != 2:
        return None
    if n == 2 and not re.search(r"\n[ \t]*\n", text.strip()):
        source.doubt("the two numbers were taken for a game's size, as in lrsnash.", found.start(2))
    set_aside(source, text, 0, found.start(2), "a title")
    rows = [words[i : i + n] for i in range(0, len(words), n)]
    return Game(rows[:m], rows[m:], title=as_title(found[1] or ""))
