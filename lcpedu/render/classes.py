"""Verdicts on a matrix, and what they guarantee."""

from ..core import spelling
from ..theory.classes import Classification, kappa_of
from ..theory.verdict import Verdict
from .dispatch import Style, describe
from .document import Block, Section, Table, Tags, cell, heading, outcome, paragraph

SIGNS = {True: "✓", False: "✗", None: "?"}


def class_label(classes: Classification, name: str) -> str:
    kappa = kappa_of(classes)
    if name == "P*(κ)" and kappa is not None:
        return f"P*({spelling.number(kappa)})"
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
