"""A problem as lcpedu itself prints it, which lists its names and so can hold any."""

import re

from ..core import spelling
from ..core.exact import ZERO
from ..core.problem import LCP
from ..theory.polynomials import in_name_order
from .algebra.clauses import Objective
from .algebra.grammar import Chain, Formulas, difference, lone_variable, names_in
from .algebra.program import made, require_linear
from .algebra.tokens import NAME, Scanner, plain_name
from .complementarity import spare_artificial
from .latex import NAME_BOX, plain_latex, unescaped
from .limits import require_short, require_small
from .remarks import as_title, set_lines_aside
from .source import Problem, Source, rewritten

_PAIRS = re.compile(r"Find +\((.*)\) +≥ +0 +and +\((.*)\) +≥ +0 +with a zero in every pair\.")
_DERIVED = re.compile(
    r"^.{0,40}?(?:The program is not convex, so|Its KKT conditions|The conditions for an equilibrium)",
    re.M,
)
_OBJECTIVE = re.compile(r"^[ \t]*+(max|min)imize[ \t,]", re.M)
_SIGNS = re.compile(r"[ \t,]*(?:subject to[ \t,]*)?(.+?) +(≥ +0|free)\s*")
# Unicode's plane for private use.
_STAND_INS = 0xF0000


def derived_part(text: str) -> int | None:
    """Where the conditions start that lcpedu prints below a program or a game."""
    printed = "KKT" in text or "for an equilibrium" in text
    return found.start() if printed and (found := _DERIVED.search(text)) else None


def check_derived(source: Source, start: int, problem: Problem) -> None:
    """They are left out, so they should say no more than the problem does."""

    def figures(text: str) -> list[str]:
        return sorted(re.findall("[0-9]", text))

    whole = problem.to_latex() if "\\" in source.text else problem.to_text()
    if re.search(r"(?m)^\w+⁺?,\"?'=", source.text):
        whole = problem.to_csv()
    if figures(whole[derived_part(whole) :]) != figures(source.text[start:]):
        source.doubt(
            "the conditions from here on do not match the problem above them, and were left out.",
            start,
        )


def _plain(text: str) -> tuple[str, dict[str, str]]:
    """Without LaTeX. One letter stands in for each name that has escapes, and is listed with it."""
    letters: dict[str, str] = {}

    def stand_in(found: re.Match[str]) -> str:
        if not found[1] or not re.search(r"[\\{]", found[2]):
            return found[0]
        return letters.setdefault(unescaped(found[2]), chr(_STAND_INS + len(letters)))

    text = plain_latex(rewritten(text, NAME_BOX, stand_in))
    return text, {letter: name for name, letter in letters.items()}


def _vocabulary(meant: dict[str, str], *lists: str) -> tuple[list[list[str]], dict[str, str]]:
    """The names in each list, and the spellings that are no ordinary names."""
    spellings = [[word.strip() for word in re.split(r",\s+", each)] for each in lists]
    usual = re.compile(r"[A-Za-zα-ω](?:[₀-₉]*|_\{[0-9]+\})(?:[⁺⁻]|\^\{[+-]\})?")
    names = [
        [
            plain_name(x) if usual.fullmatch(x) and re.fullmatch(NAME, x) else meant.get(x, x)
            for x in each
        ]
        for each in spellings
    ]
    return names, {x: name for both in zip(spellings, names) for x, name in zip(*both) if x}


def _lines(text: str, start: int, end: int) -> list[re.Match[str]]:
    return list(re.compile(r"(?:[^\s{}]|\{(?=[^\s{}])).*").finditer(text, start, end))


def read_lcp(source: Source) -> LCP | None:
    if "with a zero in every pair" not in source.text:
        return None
    text, meant = _plain(source.text)
    if not (pairs := _PAIRS.search(text)):
        return None
    (z, w), vocabulary = _vocabulary(meant, *pairs.groups())
    if number := next((x for x in (*z, *w) if x.isdigit()), None):
        raise source.error(
            pairs.start(), f"the name {number} cannot be told from a number; use save or to_csv."
        )
    scanner, formulas = Scanner(source, text, vocabulary), Formulas(source, 1)
    lines = [line for line in _lines(text, 0, pairs.start()) if "=" in line[0]][-len(w) :]
    if not len(lines) == len(w) == len(z):
        raise source.error(
            pairs.start(), "expected one equation above for each pair that is listed here."
        )
    rows = []
    for name, line in zip(w, lines):
        sides, relations = formulas.chain(scanner.tokens(*line.span()))
        if relations != ["="] or lone_variable(sides[0]) != name or names_in(sides[1]) - set(z):
            raise source.error(
                line.start(),
                f"expected {spelling.name(name)} = …, in terms of {spelling.series(z[:12])}.",
            )
        rows.append(sides[1])
    for start, end in zip(
        [line.end() for line in lines], [*(x.start() for x in lines[1:]), pairs.start()]
    ):
        set_lines_aside(source, text, start, end)
    set_lines_aside(source, text, pairs.end(), len(text))
    return LCP(
        [[row.get((x,), ZERO) for x in z] for row in rows],
        [row.get((), ZERO) for row in rows],
        w_names=w,
        z_names=z,
        artificial=spare_artificial([*w, *z]),
        title=as_title(text[: lines[0].start()].strip("{} \t\n")),
    )


def read_program(source: Source, end: int) -> Problem | None:
    """The last lines give every sign, so each line above them is a constraint, even x ≥ 0."""
    require_short(source.text[:end])
    text, meant = _plain(source.text[:end])
    *_, sense = [None, *_OBJECTIVE.finditer(text)]
    if not sense:
        return None
    if sense[0].endswith(","):
        text = rewritten(text, r"(?m)^(?:subject to)?,.*|(?<=imize,).*", _last_field)
    lines = _lines(rewritten(text, r"(?m)^[ \t]*+subject to"), sense.end(), end)
    if len(lines) < 2:
        return None
    goal = lines.pop(0)
    signs = {}
    for word in "free", "≥":
        if lines and (found := _SIGNS.fullmatch(lines[-1][0])) and found[2].startswith(word):
            signs[word] = found[1]
            if word == "≥" and re.search(r" [-+] |^-", found[1]):
                del signs[word]
            else:
                lines.pop()
    listed, vocabulary = _vocabulary(meant, *signs.values())
    names = [name for each in reversed(listed) for name in each]
    if not names or len(set(names)) < len(names):
        return None
    require_small(len(names), len(lines))
    scanner, formulas = Scanner(source, text, vocabulary), Formulas(source, 2)
    chains = [formulas.chain(scanner.tokens(*line.span())) for line in (goal, *lines)]
    if [len(x.relations) for x in chains] != [0] + [1] * len(lines) or _names(chains) - set(names):
        return None
    rows = [(difference(*chain.sides), chain.relations[0]) for chain in chains[1:]]
    for (terms, relation), line in zip(rows, lines):
        require_linear(source, terms, relation, line.start())
    if all(tuple(each) == in_name_order(each) for each in listed):
        names = list(in_name_order(names))
    objective = Objective(sense[1], chains[0].sides[0], "", goal.start())
    free = set(listed[0]) if "free" in signs else set()
    return made(
        tuple(names), objective, rows, free, as_title(text[: sense.start()].strip("{} \t\n"))
    )


def _names(chains: list[Chain]) -> set[str]:
    return names_in(*(side for chain in chains for side in chain.sides))


def _last_field(found: re.Match[str]) -> str:
    """The formula in a line of CSV, without its quotes."""
    field = found[0].removeprefix("subject to").removeprefix(",")
    return field.strip('"').replace('""', '"').removeprefix("'")
