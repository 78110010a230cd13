"""The problem that some named matrices make, whether they come from a text or from a file."""

from collections.abc import Mapping
from typing import Any

from ... import entries, exact, spelling
from ...exact import ZERO, Matrix
from ...models.game import Game
from ...models.program import LinearProgram, Program, QuadraticProgram
from ...models.solver_form import Bound, between, with_bounds
from ...models.standard_form import Constraint
from ...problem import LCP, numbered
from ..complementarity import covering_doubt
from ..errors import ReadError
from ..limits import require_small
from ..source import Problem, Source, asking_for
from .conventions import Convention
from .lcp import signed_lcp, tabled_lcp
from .literals import NO_BOUND
from .tables import Table

BOUNDS = ("lb", "ub", "l", "u", "bounds", "Aeq", "beq", "A_eq", "b_eq")
NAMES = (
    "M",
    "m",
    "q",
    "Q",
    "d",
    "n",
    "A",
    "B",
    "R",
    "C",
    "b",
    "c",
    "f",
    "H",
    "P",
    "G",
    "h",
    "r",
    "A_ub",
    "b_ub",
    *BOUNDS,
)
_ROWS = {"A_ub": "b_ub", "G": "h", "A": "b", "A_eq": "b_eq", "Aeq": "beq"}


def from_parts(
    source: Source, given: Mapping[str, Any], convention: Convention | None = None, title: str = ""
) -> Problem:
    """The values are rows of fractions, or arrays."""
    parts, convention = dict(given), convention or Convention()
    if "M" not in parts and "m" in parts and "q" in parts and "P" not in parts:
        parts["M"] = parts.pop("m")
    if "M" in parts and "q" not in parts and "Q" in parts:
        parts["q"] = parts.pop("Q")
    problem = _problem(source, parts, convention, title)
    # Sizes say nothing that the matrices do not.
    unused = [name for name in parts if name not in ("n", "m")]
    if unused:
        source.doubt(f"{spelling.series(unused[:8])} played no part in the problem.")
    return problem


def _problem(source: Source, parts: dict[str, Any], convention: Convention, title: str) -> Problem:
    def has(*names: str) -> bool:
        return all(name in parts for name in names)

    if has("M", "q") and source.kind in (None, "lcp"):
        M, q = parts.pop("M"), parts.pop("q")
        if has("d"):
            covering_doubt(source, entries.vector(parts.pop("d"), "d"))
        return signed_lcp(source, M, as_vector(q), convention, title)
    if has("A", "B") and source.kind in (None, "game") and not has("c"):
        return Game(parts.pop("A"), parts.pop("B"), title=title)
    if has("R", "C") and source.kind in (None, "game"):
        return Game(parts.pop("R"), parts.pop("C"), title=title)
    if has("c") or has("f") or (has("q") and any(map(has, "PHQ"))):
        return _program(source, parts, convention, title)
    for matrix, vector in ("A", "b"), ("A", "q"), ("M", "b"), ("arr_0", "arr_1"):
        if has(matrix, vector) and source.kind in (None, "lcp"):
            if not convention.stated:
                source.doubt(
                    f"{matrix} and {vector} were read as the LCP w = {vector} + {matrix}z. "
                    "For the other sign, add the line w = Az - b; for a program, add its costs c."
                )
            return signed_lcp(
                source, parts.pop(matrix), as_vector(parts.pop(vector)), convention, title
            )
    matrices = [name for name in parts if name not in ("n", "m")]
    if len(matrices) == 1 and source.kind != "program":
        (name,) = matrices
        if source.kind == "game" or (name == "A" and source.kind is None):
            return zero_sum(source, Table(entries.matrix(parts.pop(name), name), title))
        if name not in ("M", "q") or source.kind == "lcp":
            return of_matrix(source, parts.pop(name), convention, title)
    if has("M") or has("q"):
        raise ReadError(f"{'q' if has('M') else 'M'} is missing; expected both M = … and q = ….")
    expected = {"lcp": "M and q", "game": "A and B", "program": "c, A and b"}
    raise ReadError(
        f"The matrices are named {spelling.series(list(parts)[:8] or ['nothing'])}; expected "
        f"{expected.get(source.kind or '', 'M and q, a game in A and B, or a program in c, A and b')}."
    )


def as_vector(vector: Any) -> Any:
    shape = getattr(vector, "shape", ())
    return (
        (vector.toarray() if hasattr(vector, "toarray") else vector).ravel()
        if 1 in shape
        else vector
    )


def of_matrix(
    source: Source, A: Any, convention: Convention | None = None, title: str = ""
) -> Problem:
    """One matrix is [M | q], unless a game is asked for."""
    shape = getattr(A, "shape", ())
    if source.kind != "game" and len(shape) == 2 and shape[1] == shape[0] + 1:
        return LCP(A[:, :-1], as_vector(A[:, [shape[0]]]), title=title)
    if len(shape) == 3 and shape[2] == 2 and source.kind != "lcp":
        return Game(A[:, :, 0], A[:, :, 1], title=title)
    if shape and (len(shape) != 2 or shape[0] * shape[1] > 10**6):
        raise ReadError(
            f"The array is {'×'.join(map(str, shape))}; expected [M | q], with one more column than rows."
        )
    table = Table(entries.matrix(A, "The matrix"), title)
    return (
        zero_sum(source, table)
        if source.kind == "game"
        else tabled_lcp(source, table, convention or Convention())
    )


