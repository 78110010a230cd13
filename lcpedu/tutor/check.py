"""Marking a student's work as a teaching assistant does."""

import re
from typing import Any

from ..core import entries, spelling
from ..core.problem import LCP, variable_names
from ..formats.work.items import Item, Step, Unread, Value
from ..formats.work.lines import lines_of
from ..formats.work.objects import read_objects
from ..formats.work.reader import read_lines
from ..formats.work.vocabulary import Vocabulary
from ..models.game import Game
from ..models.program import LinearProgram, Program, require_program
from ..pivoting.enumeration import enumerate_solutions, extreme_points, faces_of
from ..pivoting.lemke import TIE_RULES
from ..textbook.exercises import Exercise
from . import pivot_work
from .class_work import check_classes
from .newton_work import check_newton
from .pivot_work import Work, read_work
from .polytope_work import check_vertices
from .program_answers import ProgramAnswers
from .report import Marks, Report
from .rule_work import check_ruled, named_method
from .ruled import STARTS
from .sweep_work import SCHEMES, check_sweeps, iterates_in

METHODS = (
    "lemke",
    "formulation",
    "enumerate",
    "classes",
    "kkt",
    "newton",
    *SCHEMES,
    *STARTS,
    "polytopes",
)
_ALIASES = {
    "lemke-howson": "lemke", "float-lemke": "lemke", "gauss-seidel": "sor", "formulate": "formulation",
    "interior-point": "newton", "full-newton": "newton", "cones": "enumerate", "lcp": "formulation",
    "bland": "simplex-bland", "principal": "principal-pivoting", "least-index": "principal-pivoting",
}  # fmt: skip
_NAMED = re.compile(r"(?i)\b(?:(symmetric|backward)[ -])?(sor|jacobi|gauss.seidel|sweep)\b")
_BIG_M = re.compile(r"(?<![^\W\d])(?:[aAR]_?[1-9₁-₉]|M(?![^\W_])(?!\s*[=:]))")
_ONE_ARTIFICIAL = (
    "Big M, and an artificial variable for each row, are not read. "
    "Use two phases with the one artificial x0, or give only your answer."
)


def check(
    problem: Any,
    work: Any,
    *,
    method: str | None = None,
    ties: str | None = None,
    covering: Any = None,
    omega: Any = None,
    start: Any = None,
    mu: Any = None,
    direction: Any = None,
) -> Report:
    """Mark some work on an LCP, a program, a game or an `exercise`.

    `work` is text, or a list of pivots, dictionaries or iterates. After a slip, the check goes on
    from the student's own numbers. Without `method`, the work itself says what it is. `ties=None`
    accepts any tied row. `omega`, `start` and `mu` are for sweeps and for a Newton step, where the
    work does not state them, and `direction` is for a parametric LCP.

    >>> problem = LCP([[2, 1], [1, 2]], [-5, -6])
    >>> check(problem, "z0 enters, w2 leaves")
    <incomplete: Right so far. Next, w₂ left, so z₂ enters: which variable leaves, if any?>
    >>> check(problem, "z = (4/3, 7/3)").verdict
    'complete'
    """
    given = {
        "ties": ties,
        "covering": covering,
        "omega": omega,
        "start": start,
        "mu": mu,
        "direction": direction,
    }
    given = {name: value for name, value in given.items() if value is not None}
    if isinstance(problem, Exercise):
        problem, method, given = (
            problem.problem,
            method or problem.method,
            {**problem.given, **given},
        )
    return mark(problem, work, method, given)


def mark(problem: Any, work: Any, method: str | None, given: dict[str, Any]) -> Report:
    """`given` has the options of `check`, and an exercise's label, rule, proof, sweeps or classes."""
    if not isinstance(problem, LCP | Program | Game):
        raise ValueError(
            f"The problem is {entries.quoted(problem)}; expected an LCP, a program or a game."
        )
    if given.get("ties") is not None:
        entries.choice(given["ties"], "ties", TIE_RULES)
    if method is not None:
        name = str(method).lower().replace("_", "-")
        method = entries.choice(_ALIASES.get(name, name), "method", METHODS)
    try:
        return _mark(problem, work, method, given)
    except ValueError as error:
        is_simplex = method in (None, "simplex", "simplex-bland") and isinstance(
            problem, LinearProgram
        )
        if is_simplex and isinstance(work, str) and _BIG_M.search(work):
            error.args = (f"{error} {_ONE_ARTIFICIAL}",)
        raise


