"""Checking work that pivots, or that only sets up the LCP, or only gives the answer."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from ..core import spelling
from ..core.problem import LCP, exact_data, variable_names, with_data
from ..formats.errors import ReadError
from ..formats.work.figures import NOTHING
from ..formats.work.items import (
    Conclusion,
    Dropped,
    Enters,
    Garbled,
    Item,
    Leaves,
    Pivot,
    Rows,
    Stance,
    Step,
    Unread,
    Value,
)
from ..formats.work.lines import lines_of
from ..formats.work.matrices import Stated, stated_lcp
from ..formats.work.objects import read_objects
from ..formats.work.reader import read_lines
from ..formats.work.vocabulary import Vocabulary
from ..models.game import Game, best_replies
from ..models.program import Program, standard_form_of
from ..pivoting.lemke import MAX_EXACT_N
from .answers import Answers
from .follower import Follower
from .formulation import as_rows, pair_order, reordered
from .game_answers import GameAnswers
from .letters import in_own_letters
from .program_answers import ProgramAnswers
from .report import Marks, Mistake

_MOST_LABELS = 40


class Work(NamedTuple):
    """Pair i of `lcp` is pair `order[i]` of the problem's own, as the student has set it up."""

    problem: Any
    lcp: LCP
    order: Sequence[int]
    items: list[Item]
    stated: Stated | None = None


def pivoted_lcp(problem: Any) -> LCP:
    """The LCP whose dictionaries a student writes."""
    lcp = (
        best_replies(problem)
        if isinstance(problem, Game)
        else problem
        if isinstance(problem, LCP)
        else problem.to_lcp()
    )
    if lcp.n > MAX_EXACT_N:
        raise ValueError(f"The problem has n = {lcp.n}; work is checked for n up to {MAX_EXACT_N}.")
    return lcp


def read_work(problem: Any, work: Any) -> Work:
    lcp, is_text = pivoted_lcp(problem), isinstance(work, str)
    vocabulary, order = Vocabulary(variable_names(lcp)), tuple(range(lcp.n))
    stated = Stated(0, work) if isinstance(work, LCP) else None
    if is_text:
        stated, lines = stated_lcp(lines_of(work, vocabulary, lcp.title))
    if (
        isinstance(problem, Game)
        and stated
        and stated.problem.n == lcp.n
        and min(exact_data(stated.problem).q) < 0
    ):
        lcp = problem.to_lcp()
    kept = problem.variables if isinstance(problem, Program) else ()
    may_rename = (
        is_text and not stated and not isinstance(problem, Game) and {*kept} <= {*lcp.z_names}
    )
    if may_rename and (renamed := in_own_letters(lcp, kept, work)):
        lcp, vocabulary = renamed, Vocabulary(variable_names(renamed))
        lines = lines_of(work, vocabulary, problem.title)
    elif isinstance(problem, Program):
        if stated and stated.problem.n == lcp.n:
            order = pair_order(lcp, stated.problem, len(standard_form_of(problem).columns))
        is_plain = vocabulary.find("w1") is None and re.search(
            r"(?<![A-Za-z])w_?\{?[1-9₁-₉]", str(work)
        )
        if is_plain or order != tuple(sorted(order)):
            lcp = reordered(lcp, order, own_names=not is_plain)
            vocabulary = Vocabulary(variable_names(lcp))
            lines = stated_lcp(lines_of(work, vocabulary, problem.title))[1] if is_text else []
    if is_text:
        items = read_lines(lines, vocabulary)
    else:
        items = [] if stated else list(read_objects(work, vocabulary))
    if isinstance(problem, Game):
        lcp = _with_own_shift(lcp, problem.shape[0], items)
    return Work(problem, lcp, order, items, stated)


def _with_own_shift(lcp: LCP, m: int, items: list[Item]) -> LCP:
    """Any constant may be added to a player's payoffs, so long as they are positive."""
    first, n = next((item for item in items if isinstance(item, Rows)), None), lcp.n
    rows = {row.basic: row.terms for row in first.equations} if first else {}
    if rows.keys() != {*range(n)}:
        return lcp
    M, q = [list(row) for row in exact_data(lcp).M], exact_data(lcp).q
    for own, other in (range(m), range(m, n)), (range(m, n), range(m)):
        written = {(i, j): rows[i].get(n + j, NOTHING).value for i in own for j in other}
        if (
            len({a - M[i][j] for (i, j), a in written.items()}) == 1
            and max(written.values()) < 0
            and len(written) > 1
        ):
            for (i, j), a in written.items():
                M[i][j] = a
    return with_data(lcp, M, q)


