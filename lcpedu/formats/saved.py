"""The JSON that `save` writes (docs/files.md), and plain JSON with M and q."""

import json
import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from ..core import entries, floats
from ..core.exact import Matrix, negated, symmetric_part, zeros
from ..core.problem import LCP, read_names, require_distinct
from ..models.game import Game
from ..models.program import LinearProgram, Program, QuadraticProgram, free_variables
from ..models.standard_form import Constraint
from .decoding import plain
from .errors import ReadError
from .matrices.parts import NAMES, from_parts
from .results import exact_text
from .source import Problem, Source

VERSION = 1
_RELATIONS = {"≤": "<=", "≥": ">=", "=": "="}


def _texts(values: Iterable[Fraction]) -> list[str]:
    return [exact_text(x) for x in values]


def _rows(A: Matrix) -> list[list[str]]:
    return [_texts(row) for row in A]


def _fields(problem: Any) -> dict[str, Any]:
    if isinstance(problem, LCP):
        M: Any = problem._M
        if floats.is_sparse(M):
            coo = M.tocoo()
            M = {
                "entries": [[int(i), int(j), str(a)] for i, j, a in zip(coo.row, coo.col, coo.data)]
            }
        else:
            M = _rows(problem._exact.M)
        names = {
            "w_names": problem.w_names,
            "z_names": problem.z_names,
            "artificial": problem.artificial,
        }
        return {"kind": "lcp", "M": M, "q": _texts(entries.vector(problem._q, "q")), **names}
    if isinstance(problem, Game):
        A, B = (_rows(negated(P) if problem._losses else P) for P in (problem._A, problem._B))
        named = {"row_names": problem.row_names, "column_names": problem.column_names}
        return {"kind": "game", "losses": problem._losses, "A": A, "B": B} | (
            named if problem._is_named else {}
        )
    if isinstance(problem, Program):
        quadratic = isinstance(problem, QuadraticProgram)
        return {
            "kind": "quadratic-program" if quadratic else "linear-program",
            "sense": "maximize" if problem.maximizing else "minimize",
            "variables": problem.variables,
            "free": problem.free,
            **({"Q": _rows(problem._Q)} if quadratic else {}),
            "c": _texts(problem._c),
            "constant": exact_text(problem._constant),
            "constraints": [
                {"a": _texts(row.a), "relation": _RELATIONS[row.relation], "b": exact_text(row.b)}
                for row in problem._constraints
            ],
        }
    raise ValueError(
        f"The problem is {entries.quoted(problem)}; expected an "
        f"LCP, a linear or quadratic program, or a game."
    )


def to_json(problem: Any) -> str:
    found = _fields(problem)
    fields = {
        "format": "lcpedu",
        "version": VERSION,
        "title": problem.title,
    } | found

    def line(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False)

    def block(value: Any) -> str:
        tall = isinstance(value, list) and value and isinstance(value[0], list | dict)
        return "[\n    " + ",\n    ".join(map(line, value)) + "\n  ]" if tall else line(value)

    return (
        "{\n"
        + ",\n".join(f"  {line(key)}: {block(value)}" for key, value in fields.items())
        + "\n}\n"
    )


def _once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if fields.setdefault(key, value) != value:
            raise ReadError(f"The field {entries.quoted(key)} is given twice; expected it once.")
    return fields


def read_json(source: Source) -> Problem:
    text = source.text
    try:
        return _from_json(source, _parse_json(text))
    except RecursionError:
        raise ReadError("The JSON nests too deeply; expected lists of rows.") from None
    except json.JSONDecodeError as error:
        fault = source.error(error.pos, f"this is not JSON: {error.msg}.")
    # Comments, trailing commas and typed minus signs are no JSON, but their meaning is clear.
    strings_or = r'("(?:[^"\\\n]|\\.)*")|'
    mended = re.sub(strings_or + r"(?://|#|```).*|/\*(?s:.*?)\*/", lambda m: m[1] or " ", text)
    mended = re.sub(
        strings_or + r",(?=\s*[\]}])|([−–-]?[\d.]+(?:[eE][+-]?\d+)?(?:/\d+)?)",
        lambda m: m[1] or (f'"{plain(m[2])}"' if m[2] else ""),
        mended,
    )
    try:
        return _from_json(source, _parse_json(mended))
    except (json.JSONDecodeError, RecursionError):
        raise fault from None


def _parse_json(text: str) -> Any:
    # Numbers stay text, so that no digit is lost on the way through a float.
    return json.loads(
        text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_once
    )


