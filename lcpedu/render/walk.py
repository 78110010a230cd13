"""The steps of a rule's run, each with the reason that the rule gives."""

from collections.abc import Sequence
from typing import Any

from ..pivoting.rule import Reason
from ..pivoting.run import names_in
from ..pivoting.walk import RuleRun, walk_of
from .dispatch import Style
from .document import Block, Heading, Name, Paragraph, Part, Phrase, note, outcome, say, series
from .lemke import cycle_of, ending, frame, preface, uses_epsilon
from .notations import NOTATIONS, Sheet
from .problem import WIDEST
from .steps import why_leaves


def worded(reason: Reason, names: Sequence[str]) -> Phrase:
    def word(part: Any) -> Part:
        if isinstance(part, list):
            return series(map(word, part))
        return Name(names[part]) if isinstance(part, int) else part

    return say(reason.template, *map(word, reason.parts))


@preface.register
def _(run: RuleRun, style: Style) -> list[Block]:
    words = "Each phase starts with $εⁱ$ added to the constant of row $i$, for a tiny $ε > 0$."
    return [note(words)] if uses_epsilon(run, style) and walk_of(run)[0].layout else []


@frame.register
def _(run: RuleRun, k: int, style: Style) -> list[Block]:
    walk, names = walk_of(run), names_in(run)
    stage, step = walk.stage(k), walk.step(k)
    sheet, why = (
        Sheet(stage.shown, names, uses_epsilon(run, style), step),
        worded(stage.choice.why, names),
    )
    news: list[Block] = [Paragraph(worded(stage.news, names))] if stage.news else []
    table = [] if style.brief and run.problem.n > WIDEST else [NOTATIONS[style.notation](sheet)]
    if step is None:
        title = Heading(say("After pivot {}", k) if k else say("The start"))
        return [title, *news, *table, *[Paragraph(why)] * bool(stage.choice.status)]
    if not stage.shown.layout:
        swap = say(
            "Pivot {}: {} enters, and {} leaves.",
            k + 1,
            sheet.name(step.entering),
            sheet.row_name(step.test.row or 0),
        )
        return [Heading(swap), *news, *table, Paragraph(why)]
    return [
        Heading(say("Pivot {}: {}", k + 1, why)),
        *news,
        *table,
        Paragraph(why_leaves(sheet, stage.rule.ties)),
    ]


@ending.register
def _(run: RuleRun) -> list[Block]:
    return [outcome(run.message, run.success), *cycle_of(run.cycle)]