def opening_of(work: Work, label: Any) -> int | None:
    """The strategy whose label the exercise drops, or else the one that the work says it drops."""
    if not isinstance(work.problem, Game):
        return None
    (m, _), n = work.problem.shape, work.lcp.n
    first = next((x for x in work.items if isinstance(x, Dropped | Enters | Pivot | Leaves)), None)
    rows = (
        [x for x in work.items[: work.items.index(first)] if isinstance(x, Rows)] if first else []
    )
    if label is None and isinstance(first, Dropped) and not rows[1:]:
        label = first.number + m * (first.among == "column")
    return n + int(label) - 1 if str(label) in map(str, range(1, n + 1)) else None


def follow(
    work: Work, ties: str | None, covering: Any, strict: bool = False, label: Any = None
) -> Follower:
    problem, lcp = work.problem, work.lcp
    count = len(standard_form_of(problem).columns) if isinstance(problem, Program) else 0
    primal = {i for i, pair in enumerate(work.order) if pair < count}
    follower = Follower(
        lcp, isinstance(problem, Game), covering, ties, primal, strict, opening_of(work, label)
    )
    if work.stated and work.stated.problem.n != lcp.n:
        message = f"The LCP has n = {lcp.n}, not {work.stated.problem.n}."
        message += " It has a pair for each variable and each inequality." * bool(primal)
        follower.mistakes.append(
            Mistake(
                0, "basis", message, work.stated.problem.n, lcp.n, line=work.stated.line or None
            )
        )
        return follower
    for item in [*[as_rows(s) for s in [work.stated] if s], *work.items]:
        if isinstance(item, Step):
            follower.take(item)
    follower.finish()
    findings = {item.finding for item in ending_of(work) if isinstance(item, Conclusion)}
    is_endless = "unbounded" in findings and not follower.now.ratios(follower.now.due)
    if follower.pivots and ("ray" in findings or is_endless):
        follower.take_ray(work.items[-1].line)
    return follower


def has_content(work: Any) -> bool:
    return isinstance(work, str) and bool(re.sub(r"(?m)#.*", "", work).strip())


def _says_ray(item: Item) -> bool:
    return isinstance(item, Leaves) and item.variable is None


def ending_of(work: Work) -> list[Item]:
    """What follows the last pivot. "Nothing leaves" may stand anywhere in it."""
    steps = [
        k for k, item in enumerate(work.items) if isinstance(item, Step) and not _says_ray(item)
    ]
    return work.items[steps[-1] + 1 if steps else 0 :]


def is_formulation(work: Work) -> bool:
    """Whether it only sets up the LCP of a program or a game."""
    steps, z0 = [item for item in work.items if isinstance(item, Step)], 2 * work.lcp.n
    is_start = all(
        isinstance(step, Rows)
        and all(z0 not in row.terms and (row.basic or 0) < work.lcp.n for row in step.equations)
        for step in steps
    )
    has_answer = any(isinstance(item, Value | Conclusion) for item in ending_of(work))
    is_set_up = work.stated or (steps and isinstance(work.problem, Program))
    return bool(is_set_up) and is_start and not has_answer and not isinstance(work.problem, LCP)


def answers_to(work: Work, follower: Follower, marks: Marks) -> Answers:
    in_floats = any(isinstance(item, Value) and item.label == "iterate" for item in work.items)
    if isinstance(work.problem, Game):
        return GameAnswers(work.problem, follower, marks)
    if isinstance(work.problem, Program):
        return ProgramAnswers(work.problem, work.lcp, work.order, follower, marks, in_floats)
    return Answers(work.lcp, follower, marks, in_floats)


def claims_in(work: Work) -> tuple[list[Value], list[Conclusion]]:
    ending = ending_of(work)
    require_legible(
        ending,
        {"z", "w", "x", "y", *variable_names(work.lcp), *getattr(work.problem, "variables", ())},
    )
    stances = {x.line: x.is_accepted for x in ending if isinstance(x, Stance)}
    said = [
        x for x in ending if isinstance(x, Conclusion) or (isinstance(x, Value) and x.step is None)
    ]
    # A candidate that was tried and rejected is no answer, unless the work has nothing else.
    said = [x for x in said if stances.get(x.line, True)] or said * (len(ending) == len(work.items))
    is_firm = any(stances.values())
    conclusions = [
        x for x in said if isinstance(x, Conclusion) and not (is_firm and x.finding == "ray")
    ]
    return [x for x in said if isinstance(x, Value)], conclusions


def require_legible(items: Sequence[Item], labels: Collection[str]) -> None:
    for line, label in (
        item for item in items if isinstance(item, Garbled) and item.label in labels
    ):
        raise ReadError(
            f"Line {line}: the value of {spelling.name(label)} cannot "
            "be read; expected numbers such as (1, 2/3).",
            line,
            1,
        )


