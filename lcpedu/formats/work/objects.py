"""Work that is handed over as Python objects: pairs, mappings, vectors and texts."""

from collections.abc import Iterator, Mapping
from typing import Any

from ...core import entries
from ...theory import polynomials
from ..errors import ReadError
from .figures import figure, of_python
from .items import CONSTANT, Equation, Item, Pivot, Rows, Terms, Value
from .lines import lines_of
from .reader import read_lines
from .rows import keyed, solved_for, terms_of
from .vocabulary import Vocabulary


def read_objects(work: Any, vocabulary: Vocabulary, rows: bool = True) -> Iterator[Item]:
    """There are no lines, so every item's is 0."""
    steps: list[Any] = (
        [work]
        if isinstance(work, Mapping)
        else entries.listed(work, "The work", "text, or a list of pivots or of dictionaries")
    )
    for step in [steps] if steps and all(map(_is_number, steps)) else steps:
        step = step.to_text() if hasattr(step, "to_text") else step
        if isinstance(step, str):
            yield from read_lines(lines_of(step, vocabulary), vocabulary, rows)
        elif isinstance(step, Mapping):
            yield from _mapping(step, vocabulary)
        else:
            pair = entries.listed(step, "A pivot", "a pair (entering, leaving)")
            if pair and all(map(_is_number, pair)):
                yield _value("", pair)
                continue
            entries.require_length("A pivot", len(pair), 2)
            leaving = None if pair[1] is None else vocabulary.require(pair[1])
            yield Pivot(0, vocabulary.require(pair[0]), leaving)


def _is_number(x: Any) -> bool:
    return (
        not hasattr(x, "keys")
        and getattr(x, "ndim", 0) == 0
        and not isinstance(x, list | tuple)
        and figure(str(x).replace("−", "-")) is not None
    )


def _value(label: str, given: Any) -> Value:
    numbers = [given] if _is_number(given) else entries.listed(given, label, "numbers")
    return Value(0, label, tuple(of_python(x, label or "A number") for x in numbers))


def _mapping(step: Mapping[Any, Any], vocabulary: Vocabulary) -> Iterator[Item]:
    found = {name: vocabulary.find(name) for name in step}
    if all(
        _is_number(x) or isinstance(x, list | tuple) or getattr(x, "shape", ())
        for x in step.values()
    ):
        for name, variable in found.items():
            yield _value(str(name) if variable is None else vocabulary.names[variable], step[name])
        return
    equations: list[Equation] = []
    for name, side in step.items():
        basic = vocabulary.require(name)
        if any(row.basic == basic for row in equations):
            yield Rows(0, equations)
            equations = []
        equations.append(solved_for(0, basic, right_side(side, vocabulary)[1]))
    yield Rows(0, equations)


def right_side(row: Any, vocabulary: Vocabulary) -> tuple[str, Terms]:
    """What stands left of the equals sign, if there is one, and the terms on its right."""
    if _is_number(row):
        return "", {CONSTANT: of_python(row, "The row")}
    if not isinstance(row, str):
        terms = polynomials.polynomial(
            polynomials.expression(row, "The row"), max(vocabulary.n, 2), "The row"
        )
        return "", keyed(terms, vocabulary, {})
    left, _, right = " ".join(line.text for line in lines_of(row, vocabulary)).rpartition("=")
    try:
        return vocabulary.restored(left.strip()), terms_of(right.strip(",; \t"), vocabulary)
    except ReadError as error:
        cause = vocabulary.restored(str(error).partition(": ")[2])
        raise ValueError(f"In {entries.quoted(row)}, {cause}") from None
