"""Checking work by the simplex method, Wolfe's, principal pivoting or the parametric method."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..core import spelling
from ..core.exact import ZERO, rationals
from ..core.problem import LCP
from ..core.result import Status
from ..formats.work.figures import NOTHING, values
from ..formats.work.items import Conclusion, Item, Rows, Step, Unread, Value
from ..formats.work.lines import lines_of
from ..formats.work.objects import read_objects
from ..formats.work.reader import read_lines
from ..formats.work.vocabulary import Vocabulary
from ..models.game import Game
from ..models.program import Program
from ..pivoting.rule import Stage
from ..pivoting.walk import Walk
from . import pivot_work
from .answers import agree, spelled
from .pivot_work import Work
from .report import Marks, Mistake
from .rule_follower import RuleFollower
from .ruled import STARTS

_ROW = r"(?m)^[\W\t]*{}(?:\s*=.*[^\W\d_][_{{]*[0-9₀-₉]|[ ,;\t|│=]+[-−(]*\d\S*[ ,;\t|│]+[-−]?\d)"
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
    has_pivots = re.search(r"enter|leav", text) or len(re.findall(_ROW.format("[zZ]"), text)) > 1
    if re.search(_ROW.format(r"[aA]_?\{?[1-9₁-₉]\}?"), text) and "a1" not in problem.variables:
        return "wolfe"
    return (
        "simplex"
        if has_pivots and re.search(_ROW.format("[zZ]"), text) and "z" not in problem.variables
        else None
    )


def _as_written(names: Sequence[str], method: str, text: str) -> tuple[str, ...]:
    """With the letters that the work has for its objectives."""
    others = {"simplex": {-2: "zZfP", -1: "wW"}, "wolfe": {-2: "wzZr"}}.get(
        method.partition("-")[0], {}
    )
    found = list(names)
    for k, letters in others.items():
        used = (
            x
            for x in (names[k], *letters)
            if (x == names[k] or x not in names) and re.search(_ROW.format(x), text)
        )
        found[k] = next(used, names[k])
    return tuple(found)


def _read(
    problem: Any, work: Any, method: str, direction: Any
) -> tuple[Stage, tuple[str, ...], list[Item], set[int]]:
    start, names = STARTS[method](problem, direction)
    if not isinstance(work, str):
        return start, names, list(read_objects(work, Vocabulary(names, start.shown))), set()
    if method == "wolfe":
        work = re.sub(
            r"(?<![A-Za-z\\])(?:mu|µ)(?=_?\d|[₁-₉])",
            "μ",
            re.sub(r"(?<![A-Za-z\\])lambda(?=_?\d)", "λ", work),
        )
    names = _as_written(names, method, work)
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
        _judge_breakpoints(items, follower, walk, marks)
    else:
        _judge_answer(
            problem if start.shown.layout or isinstance(problem, LCP) else problem.to_lcp(),
            items,
            follower,
            marks,
        )
    is_over = begun and (now.ended or follower.on_ray)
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


def _judge_answer(problem: Any, items: list[Item], follower: RuleFollower, marks: Marks) -> None:
    """As a bare answer, but for what the student's own last dictionary says."""
    now, shown = follower.now, follower.stage.shown
    lcp = pivot_work.pivoted_lcp(problem)
    work = Work(problem, lcp, range(lcp.n), items)
    claims, conclusions = pivot_work.claims_in(work)
    own = dict(zip(now.names, shown.point()))
    goal = now.names[shown.layout.objective] if shown.layout else None
    is_wolfes = hasattr(follower.stage.rule, "pairs")
    inner = (
        {*now.names[-3:], *(x for x in now.names if is_wolfes and x[0] in "ab")}
        - {*getattr(problem, "variables", ())}
        if goal
        else set()
    )
    claims = [
        c._replace(label="objective") if c.label == goal == now.names[-2] and not is_wolfes else c
        for c in claims
    ]
    claims = [c for c in claims if c.label not in inner]
    if follower.mistakes:
        vectors = [
            tuple(own.get(x, ZERO) for x in names)
            for names in (getattr(problem, "variables", lcp.z_names), lcp.w_names)
        ]
        if goal:
            own["objective"] = own[goal]
            vectors.append(
                tuple(
                    abs(shown.coefficient(-1, v)) if v in shown.nonbasic else ZERO
                    for v, x in enumerate(now.names)
                    if x in lcp.w_names
                )
            )
        claims = [
            c
            for c in claims
            if not any(
                agree(c.figures, x) for x in (*vectors, (own[c.label],) if c.label in own else ())
            )
        ]
        conclusions = list[Conclusion]()
    if follower.stage.choice.status == Status.STALLED:
        claims = []
    found = Marks()
    answers = pivot_work.answers_to(
        work, pivot_work.follow(work._replace(items=[]), None, None), found
    )
    answers.judge(claims, conclusions)
    marks.mistakes += [replace(m, pivot=follower.pivots) for m in found.mistakes]
    marks.achieved = answers.achieved


def _judge_breakpoints(items: list[Item], follower: RuleFollower, walk: Walk, marks: Marks) -> None:
    def ends(stages: Sequence[Stage]) -> tuple[Any, ...]:
        return tuple(
            sorted({t for stage in stages for t in getattr(stage.rule, "held", None) or () if t})
        )

    right, own = (
        ends([walk.stage(k) for k in range(len(walk.pivots) + 1)]),
        ends([*follower.trail, follower.stage]),
    )
    for line, label, figures, _ in (
        x for x in items if isinstance(x, Value) and x.label == "breakpoints"
    ):
        stated = sorted(x for x in figures if x.value)
        if agree(stated, right):
            marks.achieved = "Those are the breakpoints."
        elif not (follower.mistakes and agree(stated, own)):
            message = (
                f"The {label} are {spelling.vector(right)}, not {spelled(stated)}."
                if right
                else "There is no breakpoint."
            )
            marks.mistakes.append(
                Mistake(
                    follower.pivots,
                    "answer",
                    message,
                    rationals(values(stated)),
                    rationals(right),
                    line=line or None,
                )
            )
