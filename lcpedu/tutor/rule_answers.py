"""The answer that follows the pivots of a rule: an optimum, a solution, or the breakpoints."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..core import spelling
from ..core.exact import ZERO, rational, rationals
from ..core.result import Status
from ..formats.work.items import Item, Stance, Value
from ..pivoting.rule import Stage
from ..pivoting.walk import Walk
from . import pivot_work
from .answers import agree
from .pivot_work import Work
from .report import Marks, Mistake
from .rule_follower import RuleFollower


def judge_answer(problem: Any, items: list[Item], follower: RuleFollower, marks: Marks) -> None:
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
    # Before the end, the point of the last dictionary is only a report on the way.
    is_report = (
        follower.has_rows
        and not now.ended
        and not any(isinstance(x, Stance) and x.is_accepted for x in items)
    )
    if follower.mistakes or is_report:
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
        conclusions = [] if follower.mistakes else conclusions
    if follower.stage.choice.status == Status.STALLED and not goal:
        claims = []
    found = Marks()
    answers = pivot_work.answers_to(
        work, pivot_work.follow(work._replace(items=[]), None, None), found
    )
    answers.judge(claims, conclusions)
    marks.mistakes += [replace(m, pivot=follower.pivots) for m in found.mistakes]
    marks.achieved = answers.achieved


def judge_breakpoints(items: list[Item], follower: RuleFollower, walk: Walk, marks: Marks) -> None:
    """They may stand together, or each at its pivot."""

    def ends(stages: Sequence[Stage]) -> tuple[Any, ...]:
        return tuple(
            sorted({t for stage in stages for t in getattr(stage.rule, "held", None) or () if t})
        )

    right = ends([walk.stage(k) for k in range(len(walk.pivots) + 1)])
    allowed = right + ends([*follower.trail, follower.stage]) * bool(follower.mistakes)
    stated = [
        (x.line, t)
        for x in items
        if isinstance(x, Value) and x.label == "breakpoints"
        for t in x.figures
        if t.value
    ]
    for line, t in [(line, t) for line, t in stated if not any(map(t.agrees, allowed))][:1]:
        truth = f"They are {spelling.vector(right)}." if right else "There is none."
        message = f"{t.spelled()} is no breakpoint. {truth}"
        marks.mistakes.append(
            Mistake(
                follower.pivots,
                "answer",
                message,
                rational(t.value),
                rationals(right),
                line=line or None,
            )
        )
    if stated and all(any(t.agrees(each) for _, t in stated) for each in right):
        marks.achieved = "Those are the breakpoints."
