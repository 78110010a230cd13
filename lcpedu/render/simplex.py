"""A program's dictionaries by the simplex method or by Wolfe's, and its answer."""

from ..core.exact import ONE
from ..core.problem import exact_data
from ..core.result import Status
from ..models.program import constraints_of, standard_form_of
from ..models.simplex import ProgramRun
from ..pivoting.run import names_in
from .dispatch import Style, describe
from .document import Block, Name, Section, equations, heading, joined, linear, math, note
from .lemke import cycle_of, steps_of
from .problem import WIDEST, title
from .program import answer, statement


@describe.register
def _(result: ProgramRun, style: Style) -> list[Block]:
    opening = Section([*title(result.model), statement(result.model), *set_up(result)])
    return [opening, *steps_of(result.run, style), Section(conclusion(result))]


def set_up(result: ProgramRun) -> list[Block]:
    form, names = standard_form_of(result.model), [Name(x) for x in names_in(result.run)]
    n, m = len(form.columns), len(form.rows)
    equation = (
        "stands as two inequalities"
        if result.method == "wolfe"
        else "is first solved for one variable"
    )
    blocks: list[Block] = [
        *[note("A free variable is a difference such as $x⁺ − x⁻$.")] * bool(result.model.free),
        *[note(f"Each equation {equation}.")] * (m > len(form.constraints)),
    ]
    if result.method != "wolfe" or n + m > WIDEST:
        return blocks
    (M, q), (x, s, lam, mu) = (
        exact_data(result.problem),
        (names[a:b] for a, b in zip([0, n, n + m, n + 2 * m], [n, n + m, n + 2 * m, 2 * (n + m)])),
    )
    rows = [
        (linear([*zip(M[j], x + lam), (-ONE, mu[j])]), math("="), -q[j])
        if any(M[j])
        else (math("{}", mu[j]), math("="), q[j])
        for j in range(n)
    ]
    rows += [
        (linear([*zip(row, x), (ONE, slack)]), math("="), h)
        for row, slack, h in zip(form.G, s, form.h)
    ]
    products = joined((math("{}·{}", *pair) for pair in zip(x + lam, mu + s)), " = ")
    return [
        *blocks,
        heading("Its KKT system"),
        equations(*rows),
        note("Every variable is at least 0, and ${} = 0$.", products),
    ]


def conclusion(result: ProgramRun) -> list[Block]:
    read_off = (
        "The last row has each inequality's multiplier: it is what a unit of the slack would cost."
    )
    is_read_off = (
        result.method == "simplex"
        and result.status == Status.SOLVED
        and any(row.relation != "=" for row in constraints_of(result.model))
    )
    return [*answer(result), *[note(read_off)] * is_read_off, *cycle_of(result.cycle)]
