"""A text that is made of matrices: named ones, pairs of payoffs, one in brackets, or a table."""

import re

from ...models.game import Game
from ..remarks import as_title, comments, set_aside, set_lines_aside
from ..source import GLANCE, Problem, Source, rewritten
from ..tools.gambit import read_lrsnash
from .conventions import Convention, read_convention
from .game import read_pairs
from .lcp import names_a_constant, require_shape, tabled_lcp
from .literals import OPENING, read_block
from .named import part_names, read_named
from .parts import of_matrix, zero_sum
from .tables import ROW_OF_NUMBERS, Table, read_table

# The header of the CSV that lcpedu writes. The line above it is a title, whatever it looks like.
_OWN_HEADER = re.compile(r"(?:.*\n)?,.*,q\n")
_LITERAL = re.compile(
    rf"(?m)^(?:[ \t]*+\w++[ \t]*+=\s*+|[ \t]*+\$++)?(?={OPENING})(?![ \t]*\(\w+\)\s+[^\W\d])"
)
# [q | M] on a line of its own, or before an equals sign.
_BLOCKS = re.compile(r"(?m)^[ \t]*[\[(] *(?:-? ?[IMqd][ ,|]+){1,3}-? ?[Mq] *[\])][ \t]*(?:=|:?$)")
_GAME = re.compile(r"\b(?:games?|pay-?offs?|zero-sum|players?)\b", re.I)
_LCP = re.compile(r"\b(?:LCP|q|[wz]_?1|complementarity)\b", re.I)
_LOSSES = re.compile(
    r"\b(?:loss|losses|costs?|minimi[sz]\w*|penalt\w+|prison|lower is better|to the column)\b", re.I
)
# As in "Payoffs (column, row)" and "the first number is player 2's".
_SECOND = r"(?:col(?:umn)?|colin|player ?(?:2|ii|two)|p2|(?-i:II))\b"
_SWAPPED = re.compile(
    rf"\( *{_SECOND}[^(),\n]{{0,20}},[^(),\n]{{0,20}}\b(?:row|rose|p?1|i|one)\b[^(),\n]{{0,20}}\)"
    rf"|\b{_SECOND}[^\n,;.]{{0,30}}\b(?:first|left)(?=[ \t]*(?:[.,;:)]|$))"
    rf"|\b(?:first|left) (?:number|entry|payoff|value)\b(?:(?!\brow\b|\b1\b)[^\n,;.]){{0,30}}\b{_SECOND}",
    re.I | re.M,
)
_LONGEST_SEARCHED = 100_000


def read_matrices(source: Source, text: str, bare: str) -> Problem:
    """`bare` is the text without comments and LaTeX."""
    problem = _problem(source, text, bare)
    if isinstance(problem, Game) and not problem._losses and (word := _LOSSES.search(text)):
        source.doubt(
            f"in spite of {word[0]!r}, the entries were read as payoffs, which the players maximize. "
            "For losses, change their signs, or write losses in the corner of a table of pairs.",
            word.start(),
        )
    if isinstance(problem, Game) and (words := _SWAPPED.search(text, 0, _LONGEST_SEARCHED)):
        source.doubt(
            f"in spite of {source.quote(*words.span())}, the first payoff was given to the row "
            "player. If it is the column player's, exchange the two in each cell.",
            words.start(),
        )
    return problem


def _problem(source: Source, text: str, bare: str) -> Problem:
    bare, convention = read_convention(source, bare)
    convention = _with_comments(source, text, convention)
    header = _blocks(source, text, bare)
    bare = rewritten(bare, _BLOCKS) if header else bare
    if not _OWN_HEADER.match(bare) and (problem := _untabled(source, bare, convention, header)):
        return problem
    called_a_game = (
        source.kind is None and _GAME.search(text[:GLANCE]) and not _LCP.search(text[:GLANCE])
    )
    if source.kind == "game" or called_a_game:
        return zero_sum(source, read_table(source, bare, 0, len(bare)))
    table = read_table(source, bare, 0, len(bare), _require_a_problem)
    if source.kind is None and _has_strategies(table):
        return zero_sum(source, table)
    return tabled_lcp(source, table._replace(header=table.header or header), convention)


def _blocks(source: Source, text: str, bare: str) -> tuple[str, ...]:
    """The order of the blocks, if [q | M] or a LaTeX rule after the first column gives it."""
    if found := _BLOCKS.search(bare[:GLANCE]):
        return tuple(re.findall(r"-? *\w", found[0]))
    if re.search(
        r"\\begin\{array\}\{\w\|\w\w+\}[^a-z(,]*(?:\\[td]?frac[^a-z(,]*)*\\end", text[:GLANCE]
    ):
        source.doubt("The first column was taken for q, as a rule cuts it off.")
        return "q", "M"
    return ()


def _with_comments(source: Source, text: str, convention: Convention) -> Convention:
    """A comment may state the convention, or be a row of numbers."""
    for comment in comments(text[:_LONGEST_SEARCHED])[:200]:
        stated = read_convention(source.about(comment[0]), comment[0])[1]
        convention = stated if stated.stated and not convention.stated else convention
        has_pairs = len(re.findall(r"\(-?[\d./]+, *-?[\d./]+\)", comment[0])) > 1
        if has_pairs or ROW_OF_NUMBERS.match(comment[0].lstrip(" \t#%/*")):
            set_aside(source, text, *comment.span(), "a comment")
    return convention


def _untabled(
    source: Source, text: str, convention: Convention, header: tuple[str, ...]
) -> Problem | None:
    names = part_names(text)
    assigns = "=" in text or "<-" in text
    if len(names) < 2 or not (assigns or re.search(r":[ \t]*\[", text)):
        game = read_pairs(source, text) or read_lrsnash(source, text)
        if game:
            return game
    if names - {"n", "m", "d"} and (len(names) > 1 or assigns):
        return read_named(source, text, convention)
    literal = _LITERAL.search(text, 0, _LONGEST_SEARCHED)
    if not literal or ROW_OF_NUMBERS.search(text, 0, literal.start()):
        return None
    set_lines_aside(source, text, 0, literal.start(), "a title")
    title = as_title(text[: literal.start()].strip().partition("\n")[0])
    A = read_block(source, text.replace("$", " "), literal.end(), len(text))
    if source.kind is None and _GAME.search(title) and not _LCP.search(title):
        return zero_sum(source, Table(A, title))
    if header:
        return tabled_lcp(source, Table(A, title, header), convention)
    return of_matrix(source, A, convention, title)


def _require_a_problem(table: Table) -> None:
    if not _has_strategies(table):
        require_shape(table)


def _has_strategies(table: Table) -> bool:
    """Whether it has no LCP's shape, and names its rows and columns as an LCP would not."""
    m, n = len(table.values), len(table.values[0])
    of_an_lcp = any(re.match(r"\W*[wzq](?![a-z])", name) for name in (*table.header, *table.labels))
    is_named = len(table.header) == n and bool(table.labels) and not names_a_constant(table.header)
    return is_named and n != m + 1 and not of_an_lcp