def zero_sum(source: Source, table: Table) -> Game:
    if source.kind is None:
        source.doubt(
            "One matrix was read as a zero-sum game, in which the row player receives the entries. "
            f"For an LCP, give q too, or {asking_for('lcp')}."
        )
    columns = (
        table.header if len(table.header) == len(table.values[0]) and all(table.header) else None
    )
    rows = table.labels if table.labels and all(table.labels) else None
    return Game(table.values, title=table.title, row_names=rows, column_names=columns)


def _program(source: Source, parts: dict[str, Any], convention: Convention, title: str) -> Program:
    """In the signs of a stated objective; failing that, of the tool whose names these are."""
    cost = next(name for name in "cfq" if name in parts)
    hessian = next((name for name in "QHP" if name in parts), None)
    scipy = any(name in parts for name in ("A_ub", "A_eq", "bounds")) or "linprog" in source.text
    c = exact.scaled(convention.linear, entries.vector(parts.pop(cost), cost))
    n = len(c)
    require_small(n, 0)
    Q = exact.zeros(n, n)
    if hessian:
        Q = exact.symmetric_part(entries.shaped(parts.pop(hessian), hessian, n, n))
        Q = tuple(exact.scaled(convention.quadratic, row) for row in Q)
    # MATLAB and qpsolvers leave variables free; the books and scipy do not.
    signed = convention.nonnegative or (cost == "c" and not convention.sense)
    equations = hessian == "P" or "G" in parts
    relation = convention.relation and (
        "=" if convention.relation == "=" else "≥" if convention.matrix > 0 else "≤"
    )
    relation = relation or ("=" if equations else "≤")
    if convention.stated and convention.matrix == convention.vector and "b" in parts:
        parts["b"] = exact.scaled(-1, entries.vector(parts["b"], "b"))
    described = [f"Ax {relation} b"] * ("b" in parts)
    rows = _constraints(parts, n, relation)
    bounded = any(name in parts for name in ("lb", "bounds"))
    rows, free = with_bounds(rows, _bounds(parts, n, signed))
    require_small(n, len(rows))
    sense = convention.sense or ("max" if cost == "c" and not hessian and not scipy else "min")
    if not (convention.sense and (convention.relation or not described)):
        goal = f"½xᵀ{hessian}x + " * bool(hessian) + f"{cost}ᵀx"
        described += [] if bounded else ["x ≥ 0" if signed else "x free"]
        source.doubt(
            f"The matrices were read as: {sense}imize {goal} with {spelling.series(described or ['their bounds'])}. "
            "To say otherwise, add a line such as min c'x subject to Ax >= b, x >= 0."
        )
    elif not signed and not bounded:
        source.doubt("No sign is stated for x, so it was left free; add x >= 0 if that is meant.")
    constant = entries.vector(parts.pop("r"), "r", 1)[0] if "r" in parts else ZERO
    names = numbered("x", n)
    kind = QuadraticProgram if hessian else LinearProgram
    return kind(names, sense == "max", Q, c, constant, rows, tuple(names[j] for j in free), title)


def _is_empty(value: Any) -> bool:
    return 0 in getattr(value, "shape", ()) or (isinstance(value, tuple) and not value)


def _constraints(parts: dict[str, Any], n: int, relation: str) -> list[Constraint]:
    for name in [name for name, value in parts.items() if _is_empty(value)]:
        del parts[name]
    rows: list[Constraint] = []
    if "A" in parts and "b" not in parts and ("l" in parts or "u" in parts):
        A = _matrix(parts.pop("A"), "A", n)
        lows, highs = (_limits(parts.pop(name, None), name, len(A)) for name in "lu")
        rows += [row for a, low, high in zip(A, lows, highs) for row in between(a, low, high)]
    for matrix, vector in _ROWS.items():
        if (matrix in parts) != (vector in parts):
            raise ReadError(
                f"{vector if matrix in parts else matrix} is missing; expected both {matrix} and {vector}."
            )
        if matrix in parts:
            A = _matrix(parts.pop(matrix), matrix, n)
            sign = "=" if "eq" in matrix else relation if matrix == "A" else "≤"
            rows += [
                Constraint(a, sign, b)
                for a, b in zip(A, entries.vector(parts.pop(vector), vector, len(A)))
            ]
    return rows


def _matrix(value: Any, name: str, n: int) -> Matrix:
    require_small(n, getattr(value, "shape", (0,))[0])
    return entries.shaped(entries.as_rows(value, name), name, None, n)


def _limits(values: Any, name: str, count: int) -> list[Bound]:
    if values is None:
        return [None] * count
    if hasattr(values, "dtype"):
        values = as_vector(values).astype(float).clip(-NO_BOUND, NO_BOUND)
    found = entries.vector(values, name)
    found = found * count if len(found) == 1 else found
    entries.require_length(name, len(found), count)
    return [None if abs(x) >= NO_BOUND else x for x in found]


def _bounds(parts: dict[str, Any], n: int, signed: bool) -> list[tuple[Bound, Bound]]:
    if "bounds" in parts:
        pairs = entries.shaped(entries.as_rows(parts.pop("bounds"), "bounds"), "bounds", None, 2)
        parts["lb"], parts["ub"] = exact.transpose(pairs)
    lows = _limits(parts.pop("lb", (0,) if signed else None), "lb", n)
    return list(zip(lows, _limits(parts.pop("ub", None), "ub", n)))
