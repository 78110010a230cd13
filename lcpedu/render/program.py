"""A linear or quadratic program: its statement, its LCP and its answer."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..core import exact
from ..core.exact import Vector
from ..core.problem import exact_data
from ..core.result import Status, exact_certificate, exact_z
from ..models.program import Program, constraints_of, objective_of, standard_form_of
from ..models.solving import ProgramResult, findings_of, multipliers
from ..models.standard_form import Constraint
from .dispatch import Style, describe
from .document import (
    Block,
    Name,
    Paragraph,
    Part,
    Phrase,
    Section,
    Table,
    equations,
    explained,
    grid,
    heading,
    joined,
    linear,
    math,
    names,
    note,
    outcome,
    paragraph,
    say,
    vector,
)
from .enumeration import face_phrase
from .matrices import lcp_blocks
from .problem import WIDEST, title

_MOST_POINTS = 81


def objective(program: Program) -> Phrase:
    goal = objective_of(program)

    def terms() -> Iterator[tuple[Fraction, Part]]:
        x = [Name(name) for name in program.variables]
        for i, row in enumerate(goal.Q):
            yield row[i] / 2, math("{}²", x[i])
            yield from (
                (row[j], math("{}{}", x[i], x[j]) if _short(program) else math("{}·{}", x[i], x[j]))
                for j in range(i + 1, len(x))
            )
        yield from zip(goal.c, x)
        yield goal.constant, ()

    return linear(terms())


def _short(program: Program) -> bool:
    return all(len(name.rstrip("0123456789")) == 1 for name in program.variables)


def relation(variables: Sequence[str], row: Constraint) -> Phrase:
    return math(f"{{}} {row.relation} {{}}", linear(zip(row.a, map(Name, variables))), row.b)


def statement(program: Program) -> Table:
    signed = [Name(x) for x in program.variables if x not in program.free]
    lines = [relation(program.variables, row) for row in constraints_of(program)]
    if signed:
        lines.append(math("{} ≥ 0", joined(signed, ", ")))
    if program.free:
        lines.append(say("{} free", joined(map(Name, program.free), ", ")))
    goal = ("maximize" if program.maximizing else "minimize"), objective(program)
    return equations(goal, *((() if i else "subject to", line) for i, line in enumerate(lines)))


def conversion(program: Program) -> list[Block]:
    problem, form = program.to_lcp(), standard_form_of(program)
    if problem.n > WIDEST:
        return [note("Its KKT conditions are an LCP with $n = {}$.", problem.n)]
    M, q = exact_data(problem)
    z = [Name(name) for name in problem.z_names]
    conditions = (
        (
            Name(w),
            math("="),
            linear([(q[i], ()), *zip(M[i], z)]),
            math("≥ 0,"),
            math(" {} ≥ 0,", z[i]),
            math(" {}·{} = 0", Name(w), z[i]),
        )
        for i, w in enumerate(problem.w_names)
    )
    n, kkt = len(form.columns), [heading("Its KKT conditions")]
    blocks: list[Block] = [*kkt, equations(*conditions)]
    if form.rows:
        words = (
            "The multiplier is {}, and the slack {}."
            if len(form.rows) == 1
            else "The multipliers are {}, and the slacks {}."
        )
        both = (joined(map(Name, each[n:]), ", ") for each in (problem.z_names, problem.w_names))
        blocks.append(note(words, *both))
    if form.twins():
        blocks.append(
            note("A free variable, or an equation's multiplier, is a difference such as $x⁺ − x⁻$.")
        )
    shape = say(
        "For the least $½xᵀQx + cᵀx$ with $Gx ≤ h$, the blocks are $(Q, Gᵀ, c)$ above $(−G, 0, h)$."
        if any(any(row[:n]) for row in M[:n])
        else "For the largest $cᵀx$ with $Ax ≤ b$, the blocks are $(0, Aᵀ, −c)$ above $(−A, 0, b)$."
    )
    return [
        Section(blocks),
        Section(
            [heading("As an LCP, $w = q + Mz$"), lcp_blocks(problem, [n]), Paragraph(shape, "note")]
        ),
    ]


@describe.register
def _(program: Program, style: Style) -> list[Block]:
    blocks: list[Block] = [*title(program), statement(program)]
    if not program.convexity:
        blocks.append(note("The program is not convex, so a KKT point need not be its optimum."))
    return [Section(blocks), *conversion(program)]


@describe.register
def _(result: ProgramResult, style: Style) -> list[Block]:
    return [*title(result.model), statement(result.model), *answer(result)]


def answer(result: ProgramResult) -> list[Block]:
    findings = findings_of(result)
    program = result.model
    blocks: list[Block] = [outcome(result.message, result.success)]
    if z := exact_z(result):
        blocks.append(_slackness(program, z))
    if result.status == Status.INFEASIBLE and (v := exact_certificate(result)):
        blocks += _contradiction(program, v)
    if findings.direction:
        blocks += _endless(program, findings.start, findings.direction)
    if findings.points and not program.convexity:
        blocks += _kkt_points(result)
    return blocks


def _slackness(program: Program, z: Vector) -> Table:
    """Complementary slackness: each row has a zero."""
    form = standard_form_of(program)
    x, w = form.x(z), exact_data(program.to_lcp()).w(z)
    rows: list[Sequence[Part]] = [
        (relation(program.variables, row), explained(row.slack(x)), explained(u))
        for row, u in zip(constraints_of(program), multipliers(program, z))
    ]
    rows += [
        (math("{} ≥ 0", Name(program.variables[j])), explained(x[j]), explained(reduced))
        for (j, _), reduced in zip(form.columns, w)
        if program.variables[j] not in program.free
    ]
    return grid(["constraint", "slack", "multiplier"], rows, "lrr")


def _contradiction(program: Program, weights: Vector) -> list[Block]:
    used = [(y, row) for y, row in zip(weights, constraints_of(program)) if y]
    signed = [y * row.sides[0] for y, row in used]
    *a, b = exact.blend(signed, [(*row.a, row.b) for _, row in used])

    def as_less(row: Constraint) -> Phrase:
        if row.relation == "≥":
            row = Constraint(exact.scaled(-1, row.a), "≤", -row.b)
        return relation(program.variables, row)

    total = relation(program.variables, Constraint(tuple(a), "≤", b))
    return [
        equations(
            *((math("{} ×", y), math("({})", as_less(row))) for y, row in used), ("sum:", total)
        ),
        paragraph("The left side cannot be negative, and the right side is."),
    ]


def _endless(program: Program, start: Vector | None, d: Vector) -> list[Block]:
    goal = objective_of(program)
    if start is None:
        rate = exact.dot(goal.c, d)
        return [
            paragraph(
                "The dual fails because no constraint stops the direction {}, "
                "along which the objective changes at the rate {}.",
                vector(d),
                rate,
            )
        ]
    t = math("t")

    def along(a: Vector) -> Phrase:
        return linear([(exact.dot(a, start), ()), (exact.dot(a, d), t)])

    slope = exact.dot(exact.plus(exact.times(goal.Q, start), goal.c), d)
    value = linear(
        [
            (goal.at(start), ()),
            (slope, t),
            (exact.form(goal.Q, d) / 2, math("t²")),
        ]
    )
    rows = [
        (
            linear(zip(row.a, map(Name, program.variables))),
            math("="),
            math(f"{{}} {row.relation} {{}}", along(row.a), row.b),
        )
        for row in constraints_of(program)
    ]
    return [
        paragraph(
            "At ${} = {} + t·{}$, for every $t ≥ 0$:",
            names(program.variables),
            vector(start),
            vector(d),
        ),
        equations(*rows, ("objective", math("="), value)),
    ]


def _kkt_points(result: ProgramResult) -> list[Block]:
    findings = findings_of(result)
    program = result.model
    word = "local maximum" if program.maximizing else "local minimum"
    kinds = {True: word, False: "no " + word, None: "undecided"}
    points = findings.points
    rows = [(vector(x), vector(u), f, kinds[local]) for x, u, f, local in points[:_MOST_POINTS]]
    head: list[Part] = [
        say("KKT point {}", names(program.variables)),
        "multipliers",
        "objective",
        "kind",
    ]
    blocks: list[Block] = [grid(head, rows, "llrl")]
    if len(points) > _MOST_POINTS:
        blocks.append(note("kkt_points lists all {} of them.", len(points)))
    return blocks + [
        paragraph("Also KKT points: {}.", face_phrase(face, "x")) for face in findings.sets
    ]


def in_one_line(program: Program) -> Paragraph:
    goal = say("{} {}", "Maximize" if program.maximizing else "Minimize", objective(program))
    rows = [relation(program.variables, row) for row in constraints_of(program)]
    return paragraph("{} with {}", goal, joined(rows, ", ")) if rows else Paragraph(goal)
