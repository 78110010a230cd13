"""Checking work by the simplex method, Wolfe's, principal pivoting or the parametric method."""

import re
from collections.abc import Mapping
from typing import Any

from ..core.problem import LCP
from ..core.result import Status
from ..formats.work.figures import NOTHING, values
from ..formats.work.items import Item, Rows, Step, Unread, Value
from ..formats.work.lines import lines_of
from ..formats.work.objects import read_objects
from ..formats.work.reader import read_lines
from ..formats.work.vocabulary import Vocabulary
from ..models.game import Game
from ..models.program import Program, objective_of
from ..pivoting.rule import Stage
from ..pivoting.walk import Walk
from . import pivot_work
from .report import Marks
from .rule_answers import judge_answer, judge_breakpoints
from .rule_follower import RuleFollower
from .rule_letters import ROW, as_written
from .ruled import STARTS

_CUES = {
    "wolfe": r"Wolfe's method|(?:lowers|in the row of) \W*W\b|Its KKT system",
    "simplex-bland": r"Bland|is the first with a",
    "simplex": r"(?i:simplex)|[ζξ]|\\(?:zeta|xi)\b",
    "parametric": r"(?i:break ?point|parametric)|dictionary is a solution for|Infeasible for every",
    "criss-cross": r"(?i:criss)(?!\S*cross rule, or)|pairs are exchanged|to be sufficient",
    "principal-pivoting": r"(?i:principal pivot|least.index)",
}


def named_method(problem: Any, work: Any) -> str | None:
    """The method that the work names, or shows by a row for the objective."""
    if not isinstance(work, str) or re.search(r"\bz_?\{?[0₀]", work) or isinstance(problem, Game):
        return None
    text = work.replace(problem.title, "", 1)
    suited = list(_CUES)[0 if isinstance(problem, Program) else 3 :]
    found = next((method for method in suited if re.search(_CUES[method], text)), None)
    if found or not isinstance(problem, Program):
        return found
    has_pivots = re.search(r"enter|leav", text) or len(re.findall(ROW.format("[zZ]"), text)) > 1
    if (
        re.search(ROW.format(r"[aA]_?\{?[1-9₁-₉]\}?"), text)
        and "a1" not in problem.variables
        and any(map(any, objective_of(problem).Q))
    ):
        return "wolfe"
    return (
        "simplex"
        if has_pivots and re.search(ROW.format("[zZ]"), text) and "z" not in problem.variables
        else None
    )


def _read(
    problem: Any, work: Any, method: str, direction: Any
) -> tuple[Stage, tuple[str, ...], list[Item], set[int]]:
    start, names = STARTS[method](problem, direction)
    if not isinstance(work, str):
        return start, names, list(read_objects(work, Vocabulary(names, start.shown))), set()
    work, names = as_written(work, names, start) if start.shown.layout else (work, names)
    last = getattr(start.rule, "then", None)
    vocabulary = Vocabulary(names, start.shown)
    # Wolfe's second phase has more rows than the first.
    vocabulary.n = max(vocabulary.n, last.shown(start.tableau).n) if last else vocabulary.n
    lines = lines_of(work, vocabulary, problem.title)
    return (
        start,
        names,
        read_lines(lines, vocabulary),
        {x.number for x in lines if "=" not in x.text},
    )


def _direction_in(problem: Any, work: Any) -> Any:
    """As the work states it, or as its first dictionary shows it."""
    n = (problem if isinstance(problem, LCP) else problem.to_lcp()).n
    for item in _read(problem, work, "parametric", [0] * n)[2]:
        if isinstance(item, Value) and item.label in ("d", "direction"):
            return values(item.figures)
        if isinstance(item, Rows) and {row.basic for row in item.equations} == {*range(n)}:
            return [
                row.terms.get(2 * n, NOTHING).value
                for row in sorted(item.equations, key=lambda row: row.basic or 0)
            ]
    return None


def check_ruled(problem: Any, work: Any, method: str, given: Mapping[str, Any]) -> Marks:
    direction = given.get("direction")
    if method == "parametric" and direction is None:
        direction = _direction_in(problem, work)
    start, names, items, tables = _read(problem, work, method, direction)
    if (
        isinstance(work, str)
        and pivot_work.has_content(work)
        and all(isinstance(x, Unread) for x in items)
    ):
        raise ValueError(
            f"No step or answer was found in the work. The variables are {', '.join(names[:25])}."
        )
    follower, walk = (
        RuleFollower(start, names, given.get("ties"), bool(given.get("rule")), tables),
        Walk(start),
    )
    for step in (item for item in items if isinstance(item, Step)):
        follower.take(step)
    follower.judge_rest()
    now, begun = follower.now, bool(follower.pivots or follower.has_rows)
    marks = Marks(
        max(len(walk.pivots), 1),
        follower.pivots,
        mistakes=follower.mistakes,
        notes=pivot_work.notes_on(items),
    )
    if method == "parametric":
        judge_breakpoints(items, follower, walk, marks)
    else:
        judge_answer(
            problem if start.shown.layout or isinstance(problem, LCP) else problem.to_lcp(),
            items,
            follower,
            marks,
        )
    is_over = begun and (now.ended or follower.on_ray)
    if (
        method == "wolfe"
        and follower.stage.choice.status == Status.STALLED
        and not marks.achieved
        and not re.search(r"(?i)stall|stuck|fail|cannot|lemke", str(work))
    ):
        marks.to_do = (
            "Nothing lowers the sum any more. Say that it stalls, or make a pivot that keeps it."
        )
        return marks
    if marks.achieved and walk.pivots and (follower.skipped or not is_over):
        marks.shown = min(1, (follower.pivots - follower.skipped) / len(walk.pivots))
    if is_over:
        marks.achieved = marks.achieved or (
            "Nothing leaves, so the objective has no bound." if follower.on_ray else now.reason
        )
    elif not marks.achieved:
        who = follower.entering
        marks.to_do = (
            "What is the answer?"
            if now.ended
            else "Next, which variable enters?"
            if who is None
            else f"Next, {now.say(who)} enters: which variable leaves, if any?"
        )
    return marks
