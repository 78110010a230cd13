""" "Where did I go wrong?" for a student's own pivots or dictionaries."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..core import entries, spelling
from ..core.display import Shown
from ..core.exact import rational
from ..core.problem import LCP
from ..pivoting.path import Step
from ..theory.polynomials import Polynomial
from .practice import Practice
from .rows import first_difference, read_row


@dataclass(frozen=True, repr=False)
class Mistake(Shown):
    """The first slip. `kind` is "entering", "leaving", "basis" or "entry".

    `pivot` counts from 1, and is 0 for the starting dictionary. `found` and `expected` are
    names, or for an entry sympy Rationals.
    """

    pivot: int
    kind: str
    message: str
    found: Any = None
    expected: Any = None

    def __repr__(self) -> str:
        return f"<{self.message}>"


def find_mistake(problem: LCP, work: Any, *, covering: Any = None) -> Mistake | None:
    """The first wrong choice or entry in some work, or None if it is right as far as it goes.

    `work` is a list of (entering, leaving) pairs, or of dictionaries: each a mapping from basic
    variables to right sides, or lines of text. One text may hold them all, between blank lines.

    >>> find_mistake(LCP([[2]], [-6]), "z0 = 6 - 2z1 + w1\\n\\nz1 = 3 + w1 - z0/2")
    <After pivot 2, in the row of z₁, the coefficient of w₁ is 1/2, not 1.>
    """
    practice = Practice(problem, covering=covering)
    if isinstance(work, str):
        work = _steps(work)
    for step in entries.listed(work, "The work", "a list of pivots or of dictionaries"):
        if isinstance(step, str | Mapping):
            mistake = _check_dictionary(practice, _rows(step, problem.n))
        else:
            pair = entries.listed(step, "A pivot", "a pair (entering, leaving)")
            entries.require_length("A pivot", len(pair), 2)
            mistake = _check_pivot(practice, *pair)
        if mistake:
            return mistake
    return None


def _steps(text: str) -> list[Any]:
    if "=" in text:
        return [block for block in re.split(r"\n\s*\n", text) if block.strip()]
    lines = (
        re.findall(r"[^\s,()]+", re.sub(r"\b(enters|leaves|in|out|and)\b", "", line))
        for line in re.split(r"[\n;]", text)
    )
    return [words for words in lines if words]


def _rows(step: str | Mapping[Any, Any], n: int) -> dict[str, Polynomial]:
    if isinstance(step, Mapping):
        return {str(name): read_row(row, n)[1] for name, row in step.items()}
    rows = {}
    for line in filter(str.strip, step.splitlines()):
        try:
            name, terms = read_row(line, n)
        except ValueError as error:
            raise ValueError(
                f"In {entries.quoted(line.strip())}, {str(error).removeprefix('Line 1, ')}"
            ) from None
        if name is None:
            raise ValueError(
                f"The row is {entries.quoted(line)}; expected one such as x1 = 2 - x2 + z0."
            )
        rows[name] = terms
    return rows


def _check_pivot(practice: Practice, entering: Any, leaving: Any) -> Mistake | None:
    k, names, now = len(practice.pivots) + 1, practice._names, practice._now

    def attempt(kind: str, move: Any, name: Any, right: int | None) -> Mistake | None:
        if name is not None:
            practice._find(name, now.variables, "known")
        try:
            feedback = move(name)
            why = "" if feedback else feedback.message
        except ValueError:
            why = (
                f"{spelling.name(str(name))} is {'already' if kind == 'entering' else 'not'} basic."
            )
        who, verb = (
            "Nothing" if right is None else practice._say(right),
            "enters" if kind == "entering" else "leaves",
        )
        expected = None if right is None else names[right]
        return (
            Mistake(
                k, kind, f"At pivot {k}: {why} {who} {verb} instead.", name and str(name), expected
            )
            if why
            else None
        )

    due = None if practice.solved else practice._due
    mistake = attempt("entering", practice.enter, entering, due)
    mistake = mistake or attempt(
        "leaving", practice.leave, leaving, Step.of(now, practice._due, practice._rule).leaving
    )
    if not mistake and leaving is not None:
        practice.pivot()
    return mistake


def _check_dictionary(practice: Practice, rows: dict[str, Polynomial]) -> Mistake | None:
    basic, names = practice.dictionary.basic, practice._names
    came, went = (
        [name for name in rows if name not in basic],
        [name for name in basic if name not in rows],
    )
    if len(came) != len(went) or len(came) > 1:
        k, found = (
            len(practice.pivots) + 1,
            spelling.series(map(spelling.name, rows or ["nothing"])),
        )
        message = (
            f"At pivot {k}: one pivot cannot lead from "
            f"{spelling.series(map(spelling.name, basic))} to {found}."
        )
        return Mistake(k, "basis", message, tuple(rows), basic)
    if came and (mistake := _check_pivot(practice, *came, *went)):
        return mistake
    k, now = len(practice.pivots), practice._now
    epsilon = any("ε" in key for terms in rows.values() for key in terms)
    z0 = (names[-1],)
    # The problem itself may be written down before z₀ is added, and z₀ dropped once it has left.
    without_z0 = now.artificial in now.nonbasic and not any(z0 in terms for terms in rows.values())
    for name, terms in rows.items():
        row = now.basic.index(names.index(name))
        terms = terms | ({z0: now.coefficient(row, now.artificial)} if without_z0 else {})
        if wrong := first_difference(now, names, row, terms, epsilon):
            when = f"After pivot {k}" if k else "At the start"
            right, found = spelling.number(wrong.expected), spelling.number(wrong.found)
            message = f"{when}, in the row of {spelling.name(name)}, {wrong.what} is {right}, not {found}."
            return Mistake(k, "entry", message, rational(wrong.found), rational(wrong.expected))
    return None
