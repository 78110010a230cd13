"""The statements of a text as formulas, each about variables that are written out."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...theory.polynomials import Polynomial
from ..remarks import holds_mathematics, set_aside
from ..source import Source
from . import indices, words
from .grammar import Formulas, require_short
from .labels import Span
from .layout import laid_out, require_continuous
from .tokens import Scanner, Token, plain_name

_UNFINISHED = {"PLUS", "MINUS", "TIMES", "OVER", "OPEN", "RELATION"}
_OPERANDS = {"NUMBER", "NAME", "OPEN"}
_MOST_TOKENS = 200_000
_INTERVAL = re.compile(r"(?:∈|\bin) *([\[(])([^\[\](),]+),([^\[\](),]+)([\])])\s*$")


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


@dataclass
class _Statement:
    span: Span
    tokens: list[Token]
    sign: str = ""
    # "all" for "all variables ≥ 0", and "other" for "the other variables".
    about: str = ""

    @property
    def is_complete(self) -> bool:
        return bool(self.sign) or any(token.type == "RELATION" for token in self.tokens)

    @property
    def names(self) -> list[str]:
        return [token.value for token in self.tokens if token.type == "NAME"]


def read_sheet(source: Source, text: str, vocabulary: Mapping[str, str] | None = None) -> Sheet:
    """`text` is `prepared`. A `vocabulary` lists names that no rule would recognise."""
    require_short(text)
    text, quantifiers = indices.without_quantifiers(text)
    title, spans = laid_out(source, text)
    scanner, formulas = Scanner(source, text, vocabulary), Formulas(source, 2)
    statements = _joined([_statement(source, text, scanner, span) for span in spans])
    for statement in statements:
        _refuse_functions(source, statement.tokens)
    if vocabulary is None:
        _strip_words(source, text, statements)
        _split_products(statements)
    for statement in statements:
        statement.tokens = _summed(source, statement.tokens, statements)
    variables = _variables(statements)
    objective, clauses, count = None, [], 0
    for statement in _unlisted(source, statements, variables):
        tokens, span = statement.tokens, statement.span
        if span.sense:
            objective = _objective(source, formulas, span, tokens)
            continue
        for instance in indices.instances(source, tokens, variables, quantifiers):
            if (count := count + len(instance)) > _MOST_TOKENS:
                raise source.error(span.start, "there is too much to write out; simplify the text.")
            chain = formulas.chain(instance)
            if bool(statement.sign) == bool(chain.relations) or (
                statement.sign and len(instance) > 1
            ):
                raise _incomplete(source, statement)
            _run_together(source, instance)
            clauses.append(Clause(*chain, tokens[0].start, statement.sign))
    return Sheet(title, objective, clauses)


def _statement(source: Source, text: str, scanner: Scanner, span: Span) -> _Statement:
    require_continuous(source, text, span.start, span.end)
    start, end, sign, about = span.start, span.end, "", ""
    if span.sense:
        return _Statement(span, scanner.tokens(start, end))
    if found := words.SIGN_AFTER.search(text, max(start, end - 200), end):
        if not re.search(r"[-+*/=<>≤≥]\s*$", text[start : found.start()]):
            end, sign = found.start(), words.sign_of(found)
    elif found := words.SIGN_BEFORE.match(text, start, end):
        start, sign = found.end(), words.sign_of(found)
    if found := words.EVERY_VARIABLE.match(text, start, end):
        start, about = found.end(), "other" if found[1] or found[2] else "all"
    if found := _INTERVAL.search(text, start, end):
        low, high = (
            Token("RELATION", "≤" if found[k] in "[]" else "<", *found.span(k)) for k in (1, 4)
        )
        subject = scanner.tokens(start, found.start())
        tokens = [
            *scanner.tokens(*found.span(2)),
            low,
            *subject,
            high,
            *scanner.tokens(*found.span(3)),
        ]
        return _Statement(span, tokens, "interval")
    return _Statement(span, scanner.tokens(start, end), sign, about)


def _joined(statements: list[_Statement]) -> list[_Statement]:
    """A formula goes on over a line's end if an operator shows that it is unfinished."""
    joined: list[_Statement] = []
    for statement in statements:
        last = joined[-1] if joined else None
        if (
            last
            and statement.span.opens_line
            and not statement.span.sense
            and _goes_on(last, statement)
        ):
            last.tokens += statement.tokens
            last.sign, last.span = statement.sign, replace(last.span, end=statement.span.end)
        else:
            joined.append(statement)
    return joined


