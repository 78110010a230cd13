"""Lists that share a statement, as in "x, y ≥ 0", and the dots that shorten them."""

from collections.abc import Iterator
from dataclasses import replace

from ..source import Source
from . import indices
from .names import variables_of
from .statements import Statement, incomplete
from .tokens import Token

_LONGEST_LIST = 200


def unlisted(
    source: Source, statements: list[Statement], variables: set[str]
) -> Iterator[Statement]:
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
            raise incomplete(source, group[0])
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
        if statement.sign not in ("", "≥") and not (statement.tokens or statement.about):
            raise source.error(statement.span.start, "expected the variable that this is about.")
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
            yield Statement(statement.span, tokens, statement.sign.replace("interval", ""))


def _is_range(tokens: list[Token]) -> bool:
    kinds = [token.type for token in tokens if token.type != "RELATION"]
    return "DOTS" in kinds and "PLUS" not in kinds and kinds.count("NAME") == 2


def _is_listed(statement: Statement) -> bool:
    kinds = [token.type for token in statement.tokens]
    bare = set(kinds) <= {"NAME", "DOTS"} and (len(kinds) == 1 or "DOTS" in kinds)
    return bare and not statement.is_complete and not statement.span.sense


def _has_subject(statement: Statement, place: int) -> bool:
    """Whether its one variable stands bare at that end, where a list can join it."""
    kinds = [token.type for token in statement.tokens if token.type != "DOTS"][
        :: 1 if place == 0 else -1
    ]
    if statement.span.sense or len(statement.names) != 1:
        return False
    return statement.sign == "interval" or kinds[:2] in (["NAME"], ["NAME", "RELATION"])


def _groups(statements: list[Statement]) -> list[list[Statement]]:
    """Each statement with the bare names that share it: "x, y ≥ 0", "free x, y", "0 ≤ x, y ≤ 1"."""
    groups: list[list[Statement]] = []
    for k, statement in enumerate(statements):
        last = groups[-1] if groups and statement.span.after_comma else []
        if _adds_a_sign(statement, last):
            names = [x for each in last for x in each.tokens if x.type == "NAME"]
            groups += [[replace(statement, tokens=[name])] for name in names]
        elif last and _joins(statement, last, statements[k + 1 : k + _LONGEST_LIST]):
            last.append(statement)
        else:
            groups.append([statement])
    return groups


def _adds_a_sign(statement: Statement, group: list[Statement]) -> bool:
    """As the last word of "x, y real and nonnegative" does."""
    bare = statement.sign and not statement.tokens and not statement.about
    return bool(bare and group and all(x.sign or _is_listed(x) for x in group))


def _joins(statement: Statement, group: list[Statement], later: list[Statement]) -> bool:
    first = group[0]
    if len(group) > _LONGEST_LIST or not all(map(_is_listed, group[1:])):
        return False
    if _is_listed(first):
        return _is_listed(statement) or _has_subject(statement, 0)
    if not (first.is_complete and _has_subject(first, -1)):
        return False
    if not _is_listed(statement):
        return _has_subject(statement, 0) and _closes(first, statement)
    # In "x free, y, z ≥ 0" the y belongs to what follows.
    ahead = next((x for x in later if not _is_listed(x)), None)
    claimed = ahead and ahead.span.after_comma and _has_subject(ahead, 0)
    return not claimed or _closes(first, ahead)


def _closes(opening: Statement, closing: Statement | None) -> bool:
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


def with_dots_filled(
    source: Source, tokens: list[Token], statements: list[Statement]
) -> list[Token]:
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
            names = indices.between(source, tokens[k - 2], tokens[k + 2], variables_of(statements))
            summed += [x for name in names for x in (tokens[k + 1], name)][1:]
            skipped = k + 3
        elif k >= skipped:
            summed.append(token)
    return summed
