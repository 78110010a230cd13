"""A step that stays hidden until the student has said who enters and who leaves."""

from collections.abc import Sequence

from ...pivoting.path import Step
from ...pivoting.ratio_test import RatioTest
from ...pivoting.run import PivotRun, names_in, path_of
from ...pivoting.walk import RuleRun, walk_of
from ...render import Style
from ...render.document import Block, Name, heading, outcome
from ...render.notations import NOTATIONS, Sheet
from ...render.writers import html
from ...tutor.position import Position
from ...tutor.ruled import Ruled
from .board import choice_buttons


class Prediction:
    """Of the step after k pivots. `verdict` is set once it has been made."""

    def __init__(self, run: PivotRun, k: int, step: Step) -> None:
        self.k, self._step, self._names = k, step, names_in(run)
        self._now = (
            Ruled.at(walk_of(run).stage(k), self._names, strict=True)
            if isinstance(run, RuleRun)
            else Position.of(step.before, self._names, path_of(run).pivots[:k])
        )
        # A game's first variable is a free choice, so there is nothing to predict.
        self._entered = self._now.is_game and not k
        self.verdict: Sequence[Block] = ()

    def markup(self, style: Style) -> str:
        before, entering = self._step.before, self._step.entering
        chosen = Step(before, entering, RatioTest((), (), None)) if self._entered else None
        question = (
            heading("Pivot {}: {} enters. Who leaves?", self.k + 1, Name(self._names[entering]))
            if chosen
            else heading("Pivot {}: who enters?", self.k + 1)
        )
        table = NOTATIONS[style.notation](
            Sheet(before, self._names, bool(style.epsilon), chosen, clickable=True)
        )
        return html.fragment([question, table]) + choice_buttons(before, self._names, chosen)

    def choose(self, row: str | None = None, column: str | None = None) -> None:
        if self._entered and row:
            said = self._now.judge_leaving(self._step.entering, None if row == "none" else int(row))
        elif column and not self._entered:
            said = self._now.judge_entering(int(column))
            if said.correct:
                self._entered = True
                return
        else:
            return
        self.verdict = [
            outcome(f"{'Right' if said.correct else 'No'}: {said.message}", said.correct)
        ]