def _goes_on(last: _Statement, statement: _Statement) -> bool:
    if last.sign or statement.about or not statement.tokens:
        return False
    if not last.tokens or last.tokens[-1].type in _UNFINISHED:
        return True
    if statement.tokens[0].type not in _UNFINISHED - {"OPEN"}:
        return False
    if last.span.sense or last.is_complete:
        return not statement.is_complete
    return True


def _refuse_functions(source: Source, tokens: list[Token]) -> None:
    for token, after in zip(tokens, [*tokens[1:], None]):
        name = str(token.value).lstrip("\\") if token.type in ("NAME", "OTHER") else ""
        applied = after is not None and after.type in _OPERANDS
        if name in ("√", "∑", "Σ", "|") or (
            re.sub(r"_?[0-9]*$|_\w$", "", name.lower()) in words.FUNCTIONS
            and (applied or token.type == "OTHER" or "(" in source.text[token.start : token.end])
        ):
            name = {"√": "sqrt", "∑": "sum", "Σ": "sum", "|": "abs"}.get(
                name, name.rstrip("0123456789")
            )
            raise source.error(
                token.start,
                f"the function {name} has no place in a linear or quadratic program; "
                "expected sums and products, written out.",
            )
        if token.type == "NAME" and name.lower() == "or" and applied:
            raise source.error(
                token.start, "a choice with 'or' is no constraint; expected all to hold."
            )


def _strip_words(source: Source, text: str, statements: list[_Statement]) -> None:
    """Words before a formula, and units after it, unless they are variables elsewhere."""
    edges = [(_leading_words(x), _trailing_words(x)) for x in statements]
    used = {
        token.value
        for x, (first, last) in zip(statements, edges)
        for token in x.tokens[first:last]
        if token.type == "NAME" and (x.span.sense or x.is_complete)
    }
    for statement, (first, last) in zip(statements, edges):
        tokens = statement.tokens
        lead, tail = tokens[:first], tokens[last:]
        if tail and not any(x.value in used for x in tail if x.type == "NAME"):
            quoted = source.quote(tail[0].start, tail[-1].end)
            if holds_mathematics(" ".join(x.value for x in tail if x.type == "NAME")):
                raise source.error(
                    tail[0].start, f"{quoted} is no formula; write the number out in full."
                )
            source.doubt(
                f"{quoted} was taken for a unit or a remark; if it is a variable, put a * before it.",
                tail[0].start,
            )
            tokens = tokens[:last]
        if (
            lead
            and len(tokens) > first
            and not any(x.value in used and x.value.lower() not in words.FILLERS for x in lead)
        ):
            plain = all(x.value.lower() in words.FILLERS for x in lead)
            if plain or tokens[first].type == "NUMBER":
                set_aside(source, text, lead[0].start, lead[-1].end, "a label")
            elif holds_mathematics(text[lead[0].start : tokens[first].end]):
                raise source.error(lead[0].start, "expected a formula here, and not words.")
            else:
                source.doubt(
                    f"{source.quote(lead[0].start, lead[-1].end)} was taken for a label; "
                    "if it is a variable, put a * after it.",
                    lead[0].start,
                )
            tokens = tokens[first:]
        statement.tokens = tokens


def _is_word(token: Token) -> bool:
    return token.type == "NAME" and len(token.value) > 1 and token.value.isalpha()


def _leading_words(statement: _Statement) -> int:
    tokens, count = statement.tokens, 0
    while count + 1 < len(tokens) and _is_word(tokens[count]):
        after = tokens[count + 1]
        filler = tokens[count].value.lower() in words.FILLERS and after.type == "MINUS"
        if after.start == tokens[count].end or not (after.type in _OPERANDS or filler):
            break
        count += 1
    return count


def _trailing_words(statement: _Statement) -> int:
    """Where the unit starts in "x ≤ 40 hours a week", or in "max 3x + 2y dollars"."""
    tokens, start = statement.tokens, len(statement.tokens)
    ends = ("NAME", "CLOSE", "POWER") if statement.span.sense else ("NAME", "CLOSE", "NUMBER")
    for k in range(len(tokens) - 1, 0, -1):
        if tokens[k].type not in ("NAME", "OVER", "POWER"):
            break
        earlier = tokens[:k]
        if (
            _is_word(tokens[k])
            and tokens[k - 1].type in ends
            and any(x.type == "NAME" for x in earlier)
        ):
            related = any(x.type == "RELATION" for x in earlier)
            spaced = tokens[k - 1].end < tokens[k].start or tokens[k - 1].type == "NUMBER"
            start = k if spaced and (statement.span.sense or related) else start
    return start