def notes_on(items: Sequence[Item]) -> list[str]:
    lines = [str(item.line) for item in items if isinstance(item, Unread) and item.line]
    listed = spelling.series([*lines[:8], *["more"] * (len(lines) > 8)]) if lines else ""
    return [
        f"{'Lines' if lines[1:] else 'Line'} {listed} could not be read as a step, and went unchecked."
    ] * bool(lines)


def check_pivots(work: Work, given: Mapping[str, Any]) -> Marks:
    """Where a proof is asked for, a ray is not enough: the work must say that there is no solution."""
    if cut := _second_path(work):
        first = check_pivots(work._replace(items=work.items[:cut]), given)
        return first.then(
            check_pivots(work._replace(items=work.items[cut:]), {"ties": given.get("ties")})
        )
    follower = follow(work, given.get("ties"), given.get("covering"), label=given.get("label"))
    claims, conclusions = claims_in(work)
    if follower.mistakes and any(len(claim.figures) > 1 for claim in claims):
        follower.run_on()
    marks = Marks(
        mistakes=follower.mistakes.copy(), notes=notes_on(work.items), done=follower.pivots
    )
    answers = answers_to(work, follower, marks)
    answers.judge(claims, conclusions)
    marks.notes += [
        f"Line {x.line}: the value of {spelling.name(x.label)} went unchecked."
        for x in claims
        if x.line and x.figures and not answers.knows(x)
    ][:8]
    is_set_up = bool(work.stated or follower.has_rows) and isinstance(work.problem, Program)
    marks.steps = (
        max(answers.run.iterations + bool(getattr(answers.run, "ray", None)), 1) + is_set_up
    )
    marks.done += is_set_up
    now = follower.now
    if now.solved and (follower.pivots or follower.has_rows) and not follower.unwritten:
        answers.achieved = answers.achieved or "The last dictionary is a solution."
    elif follower.on_ray:
        answers.achieved = answers.achieved or "The path ends on a ray."
    if given.get("proof") and answers.achieved and not answers.is_proved:
        answers.achieved, marks.to_do = (
            "",
            "Say what the ray proves about the problem."
            if follower.on_ray
            else "Prove it: pivot to the ray, or give a certificate v.",
        )
    elif not answers.achieved and not (now.ended and follower.pivots and not follower.unwritten):
        marks.to_do = answers.missing or _next(follower)
    marks.achieved = answers.achieved
    if (
        answers.achieved
        and answers.run.iterations
        and (follower.skipped or not (now.ended or follower.on_ray))
    ):
        marks.shown = min(1, (follower.pivots - follower.skipped) / answers.run.iterations)
    return marks


def _second_path(work: Work) -> int | None:
    """Where a game is begun again, from another label."""
    starts = (k for k, item in enumerate(work.items) if isinstance(item, Dropped))
    for k in islice(starts, _MOST_LABELS) if isinstance(work.problem, Game) else ():
        before = follow(work._replace(items=work.items[:k]), None, None)
        if (
            before.pivots
            and before.now.ended
            and any(isinstance(x, Enters | Pivot | Rows) for x in work.items[k:])
        ):
            return k
    return None


def check_formulation(work: Work) -> Marks:
    follower = follow(work, None, None)
    marks = Marks(
        work.lcp.n,
        work.lcp.n - len(follower.unwritten),
        mistakes=follower.mistakes,
        notes=notes_on(work.items),
    )
    if not follower.has_rows:
        w, z = (", ".join(map(spelling.name, x)) for x in (work.lcp.w_names, work.lcp.z_names))
        marks.done, marks.to_do = 0, f"Give M and q, or equations for {w} in terms of {z}."
    elif follower.unwritten:
        marks.to_do = _next(follower)
    marks.achieved = "That is its LCP. Lemke's method can start from it."
    return marks


def _next(follower: Follower) -> str:
    now = follower.now
    if missing := [now.say(v) for v in follower.unwritten]:
        return (
            f"The last dictionary still needs {'rows' if missing[1:] else 'a row'} "
            f"for {spelling.series(missing)}."
        )
    if now.solved:
        return "q ≥ 0, so no pivot is needed. What is the solution?"
    if follower.lost or (
        now.is_game and now.last is None and (follower.entering or now.opening) is None
    ):
        return (
            "Next, let any strategy enter."
            if now.last is None
            else "Go on to the last dictionary, or give the answer."
        )
    who = now.say(now.due if follower.entering is None else follower.entering)
    left = f"{now.say(now.last)} left, so " if now.last is not None else ""
    return f"Next, {left}{who} enters: which variable leaves, if any?"