def _mark(problem: Any, work: Any, method: str | None, given: dict[str, Any]) -> Report:
    if hasattr(work, "to_text") and not isinstance(work, LCP):
        work = work.to_text()
    method = method or ("parametric" if "direction" in given else named_method(problem, work))
    if method in STARTS:
        return check_ruled(problem, work, method, given).report()
    lcp = pivot_work.pivoted_lcp(problem)
    if method == "classes":
        return check_classes(lcp, work, given.get("classes", ())).report()
    if method in (None, "newton", *SCHEMES) and not isinstance(work, LCP):
        lcp = problem.to_lcp() if isinstance(problem, Game) else lcp
        if marks := _check_iterates(lcp, work, method, given):
            return marks.report()
    read = read_work(problem, work)
    if (
        not read.stated
        and all(isinstance(item, Unread) for item in read.items)
        and pivot_work.has_content(work)
    ):
        raise ValueError(
            "No step or answer was found in the work; expected pivots such as 'z0 enters, w2 leaves', "
            "rows such as 'z0 = 6 - z1 + w2', a tableau, or an answer such as 'z = (1, 2)'. "
            f"The variables are {', '.join(variable_names(read.lcp)[:25])}."
        )
    if method == "formulation" or (method is None and pivot_work.is_formulation(read)):
        return pivot_work.check_formulation(read).report()
    if method == "polytopes":
        return check_vertices(read, given).report()
    if method in ("enumerate", "kkt"):
        return (_check_solutions if method == "enumerate" else _check_kkt)(read).report()
    return pivot_work.check_pivots(read, given).report()


def _check_iterates(
    problem: LCP, work: Any, method: str | None, given: dict[str, Any]
) -> Marks | None:
    """None if the work is no sweeps and no Newton step."""
    vocabulary, named = Vocabulary(variable_names(problem)), None
    is_text, is_told = isinstance(work, str), method or {"omega", "start", "mu"} & given.keys()
    if not (
        is_told
        or (
            is_text
            and re.search(
                r"(?im)sor|jacobi|seidel|sweep|iterat|omega|[ωΔ∆δ⁽]|\bd ?z|\^|^\W*k\b", work
            )
        )
    ):
        return None
    if is_text:
        lines = lines_of(work, vocabulary, problem.title)
        items = read_lines(lines, vocabulary, rows=False)
        first = next(
            (x.line for x in items if isinstance(x, Value) and x.label not in ("omega", "lam")), 0
        )
        named = _NAMED.search("\n".join(line.text for line in lines if line.number <= first))
    else:
        items = list(read_objects(work, vocabulary, rows=False))
    labels = {x.label for x in items if isinstance(x, Value)}
    has_direction = any(label.startswith("Δ") for label in labels)
    if method == "newton" or (method is None and (has_direction or "mu" in given)):
        return (
            None
            if "iterate" in labels and not has_direction
            else _noted(check_newton(problem, items, given), items, problem)
        )
    if method is None:
        is_numbered = any(isinstance(x, Value) and x.step for x in items)
        is_other = "iterate" in labels and not named and re.search(r"residual|Solved after", work)
        if is_other or not (named or is_told or is_numbered or "omega" in labels):
            return None
        if is_text and any(
            isinstance(x, Step) and "iterate" not in labels for x in read_lines(lines, vocabulary)
        ):
            return None
    if "iterate" in labels and not any(x.step for x in iterates_in(items, problem)):
        return None
    word = named[2].lower() if named else "sweep"
    if method is None and word != "sweep":
        method = (
            "jacobi"
            if word == "jacobi"
            else f"{(named and named[1]) or ''}-sor".lower().lstrip("-")
        )
    tried = [
        check_sweeps(problem, items, scheme, given)
        for scheme in ([method] if method else ["sor", "jacobi"])
    ]
    return _noted(min(tried, key=lambda marks: len(marks.mistakes)), items, problem)


def _noted(marks: Marks, items: list[Item], problem: LCP) -> Marks:
    names = ["z", "w", *problem.z_names, *problem.w_names]
    pivot_work.require_legible(items, {*names, *(f"Δ{name}" for name in names), "omega", "mu"})
    marks.notes += pivot_work.notes_on(items)
    return marks


def _check_solutions(work: Work) -> Marks:
    """Every extreme solution is wanted."""
    marks, wanted = Marks(), extreme_points(faces_of(enumerate_solutions(work.lcp)))
    answers = pivot_work.answers_to(
        work, pivot_work.follow(work._replace(items=[]), None, None), marks
    )
    answers.judge(
        *pivot_work.claims_in(
            work._replace(items=[x for x in work.items if not isinstance(x, Step)])
        )
    )
    marks.steps, marks.done = max(len(wanted), 1), len({*wanted} & {*answers.solutions})
    marks.achieved = (
        f"There {'is' if len(wanted) == 1 else 'are'} {spelling.count(len(wanted), 'solution')}."
    )
    if marks.done < len(wanted) or not answers.achieved:
        marks.to_do = (
            "Another cone holds q too."
            if marks.done
            else "Give each solution on a line, as z = (1, 2), or say that there is no solution."
        )
    return marks


def _check_kkt(work: Work) -> Marks:
    require_program(work.problem)
    marks = Marks(notes=pivot_work.notes_on(work.items))
    answers = pivot_work.answers_to(
        work, pivot_work.follow(work._replace(items=[]), None, None), marks
    )
    assert isinstance(answers, ProgramAnswers)
    answers.judge_multipliers([x for x in work.items if isinstance(x, Value)])
    marks.achieved, marks.to_do = answers.achieved, "" if answers.achieved else answers.missing
    return marks
