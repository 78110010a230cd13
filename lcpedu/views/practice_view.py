"""The student picks the pivots."""

from collections.abc import Callable
from typing import Any

import ipywidgets as w

from .. import render
from ..core import spelling
from ..core.problem import LCP
from ..render.document import Block, note, outcome, paragraph
from ..render.practice import board
from ..render.writers import html
from ..textbook.catalogue import example
from ..tutor.practice import Feedback, Practice
from .kit.board import Board
from .kit.controls import checkbox, example_chooser, notation_switch
from .kit.layout import Readout, row, styled
from .kit.view import View


def practice(
    problem: LCP | None = None, *, notation: str = "dictionary", hard: bool = False
) -> w.Widget:
    """Choose each pivot by clicking, or with the buttons. If `hard`, type each new row too."""
    return _PracticeView(
        Practice(example("friedman-lp") if problem is None else problem), notation, hard
    )


class _PracticeView(View):
    def __init__(self, first: Practice, notation: str, hard: bool) -> None:
        super().__init__()
        self._example, self._notation = example_chooser(first.problem), notation_switch(notation)
        self._epsilon, self._hard = checkbox("Show ε"), checkbox("Type the rows", hard)
        self._board, self._said = styled(Board(), "lcp-huge"), Readout("lcp-large", lines=3)
        self._board.on_msg(lambda _, place, buffers: self._attempt(lambda: self._clicked(**place)))
        self._enters, self._leaves = styled(row(), "lcp-choices"), styled(row(), "lcp-choices")
        self._typed = w.Text(
            description="New row", placeholder="such as 2 + u1 - u3/2", continuous_update=False
        )
        self._typed.layout.width = "420px"
        self._go, undo, hint = (w.Button(description=word) for word in ("Pivot", "Undo", "Hint"))
        self._arrange(
            row(self._example, self._notation, self._epsilon, self._hard),
            self._board,
            self._enters,
            self._leaves,
            row(self._go, undo, hint, self._typed, self._error),
            self._said,
        )
        self._start(first)
        self._watch(lambda: self._start(Practice(self._example.value)), self._example)
        self._watch(self._draw, self._notation, self._epsilon, self._hard)
        self._watch(self._pivot, self._go, self._typed)
        self._watch(self._undo, undo)
        self._watch(lambda: self._draw(paragraph("Hint: {}", self._practice.hint())), hint)

    def _buttons(self, label: str, count: int, choose: Callable[[int], None]) -> list[w.Widget]:
        buttons = [w.Button() for _ in range(count)]
        for i, button in enumerate(buttons):
            self._watch(lambda i=i: choose(i), button)  # type: ignore[misc]
        return [w.Label(label), *buttons]

    def _start(self, practice: Practice) -> None:
        self._practice, n = practice, practice.problem.n
        self._enters.children = self._buttons(
            "Enters", n + 1, lambda i: self._enter(practice._now.nonbasic[i])
        )
        self._leaves.children = self._buttons(
            "Leaves", n + 1, lambda i: self._leave((*practice._now.basic, None)[i])
        )
        self._board.layout.min_height = f"{50 * min(n, 5) + 90}px"
        self._prompt()

    def _prompt(self) -> None:
        self._right = True
        done = outcome("This dictionary is a solution.", True)
        self._draw(
            done if self._practice.solved else note("Click the column of the variable that enters.")
        )

    def _clicked(self, row: str | None = None, column: str | None = None) -> None:
        practice = self._practice
        entered = practice._entering is not None and bool(
            practice._judge_entering(practice._entering)
        )
        if row and (
            entered
            or (practice._entering is not None and column in (None, str(practice._entering)))
        ):
            self._leave(int(row))
        elif column:
            self._enter(int(column))

    def _enter(self, variable: int) -> None:
        feedback = self._practice.enter(self._practice._names[variable])
        self._react(
            feedback,
            "Now click the row that leaves." if feedback else "Choose again, or go on and see.",
        )

    def _leave(self, variable: int | None) -> None:
        practice = self._practice
        if practice._entering is None:
            self._draw(note("First choose the variable that enters."))
            return
        feedback = practice.leave(None if variable is None else practice._names[variable])
        if practice._leaving is None:
            self._react(feedback, "" if feedback else "Choose again.")
        else:
            feedback = practice._judge_entering(practice._entering) and feedback
            go_on = "Type the new row." if self._hard.value else "Now pivot."
            self._react(feedback, go_on if feedback else "Choose again, or pivot anyway.")

    def _pivot(self) -> None:
        practice = self._practice
        if practice._leaving is None:
            self._draw(note("First choose who enters and who leaves."))
        elif self._hard.value and not self._typed.value.strip():
            self._draw(note("Type the row of the entering variable, then press Enter."))
        elif self._hard.value and not (checked := practice.check_row(self._typed.value)):
            self._draw(outcome(checked.message, False))
        else:
            feedback, self._typed.value = practice.pivot(), ""
            after = (
                ""
                if practice.solved
                else "Who enters next?"
                if feedback
                else "It has. Undo takes it back."
            )
            self._react(feedback, after)

    def _undo(self) -> None:
        self._practice.undo()
        self._prompt()

    def _react(self, feedback: Feedback, then: str) -> None:
        self._right = feedback.correct
        self._draw(outcome(feedback.message, feedback.correct), note("{}", then))

    def _draw(self, *said: Block) -> None:
        practice, now = self._practice, self._practice._now
        manner = render.style(self._notation.value, self._epsilon.value)
        self._board.markup = html.fragment([board(practice, manner, clickable=True)])
        choices: Any = (
            (self._enters, now.nonbasic, practice._entering),
            (self._leaves, (*now.basic, None), practice._leaving),
        )
        for box, variables, chosen in choices:
            for button, variable in zip(box.children[1:], variables):
                button.description = (
                    "nothing" if variable is None else spelling.name(practice._names[variable])
                )
                button.button_style = "primary" if variable == chosen is not None else ""
        ready = practice._leaving is not None
        self._go.description = "Pivot anyway" if ready and not self._right else "Pivot"
        self._go.button_style = "primary" if ready and self._right else ""
        self._typed.layout.display = None if self._hard.value else "none"
        if said:
            self._said.show(*said)
