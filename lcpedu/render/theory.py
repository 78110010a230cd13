"""Verdicts on a matrix, the museum, and the conditions of a smooth program."""

from typing import Any

from .. import spelling
from ..pivoting.dictionary import Dictionary
from ..theory.classes import Classification
from ..theory.kkt import PointTest, SmoothProgram
from ..theory.museum import Corridor, Museum
from ..theory.verdict import Verdict
from .dispatch import Style, describe
from .document import (
    Block,
    Name,
    Paragraph,
    Phrase,
    Section,
    Table,
    Tags,
    cell,
    equations,
    heading,
    joined,
    math,
    names,
    note,
    outcome,
    paragraph,
    say,
    vector,
)
from .expressions import formula
from .problems import title

SIGNS = {True: "✓", False: "✗", None: "?"}


def class_label(classes: Classification, name: str) -> str:
    if name == "P*(κ)" and classes._kappa is not None:
        return f"P*({spelling.number(classes._kappa)})"
    return {"P0": "P₀"}.get(name, name)


@describe.register
def _(verdict: Verdict, style: Style) -> list[Block]:
    return [outcome(f"{verdict.word.capitalize()}. {verdict.reason}", bool(verdict))]


@describe.register
def _(classes: Classification, style: Style) -> list[Block]:
    rows = [[cell("class", "l"), cell("holds", "l"), cell("evidence", "l")]]
    for name, verdict in classes.items():
        marks = ("compact", *("chosen",) * bool(verdict))
        label = class_label(classes, name)
        rows.append(
            [
                cell(label, "l", *marks),
                cell(verdict.word, "l", *marks),
                cell(verdict.reason, "l", "wrap", *marks),
            ]
        )
    return [Section([Table(rows, headed=True)]), Section(promises(classes))]


def promises(classes: Classification) -> list[Block]:
    found = classes.guarantees
    if not found:
        return [paragraph("No theorem here promises any method on this $M$, but enumeration.")]
    return [heading("What is guaranteed"), *(paragraph("{} {} ({}).", *each) for each in found)]


def class_summary(classes: Classification) -> Block:
    """Every verdict in a few lines, always in the same order."""
    return Tags(
        [(f"{SIGNS[v.holds]} {class_label(classes, k)}", bool(v)) for k, v in classes.items()]
    )


def room_name(room: Dictionary) -> Phrase:
    return names(room._names[v] for v in room_order(room))


def room_order(room: Dictionary) -> list[int]:
    """z₀ first, and then pair by pair."""
    tableau = room._tableau
    return sorted(tableau.basic, key=lambda v: -1 if v == tableau.artificial else v % tableau.n)


def corridor_name(corridor: Corridor) -> str:
    if not corridor.ends:
        return "A loop"
    if corridor.ends[0] == "entrance":
        return f"Lemke's path, to a {corridor.ends[1]}"
    return "From a {} to a {}".format(*corridor.ends)


@describe.register
def _(museum: Museum, style: Style) -> list[Block]:
    blocks = title(museum.problem)
    for corridor in museum.corridors:
        rooms = [room_name(room) for room in corridor.rooms]
        walk = joined(rooms if corridor.ends else [*rooms, rooms[0]], " → ")
        blocks.append(paragraph("{}: {}", corridor_name(corridor), walk))
    return blocks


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
        slopes = (slope.xreplace(at).simplify() for slope in program._gradient(function))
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
