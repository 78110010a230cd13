"""The statements of a text as formulas, each about variables that are written out."""

from typing import NamedTuple

from ...theory.polynomials import Polynomial
from ..limits import require_few_statements
from ..source import Source
from . import indices
from .grammar import INFINITY, Formulas
from .layout import laid_out
from .lists import unlisted, with_dots_filled
from .names import settle_names, variables_of
from .spans import Span
from .statements import incomplete, read_statements
from .tokens import Scanner, Token, plain_name

_MOST_TOKENS = 200_000


class Clause(NamedTuple):
    """Sides with relations between them; or one variable, and a `sign` that was said in words."""

    sides: list[Polynomial]
    relations: list[str]
    offset: int
    sign: str = ""


class Objective(NamedTuple):
    sense: str
    terms: Polynomial
    name: str
    offset: int


class Sheet(NamedTuple):
    title: str
    objective: Objective | None
    clauses: list[Clause]


def read_sheet(source: Source, text: str) -> Sheet:
    """`text` is `prepared`."""
    require_few_statements(text)
    text, quantifiers = indices.without_quantifiers(text)
    title, spans = laid_out(source, text)
    scanner, formulas = Scanner(source, text), Formulas(source, 2)
    statements = read_statements(source, text, scanner, spans)
    settle_names(source, text, statements)
    for statement in statements:
        statement.tokens = with_dots_filled(source, statement.tokens, statements)
    variables = variables_of(statements)
    objective, clauses, count = None, [], 0
    for statement in unlisted(source, statements, variables):
        tokens, span = statement.tokens, statement.span
        if span.sense:
            objective = _objective(source, formulas, span, tokens)
            continue
        for instance in indices.instances(source, tokens, variables, quantifiers):
            if (count := count + len(instance)) > _MOST_TOKENS:
                raise source.error(span.start, "there is too much to write out; simplify the text.")
            chain = formulas.chain(instance)
            is_one_sign = statement.sign and [token.type for token in instance] == ["NAME"]
            if not (is_one_sign or (chain.relations and not statement.sign)):
                raise incomplete(source, statement)
            _run_together(source, instance)
            clauses.append(Clause(*chain, tokens[0].start, statement.sign))
    return Sheet(title, objective, clauses)


def _objective(source: Source, formulas: Formulas, span: Span, tokens: list[Token]) -> Objective:
    if not tokens:
        raise source.error(span.start, "the objective is missing; expected one such as 2x1 + x2.")
    name = plain_name(span.name.rstrip("'"))
    if [token.type for token in tokens[-2:]] == ["RELATION", "NAME"] and tokens[-2].value == "=":
        tokens, name = tokens[:-2], tokens[-1].value
    chain = formulas.chain(tokens)
    if chain.relations or INFINITY in chain.sides[0]:
        raise source.error(
            tokens[0].start, "expected the objective, with no relation, apart from the constraints."
        )
    return Objective(span.sense, chain.sides[0], name, tokens[0].start)


def _run_together(source: Source, tokens: list[Token]) -> None:
    """A chain such as x + y ≤ 4 x − y ≤ 2 is valid, and probably two constraints."""
    cuts = [k for k, token in enumerate(tokens) if token.type == "RELATION"]
    if len(cuts) < 2 or any(token.value == "⊥" for token in tokens):
        return
    first, middle = (
        {x.type for x in part} for part in (tokens[: cuts[0]], tokens[cuts[0] : cuts[1]])
    )
    defines = cuts[0] == 1 and tokens[1].value == "=" and tokens[-1].value == 0
    if "NAME" in first and {"NAME", "NUMBER"} <= middle and not defines:
        source.doubt(
            f"{source.quote(tokens[0].start, tokens[-1].end)} was read as one chain of relations; "
            "if it is two constraints, put a semicolon between them.",
            tokens[0].start,
        )