def _split_products(statements: list[_Statement]) -> None:
    """2xy is a product if x and y are variables."""
    names = {name for statement in statements for name in statement.names}
    products = {
        name: (name[0], name[1:])
        for name in names
        if len(indices.split_index(name)[0]) == 2 and {name[0], name[1:]} <= names
    }
    for statement in statements:
        statement.tokens = [
            token._replace(value=factor)
            for token in statement.tokens
            for factor in (
                products.get(token.value, [token.value]) if token.type == "NAME" else [token.value]
            )
        ]


def _variables(statements: list[_Statement]) -> set[str]:
    """The names in the objective and in statements that are about more than one."""
    names = {name for x in statements for name in x.names}
    sure = {name for x in statements if x.span.sense or len(set(x.names)) > 1 for name in x.names}
    vectors = {name for name in names - sure if indices.generic(name, names - {name}, alone=True)}
    ends = {
        name
        for name in names
        if re.fullmatch(r".+?_?[nm]", name) and indices.family(name.rstrip("nm_"), names)
    }
    return {x for x in names - vectors - ends if not indices.generic(x, names, alone=False)}


def _unlisted(
    source: Source, statements: list[_Statement], variables: set[str]
) -> Iterator[_Statement]:
    """One statement for each variable of "x1, x2 ≥ 0" and of "all variables ≥ 0"."""
    stated = {x.names[0] for x in statements if len(x.names) == 1 and not x.span.sense}
    for group in _groups(statements):
        main = [x for x in group if x.is_complete or x.span.sense]
        if not main:
            # As in "maximize x + y over x, y".
            if (
                statements[0].span.sense
                and group[0] is statements[1]
                and len(group) == len(variables) > 1
            ):
                continue
            raise _incomplete(source, group[0])
        if len(main) == 2:
            opening, closing = main
            source.doubt(
                "both bounds were taken to hold for each variable of the list; "
                "if they do not, put the variables on separate lines.",
                opening.span.start,
            )
            main = [replace(closing, tokens=opening.tokens[:-1] + closing.tokens)]
        (statement,) = main
        listed = [x for each in group for x in each.tokens if x.type in ("NAME", "DOTS")]
        if statement.about or (statement.sign and not statement.tokens):
            chosen = variables - stated if statement.about == "other" else variables
            subject = Token("NAME", "", statement.span.start, statement.span.start)
            statement = replace(statement, tokens=[subject, *statement.tokens])
            subjects = [subject._replace(value=name) for name in sorted(chosen)]
        elif len(group) > 1 or _is_range(statement.tokens):
            subjects = _ranged(source, listed, variables)
        else:
            yield replace(statement, sign=statement.sign.replace("interval", ""))
            continue
        places = [k for k, x in enumerate(statement.tokens) if x.type in ("NAME", "DOTS")]
        for subject in subjects:
            tokens = [*statement.tokens[: places[0]], subject, *statement.tokens[places[-1] + 1 :]]
            yield _Statement(statement.span, tokens, statement.sign.replace("interval", ""))


def _is_range(tokens: list[Token]) -> bool:
    kinds = [token.type for token in tokens if token.type != "RELATION"]
    return "DOTS" in kinds and "PLUS" not in kinds and kinds.count("NAME") == 2


def _is_listed(statement: _Statement) -> bool:
    kinds = [token.type for token in statement.tokens]
    bare = set(kinds) <= {"NAME", "DOTS"} and (len(kinds) == 1 or "DOTS" in kinds)
    return bare and not statement.is_complete and not statement.span.sense


def _has_subject(statement: _Statement, place: int) -> bool:
    """Whether its one variable stands bare at that end, where a list can join it."""
    kinds = [token.type for token in statement.tokens if token.type != "DOTS"][
        :: 1 if place == 0 else -1
    ]
    if statement.span.sense or len(statement.names) != 1:
        return False
    return statement.sign == "interval" or kinds[:2] in (["NAME"], ["NAME", "RELATION"])