def _from_json(source: Source, fields: dict[str, Any]) -> Problem:
    if "version" in fields and (
        fields.get("format") == "lcpedu" or "kind" in fields or "M" not in fields
    ):
        version = entries.number(fields["version"], "The version")
        if version != VERSION:
            raise ReadError(
                f"The file has format version {version}, and this lcpedu reads version {VERSION}; "
                "upgrade lcpedu to open it."
            )
    matrices = {
        key: value for key, value in fields.items() if key in NAMES and isinstance(value, list)
    }
    if "kind" not in fields and matrices and not matrices.keys() & {"M", "m", "B"}:
        return from_parts(source, matrices, title=entries.title(fields.get("title")))
    for key, value in fields.items() if "format" not in fields else ():
        if key not in ("M", "m", "q", "Q", "A", "B") and re.search(
            r"\[.*'-?[\d.]+'", str(value)[:200]
        ):
            source.doubt(f"The field {entries.quoted(key)} played no part in the problem.")
    for key in "M", "q":
        fields.setdefault(key, fields.get(key.swapcase()))
    readers: dict[str, Any] = {
        "lcp": _lcp,
        "game": _game,
        "linear-program": _program,
        "quadratic-program": _program,
    }
    kind = fields.get(
        "kind", "game" if "A" in fields and "B" in fields and not fields["M"] else "lcp"
    )
    return readers[entries.choice(kind, "kind", readers)](fields)


def _needed(fields: Any, *keys: str) -> list[Any]:
    for key in keys:
        if not isinstance(fields, dict) or fields.get(key) is None:
            raise ReadError(f'The field "{key}" is missing; expected {", ".join(keys)}.')
    return [fields[key] for key in keys]


def _lcp(fields: dict[str, Any]) -> LCP:
    M, q = _needed(fields, "M", "q")
    if isinstance(M, dict):
        M = _sparse(_needed(M, "entries")[0], len(entries.listed(q, "q", "a list of numbers")))
    keys = ("w_names", "z_names", "artificial", "title")
    return LCP(M, q, **{key: fields[key] for key in keys if fields.get(key) is not None})


def _sparse(triples: Any, n: int) -> Any:
    import scipy.sparse

    rows = entries.shaped(triples, "the entries of M", None, 3) if triples else ()
    if any(k.denominator > 1 or not 0 <= k < n for row in rows for k in row[:2]):
        raise ReadError(
            f"An entry of M lies outside it; expected rows and columns from 0 to {n - 1}."
        )
    places = tuple([int(row[k]) for row in rows] for k in (0, 1))
    values = [row[2] for row in rows]
    whole = all(x.denominator == 1 and abs(x) < 2**63 for x in values)
    data = [int(x) if whole else entries.to_float(x, "An entry of M") for x in values]
    return scipy.sparse.csr_array((data, places), shape=(n, n), dtype="int64" if whole else float)


def _game(fields: dict[str, Any]) -> Game:
    make = Game.from_losses if fields.get("losses") is True else Game
    options: Any = {key: fields.get(key) for key in ("title", "row_names", "column_names")}
    return make(*_needed(fields, "A", "B"), **options)


def _program(fields: dict[str, Any]) -> Program:
    sense, variables, c, rows = _needed(fields, "sense", "variables", "c", "constraints")
    cost = entries.vector(c, "c")
    n, quadratic = len(cost), fields["kind"] == "quadratic-program"
    names = read_names(variables, "variables", n)
    if not names:
        raise ReadError("The program has no variable; expected at least one.")
    require_distinct(names)
    relations = {text: sign for sign, text in _RELATIONS.items()}
    constraints = tuple(
        Constraint(
            entries.vector(a, f"constraint {i}", n),
            relations[entries.choice(sign, "relation", relations)],
            entries.number(b, f"The b of constraint {i}"),
        )
        for i, row in enumerate(entries.listed(rows, "constraints", "a list"), 1)
        for a, sign, b in [_needed(row, "a", "relation", "b")]
    )
    return (QuadraticProgram if quadratic else LinearProgram)(
        names,
        entries.choice(sense, "sense", ("minimize", "maximize")) == "maximize",
        symmetric_part(entries.shaped(_needed(fields, "Q")[0], "Q", n, n))
        if quadratic
        else zeros(n, n),
        cost,
        entries.number(fields.get("constant", 0), "constant"),
        constraints,
        free_variables(fields.get("free", ()), names),
        entries.title(fields.get("title")),
    )
