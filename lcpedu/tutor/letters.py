"""The letters in which a student has set up the LCP, where they are not the problem's own."""

import re
from collections.abc import Sequence

from ..core import spelling
from ..core.problem import LCP, exact_data, variable_names
from ..formats.algebra.tokens import plain_name
from ..formats.work.figures import NOTHING
from ..formats.work.items import CONSTANT, Rows
from ..formats.work.lines import lines_of
from ..formats.work.reader import read_lines
from ..formats.work.vocabulary import Vocabulary
from ..theory.polynomials import in_name_order

_NAME = r"(?<![^\W\d])(?:lambda|mu|[^\W\d_₀-₉ε⁰¹²³⁴-⁹])(?:_?\{?[0-9₀-₉]+\}?)?(?![^\W\d])"
_ROW = re.compile(
    rf"(?:[^=]*:)?\s*({_NAME})\s*=(?!\s*[(\[])([^=MQA]+?)(?:(?:\s{{2,}}{_NAME})?\s*[≤≥<>←].*)?"
)


def in_own_letters(problem: LCP, kept: Sequence[str], text: str) -> LCP | None:
    """`kept` are a program's variables. The other letters of the first n rows are the student's."""
    rows = [
        m
        for line in lines_of(text, Vocabulary(()), problem.title)
        if (m := _ROW.fullmatch(line.text))
    ]
    w = [plain_name(row[1]) for row in rows[: problem.n]]
    used = {plain_name(x) for row in rows[: problem.n] for x in re.findall(_NAME, row[2])}
    first = {plain_name(x) for x in re.findall(rf"({_NAME}) enters", text)[:1]} - {*w, *kept}
    odd = sorted(x for x in used - {*kept} if x[1:] == "0") + [
        x for x in first if x[1:] in ("", "0")
    ]
    artificial = odd[0] if odd else problem.artificial
    z = [*kept, *in_name_order(used - {*kept, artificial})]
    if len(z) != problem.n or len({*w, *z, artificial}) != 2 * problem.n + 1:
        return None
    is_exchanged = {*w} != {*problem.w_names} and {*w, *z} == {*problem.w_names, *problem.z_names}
    if not (
        (is_exchanged and kept)
        or _is_renamed(w, problem.w_names)
        or _is_renamed(z, problem.z_names)
    ):
        return None
    return _fitted(
        problem, LCP(*exact_data(problem), w_names=w, z_names=z, artificial=artificial), text
    )


def _is_renamed(names: Sequence[str], usual: Sequence[str]) -> bool:
    """Whether a whole letter is new. One odd index is a slip."""
    stems = {spelling.split_name(name)[0] for name in names}
    return bool(stems - {spelling.split_name(name)[0] for name in usual})


def _fitted(problem: LCP, named: LCP, text: str) -> LCP | None:
    """Each row goes to the pair that it resembles, if the rows resemble the problem at all."""
    from scipy.optimize import linear_sum_assignment

    vocabulary, (M, q), n = Vocabulary(variable_names(named)), exact_data(problem), problem.n
    items = read_lines(lines_of(text, vocabulary, problem.title), vocabulary)
    rows = {
        row.basic: row.terms for x in reversed(items) if isinstance(x, Rows) for row in x.equations
    }
    if not {*range(n)} <= rows.keys():
        return None

    def misfit(pair: int, row: int) -> int:
        wanted = [(CONSTANT, q[pair]), *enumerate(M[pair], n)]
        found = ((rows[row].get(key, NOTHING), a) for key, a in wanted)
        return sum((not x.agrees(a)) + (not x.agrees(a) and not x.agrees(-a)) for x, a in found)

    costs = [[misfit(i, k) for k in range(n)] for i in range(n)]
    order = linear_sum_assignment(costs)[1]
    if sum(costs[i][k] for i, k in enumerate(order)) > n * (n + 1):
        return None
    w = [named.w_names[k] for k in order]
    return LCP(M, q, w_names=w, z_names=named.z_names, artificial=named.artificial)