def _groups(statements: list[_Statement]) -> list[list[_Statement]]:
    """Each statement with the bare names that share it: "x, y ≥ 0", "free x, y", "0 ≤ x, y ≤ 1"."""
    groups: list[list[_Statement]] = []
    for k, statement in enumerate(statements):
        last = groups[-1] if groups and statement.span.after_comma else []
        waiting = bool(last) and all(map(_is_listed, last))
        opened = bool(last) and last[0].is_complete and _has_subject(last[0], -1)
        opened = opened and all(map(_is_listed, last[1:]))
        if (
            statement.sign
            and not statement.tokens
            and not statement.about
            and groups
            and (last or not statement.span.opens_line)
        ):
            # As in "x, y real and nonnegative".
            names = [x for each in groups[-1] for x in each.tokens if x.type == "NAME"]
            if not groups[-1][-1].span.sense and all(len(each.names) == 1 for each in groups[-1]):
                groups += [[replace(statement, tokens=[name])] for name in names]
                continue
        if _is_listed(statement):
            ahead = next((x for x in statements[k + 1 : k + 400] if not _is_listed(x)), None)
            has_its_own = ahead is not None and ahead.span.after_comma and _has_subject(ahead, 0)
            joins = waiting or (
                opened and not (has_its_own and (last[0].sign or not _closes(last[0], ahead)))
            )
        else:
            joins = _has_subject(statement, 0) and (
                waiting or (opened and _closes(last[0], statement))
            )
        if joins:
            last.append(statement)
        else:
            groups.append([statement])
    return groups


def _closes(opening: _Statement, closing: _Statement | None) -> bool:
    """Whether they are the halves of "0 ≤ x, y ≤ 1"."""
    relations = [
        [x.value for x in each.tokens if x.type == "RELATION"]
        for each in (opening, closing)
        if each
    ]
    return relations in ([["≤"], ["≤"]], [["≥"], ["≥"]])


def _ranged(source: Source, listed: list[Token], variables: set[str]) -> list[Token]:
    names: list[Token] = []
    for before, token in zip([None, *listed], listed):
        if token.type == "NAME":
            dotted = before is not None and before.type == "DOTS" and names
            names += indices.between(source, names[-1], token, variables) if dotted else [token]
    for token in listed[0], listed[-1]:
        if token.type == "DOTS":
            raise source.error(
                token.start, "the dots are unclear; expected a range such as x1, ..., x4."
            )
    return names


def _summed(source: Source, tokens: list[Token], statements: list[_Statement]) -> list[Token]:
    """x1 + … + x4, written out."""
    kinds = ["PLUS", *(token.type for token in tokens), "PLUS"]
    summed, skipped = [], 0
    for k, token in enumerate(tokens):
        around = kinds[max(k - 2, 0) : k + 5]
        if (
            around[1:6] == ["NAME", "PLUS", "DOTS", "PLUS", "NAME"]
            and len(around) == 7
            and (around[0] in ("PLUS", "RELATION") and around[6] in ("PLUS", "MINUS", "RELATION"))
        ):
            names = indices.between(source, tokens[k - 2], tokens[k + 2], _variables(statements))
            summed += [x for name in names for x in (tokens[k + 1], name)][1:]
            skipped = k + 3
        elif k >= skipped:
            summed.append(token)
    return summed


def _objective(source: Source, formulas: Formulas, span: Span, tokens: list[Token]) -> Objective:
    if not tokens:
        raise source.error(span.start, "the objective is missing; expected one such as 2x1 + x2.")
    name = plain_name(span.name.rstrip("'"))
    if [token.type for token in tokens[-2:]] == ["RELATION", "NAME"] and tokens[-2].value == "=":
        tokens, name = tokens[:-2], tokens[-1].value
    chain = formulas.chain(tokens)
    if chain.relations or ("∞",) in chain.sides[0]:
        raise source.error(
            tokens[0].start, "expected the objective, with no relation, apart from the constraints."
        )
    return Objective(span.sense, chain.sides[0], name, tokens[0].start)


def _incomplete(source: Source, statement: _Statement) -> ValueError:
    return source.error(
        statement.tokens[0].start if statement.tokens else statement.span.start,
        "expected a constraint with <=, >= or =, or a variable declared free.",
    )


def _run_together(source: Source, tokens: list[Token]) -> None:
    """ "x + y ≤ 4 x − y ≤ 2" is a valid chain, and probably two constraints."""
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
