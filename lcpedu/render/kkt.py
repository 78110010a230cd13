"""The conditions of a smooth program, and the test of a point."""

from typing import Any

from ..theory.kkt import PointTest, SmoothProgram, gradient_of
from .dispatch import Style, describe
from .document import (
    Block,
    Name,
    Paragraph,
    Phrase,
    Section,
    equations,
    heading,
    joined,
    math,
    names,
    note,
    say,
    vector,
)
from .expressions import formula
from .problem import title


def _relation(relation: Any) -> tuple[Phrase, Phrase]:
    sign = {"<=": "≤", ">=": "≥", "==": "="}[relation.rel_op]
    return formula(relation.lhs), math(f"{sign} 0")


def smooth_statement(program: SmoothProgram) -> list[Block]:
    rows = [
        (
            "subject to" * (i == 0),
            math("{} = {} " + "≤="[i in program.equalities] + " 0", Name(f"g{i + 1}"), formula(g)),
        )
        for i, g in enumerate(program.g)
    ]
    return [*title(program), equations(("minimize", math("f = {}", formula(program.f))), *rows)]


@describe.register
def _(program: SmoothProgram, style: Style) -> list[Block]:
    kkt, fritz_john = program.conditions(), program.conditions(fritz_john=True)
    signs = joined((formula(r.lhs) for r in kkt.signs), ", ")
    rows = [
        *map(_relation, kkt.stationarity + kkt.complementarity),
        *[(signs, math("≥ 0"))] * bool(signs),
    ]
    u0 = formula(fritz_john.multipliers[0])
    return [
        Section(smooth_statement(program)),
        Section([heading("The KKT conditions: the point is feasible, and"), equations(*rows)]),
        Section(
            [
                heading("Fritz John's conditions put a multiplier on $f$ too"),
                equations(*map(_relation, fritz_john.stationarity)),
                note("Here ${} ≥ 0$, not all the multipliers are 0, and the rest is as above.", u0),
            ]
        ),
    ]


@describe.register
def _(test: PointTest, style: Style) -> list[Block]:
    program = test.program
    at = dict(zip(program.variables, test.point))

    def numbers(values: Any) -> Phrase:
        return vector(map(formula, values))

    def gradient(name: str, function: Any) -> tuple[Phrase, ...]:
        slopes = (slope.xreplace(at).simplify() for slope in gradient_of(program, function))
        return math("∇{}", Name(name)), math("="), numbers(slopes)

    rows: list[tuple[Phrase, ...]] = [
        (names(x.name for x in program.variables), math("="), numbers(test.point))
    ]
    if test.feasible:
        rows += [
            gradient("f", program.f),
            *(gradient(f"g{i + 1}", program.g[i]) for i in test.active),
        ]
    found = []
    if test.multipliers:
        found.append((math("u"), math("="), numbers(test.multipliers)))
    elif not test.kkt and test.fritz_john_multipliers:
        found.append((math("(u₀, u)"), math("="), numbers(test.fritz_john_multipliers)))
    if test.direction:
        found.append((say("downhill"), math("="), numbers(test.direction)))
    return [Paragraph((test.message,), "good" if test.kkt else "bad"), equations(*rows, *found)]
