"""Reading what a user passes as a number, a vector, a matrix or an option.

Every refusal is one sentence that names the entry and what was expected.
"""

import math
import numbers
import re
import reprlib
from collections.abc import Collection, Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from .exact import Matrix, Vector

# Beyond these, merely expanding a literal such as 1e999999999 takes minutes.
MAX_DIGITS = 1000
MAX_EXPONENT = 1000

_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"([+-]?)\s*({_DECIMAL})(?:\s*/\s*([+-]?{_DECIMAL}))?")
_EXPECTED = "expected a finite number such as 2, -3/4 or 0.1"


def quoted(value: object) -> str:
    """A short rendering of `value` for an error message."""
    return reprlib.repr(value.item() if isinstance(value, np.generic) else value)


def number(value: Any, what: str) -> Fraction:
    """`value` exactly. A float means the decimal that it prints as, so 0.1 is 1/10."""
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, str | Decimal | numbers.Real):
        raise ValueError(f"{what} is {quoted(value)}; {_EXPECTED}.")
    text = str(value).strip().replace("−", "-")
    if len(text) > MAX_DIGITS:
        raise ValueError(f"{what} has {len(text)} characters; expected at most {MAX_DIGITS}.")
    if text.isascii() and text.isdigit():
        return Fraction(int(text))
    match = _NUMBER.fullmatch(text)
    if not match:
        raise ValueError(f"{what} is {quoted(value) if text else 'empty'}; {_EXPECTED}.")
    if any(abs(int(power)) > MAX_EXPONENT for power in re.findall(r"[eE]([+-]?[0-9]+)", text)):
        raise ValueError(
            f"{what} is {quoted(value)}; expected an exponent of at most {MAX_EXPONENT} in size."
        )
    sign, top, bottom = match.groups()
    denominator = Fraction(bottom or 1)
    if denominator == 0:
        raise ValueError(f"{what} is {quoted(value)}, which divides by zero; {_EXPECTED}.")
    return Fraction(sign + top) / denominator


def vector_entry(name: str, i: int) -> str:
    return f"Entry {i + 1} of {name}"


def matrix_entry(name: str, i: int, j: int) -> str:
    return f"The entry of {name} in row {i + 1}, column {j + 1}"


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Set)


def listed(values: Any, what: str, expected: str) -> list[Any]:
    """The items of a list, an array or a sympy matrix; for a matrix, its rows."""
    if hasattr(values, "toarray"):
        values = values.toarray()
    if isinstance(values, np.ndarray):
        # Not tolist(), which would turn the float32 0.1 into 0.10000000149.
        short = values.ndim and values.dtype.kind == "f" and values.dtype != np.float64
        values = list(np.asarray(values)) if short else values.tolist()
    elif hasattr(values, "tolist"):
        values = values.tolist()
    if not _is_list(values):
        raise ValueError(f"{what} is {quoted(values)}; expected {expected}.")
    return list(values)


def vector(values: Any, name: str, length: int | None = None) -> Vector:
    """A list of numbers, or a matrix with one row or one column, exactly."""
    items = listed(values, name, "a list of numbers")
    if items and all(map(_is_list, items)):
        rows = [listed(item, name, "a list of numbers") for item in items]
        if len(rows) == 1 or all(len(row) == 1 for row in rows):
            items = [entry for row in rows for entry in row]
    if length is not None:
        require_length(name, len(items), length)
    return tuple(number(item, vector_entry(name, i)) for i, item in enumerate(items))


def as_list(values: Any) -> Any:
    """A list as it is, and a single number as its one entry."""
    return [values] if isinstance(values, numbers.Number) else values


def as_rows(values: Any, name: str) -> Any:
    """A matrix as it is, and a flat list of numbers as its one row."""
    items = listed(values, name, "a list of rows")
    return [items] if items and not any(map(_is_list, items)) else items


def require_length(name: str, found: int, length: int) -> None:
    if found != length:
        raise ValueError(f"{name} has {_entries(found)}; expected {length}.")


def matrix(values: Any, name: str) -> Matrix:
    """A list of rows of equal length, exactly."""
    rows = [
        listed(row, f"Row {i + 1} of {name}", "a list of numbers")
        for i, row in enumerate(listed(values, name, "a list of rows"))
    ]
    if not rows or not rows[0]:
        raise ValueError(f"{name} is empty; expected at least one row of numbers.")
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise ValueError(
                f"Row {i + 1} of {name} has {_entries(len(row))}; "
                f"expected {len(rows[0])}, as in row 1."
            )
    return tuple(
        tuple(
            x
            if type(x) is Fraction
            else _whole(x)
            if type(x) is int
            else number(x, matrix_entry(name, i, j))
            for j, x in enumerate(row)
        )
        for i, row in enumerate(rows)
    )


# Most entries are small whole numbers, and the same few again and again.
_whole = lru_cache(maxsize=4096)(Fraction)


def _entries(count: int) -> str:
    return "1 entry" if count == 1 else f"{count} entries"


def to_float(value: Fraction, what: str) -> float:
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{what} is too large for floats; expected less than 1e308.") from None


def positive(value: Any, name: str, *, below: float = math.inf, at_most: float = math.inf) -> float:
    """A parameter of a float method, such as ω or a tolerance."""
    x = to_float(number(value, name), name)
    if not (0 < x < below and x <= at_most):
        upper = f" and below {below:g}" if below < math.inf else ""
        upper += f" and at most {at_most:g}" if at_most < math.inf else ""
        raise ValueError(f"{name} is {x:g}; expected a number above 0{upper}.")
    return x


def whole(value: Any, name: str, *, least: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < least:
        raise ValueError(f"{name} is {quoted(value)}; expected a whole number, {least} or more.")
    return int(value)


def choice(value: Any, name: str, options: Collection[str]) -> str:
    if not isinstance(value, str) or value not in options:
        raise ValueError(
            f"{name} is {quoted(value)}; expected one of {', '.join(map(repr, options))}."
        )
    return value


def title(value: Any) -> str:
    if not isinstance(value, str | None):
        raise ValueError(f"title is {quoted(value)}; expected text.")
    return value or ""


def shaped(values: Any, name: str, rows: int | None, columns: int | None) -> Matrix:
    """A matrix of a given shape; None allows any number of rows or columns."""
    A = matrix(values, name)
    expected = (rows or len(A), columns or len(A[0]))
    if (len(A), len(A[0])) != expected:
        raise ValueError(f"{name} is {len(A)}×{len(A[0])}; expected {expected[0]}×{expected[1]}.")
    return A


def instance(value: Any, what: str, kind: type) -> Any:
    if not isinstance(value, kind):
        raise ValueError(f"{what} is {quoted(value)}; expected a {kind.__name__}.")
    return value


def typed_list(text: str) -> list[str]:
    """The entries of a vector that was typed in a field."""
    return re.findall(r"[^\s,;()\[\]]+", text)
