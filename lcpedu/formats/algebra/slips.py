"""The tell-tales of a slip in a program that reads well enough."""

import difflib
import re
from collections import Counter

from ...core import spelling
from ...theory.polynomials import Polynomial, in_name_order
from ..source import Source
from .clauses import Clause
from .grammar import names_in
from .indices import split_index

_LOOKALIKES = str.maketrans({"l": "1", "o": "0", "_": "", "х": "x", "у": "y", "χ": "x", "а": "a"})


def in_signs(source: Source, signed: set[str], free: set[str]) -> None:
    if signed and source.assumed:
        first, *_ = source.assumed
        source.doubt(
            f"Signs are stated for some variables, but not for {spelling.series(source.assumed)}; "
            f"≥ 0 was assumed. Write {first} free if that is meant."
        )
    for name in in_name_order(signed & free):
        source.doubt(f"{name} is declared both free and ≥ 0; ≥ 0 was taken.")


def in_names(source: Source, objective: Polynomial, clauses: list[Clause]) -> None:
    wanted = names_in(objective)
    names = in_name_order(wanted | names_in(*(side for clause in clauses for side in clause.sides)))
    joint = [clause for clause in clauses if len(names_in(*clause.sides)) > 1]
    uses = Counter([*wanted, *(name for clause in joint for name in names_in(*clause.sides))])
    on_the_left = wanted.union(*(_left_names(clause) for clause in joint))
    constrained = names_in(*(side for clause in clauses for side in clause.sides))
    for name in names:
        rare = uses[name] <= 1 and not (name in wanted and name in constrained)
        if like := _likeness(name, names, rare):
            source.doubt(f"{name} was read as a variable of its own; {like}")
        elif not uses[name]:
            source.doubt(f"{name} appears only in a bound of its own; is it misspelt?")
        elif name not in on_the_left:
            source.doubt(
                f"{name} appears only on a right side, and was read as a variable; "
                "if it is a unit or a constant, delete it or give its value."
            )
        elif (
            rare
            and len(split_index(name)[0]) > 1
            and sum(len(split_index(x)[0]) > 1 for x in names) < len(names) / 2 + 0.5
        ):
            source.doubt(
                f"{name} was read as a variable; if it is a label or a unit, put it in brackets at the end."
            )


def _left_names(clause: Clause) -> set[str]:
    return next(names for side in clause.sides if (names := names_in(side)))


def _likeness(name: str, names: tuple[str, ...], rare: bool) -> str:
    stem, index = split_index(name)
    folded = name.lower().translate(_LOOKALIKES)
    for other in names:
        if other < name and other.lower().translate(_LOOKALIKES) == folded:
            return f"is it {other}?"
    if (
        len(index) > 1
        and f"{stem}{index[:-1]}" in names
        and index.isdigit()
        and f"{stem}{int(index) - 1}" not in names
    ):
        base = stem + index[:-1]
        if index == "21":
            return f"if it is a power or a product, write {stem}1^2 or {base}*{stem}1."
        return (
            f"if it is a power or a product, write {base}^{index[-1]} or {base}*{stem}{index[-1]}."
        )
    if not index and (indexed := [x for x in names if x != name and split_index(x)[0] == name]):
        return f"is it {indexed[0]}?"
    if rare and re.fullmatch(r"\w\w", stem) and (set(stem) & set(names)):
        return f"if it is a product, write {name[0]}*{name[1:]}."
    others = [x for x in names if split_index(x)[0] != stem]
    if rare and len(stem) > 3 and (close := difflib.get_close_matches(name, others, 1, 0.8)):
        return f"is it {close[0]}?"
    return ""
