"""The lecturer's file of who was set what, which `lcpedu grade` marks against."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..core import entries
from .decoding import decode
from .errors import ReadError
from .reader import read
from .saved import to_json
from .source import Problem, Source

FORMAT, VERSION = "lcpedu assignment", 1
POINTS = 10


class Task(NamedTuple):
    """`method` and `given` say how work on it is checked."""

    words: str
    problem: Problem
    method: str
    given: dict[str, Any]
    points: float = POINTS


class Sheet(NamedTuple):
    """One student's tasks. Their answer file carries the `code`."""

    name: str
    code: str
    tasks: Sequence[Task]


class Assignment(NamedTuple):
    title: str
    sheets: Sequence[Sheet]


def assignment_json(assignment: Assignment) -> str:
    def task(each: Task) -> str:
        fields = {
            "task": each.words,
            "points": each.points,
            "method": each.method,
            "given": each.given,
        }
        return "    " + json.dumps(
            fields | {"problem": json.loads(to_json(each.problem))}, ensure_ascii=False
        )

    def opened(**fields: Any) -> str:
        return json.dumps(fields, ensure_ascii=False)[:-1]

    # An exercise to a line, so that a lecturer can find one and change its points.
    sheets = ",\n".join(
        f'  {opened(name=sheet.name, sheet=sheet.code)}, "exercises": [\n'
        + ",\n".join(map(task, sheet.tasks))
        + "]}"
        for sheet in assignment.sheets
    )
    return f'{opened(format=FORMAT, version=VERSION, title=assignment.title)}, "students": [\n{sheets}\n]}}\n'


def read_assignment(data: bytes) -> Assignment:
    expected = "expected the assignment.json that lcpedu worksheet writes"
    try:
        fields = json.loads(decode(data).lstrip("\ufeff"))
    except json.JSONDecodeError as error:
        raise ReadError(
            f"The assignment is not JSON at line {error.lineno}: {error.msg}; {expected}."
        ) from None
    except RecursionError:
        fields = None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise ReadError(f"The file is no assignment; {expected}.")
    if str(fields.get("version")) != str(VERSION):
        raise ReadError(
            f"The assignment has version {entries.quoted(fields.get('version'))}; "
            f"this lcpedu reads version {VERSION}, so upgrade it."
        )
    sheets = [
        _sheet(each, k)
        for k, each in enumerate(_field(fields, "students", list, "The assignment"), 1)
    ]
    if len({sheet.code for sheet in sheets}) < len(sheets) or not sheets:
        raise ReadError(
            "The assignment needs at least one student, and a different sheet code for each."
        )
    return Assignment(_field(fields, "title", str, "The assignment", ""), sheets)


def _field(fields: Any, name: str, kind: Any, where: str, default: Any = None) -> Any:
    value = fields.get(name, default) if isinstance(fields, dict) else None
    if not isinstance(value, kind):
        raise ReadError(
            f'{where} has {entries.quoted(value)} for "{name}"; see the manual for the format.'
        )
    return value


def _sheet(fields: Any, k: int) -> Sheet:
    where = f"Student {k} of the assignment"
    tasks = [
        _task(each, f"Exercise {i} of student {k}")
        for i, each in enumerate(_field(fields, "exercises", list, where), 1)
    ]
    return Sheet(_field(fields, "name", str, where), _field(fields, "sheet", str, where), tasks)


def _task(fields: Any, where: str) -> Task:
    written = _field(fields, "problem", dict | str, where)
    points = _field(fields, "points", int | float | str, where, POINTS)
    try:
        problem = read(
            Source(), written if isinstance(written, str) else json.dumps(written)
        ).problem
        points = entries.positive(points, "points")
    except ValueError as error:
        raise ReadError(f"{where}: {error}") from None
    words, method = (
        _field(fields, "task", str, where, ""),
        _field(fields, "method", str, where, "lemke"),
    )
    return Task(words, problem, method, _field(fields, "given", dict, where, {}), points)
