"""A question that answers back."""

import re
from collections.abc import Callable
from typing import Any

import ipywidgets as w

from ..core.exact import Vector
from ..core.problem import LCP, exact_data, with_data
from ..pictures.cones import point_picture, point_reach
from ..render.document import Block, Paragraph, Phrase, Symbols, outcome
from ..render.writers import html
from ..tutor.practice import Feedback
from ..tutor.quiz import Quiz
from .kit.canvas import Canvas, Handle
from .kit.layout import Readout, beside, column, row, styled
from .kit.numbers import Numbers
from .kit.still import card
from .kit.view import View

# What is hard to read if it breaks at the end of a line, and fits on a phone.
_SHORT = 24
_VECTOR = re.compile(r"\([−\d][-−\d/., ]{0,30}\)")


def quiz(
    question: str | None = None,
    answer: Any = None,
    *,
    choices: Any = None,
    cones: LCP | None = None,
    accept: Callable[[Any], Any] | None = None,
    hint: str = "",
    solution: str = "",
) -> w.Widget:
    """Ask for a number, a vector, one of some `choices`, or a q to drag among an LCP's `cones`.

    `answer` is one right answer. Among the cones, any q with as many solutions is right too.
    `accept` is a test of your own: it gets the answer in sympy Rationals, and returns True, False or
    the reason why not. A wrong answer brings the `hint`, and then the worked `solution`.
    In these texts, mathematics in Unicode may stand between dollar signs.
    """
    if question is None:
        return quiz(
            "Drag $q$ to where the LCP has four solutions.",
            [2, 2],
            cones=LCP([[-2, 1], [1, -2]], [-1, -1]),
            hint="Each cone that holds $q$ gives one solution.",
            solution="All four cones cover the positive quadrant.",
        )
    return _QuizView(
        Quiz.of(answer, choices, accept, cones), *map(_phrase, (question, hint, solution))
    )


def _phrase(text: Any) -> Phrase:
    parts = str(text).split("$") if str(text).count("$") % 2 == 0 else [str(text)]
    whole = [_VECTOR.sub(lambda found: _unbroken(found[0]), part) for part in parts]
    return tuple(_formula(part) if i % 2 else part for i, part in enumerate(whole) if part)


def _unbroken(text: str) -> str:
    return text.replace(" ", "\u00a0")


def _formula(text: str) -> Symbols:
    """A short one stays on one line, and a long one breaks only after a sign."""
    if len(text) <= _SHORT:
        return Symbols(_unbroken(text))
    return Symbols(re.sub(" (?=[-−+=≤≥<>] )", "\u00a0", text))


class _QuizView(View):
    _is_whole_as_a_still = True

    def __init__(self, asked: Quiz, question: Phrase, hint: Phrase, solution: Phrase) -> None:
        super().__init__()
        self._quiz, self._hint, self._helped = (
            asked,
            [Paragraph(("Hint: ", *hint), "note")] * bool(hint),
            False,
        )
        is_one_of_many = (asked.cones or asked.accept) and not asked.choices
        opening = f"{'One answer is' if is_one_of_many else 'The answer is'} {asked.spelled.rstrip('.')}. "
        self._worked = Paragraph((opening, *solution))
        self._question, self._said = Readout("lcp-large"), styled(Readout(lines=2), "lcp-said")
        self._question.show(Paragraph(question))
        self._help, self._canvas = (
            w.Button(description="Hint" if hint else "Show the answer"),
            Canvas(self._dragged),
        )
        self._watch(self._give_help, self._help)
        side = column(self._question, *self._controls(), self._error, self._said, grow=True)
        self._arrange(beside(self._canvas, side) if asked.cones else side)
        self.add_class("lcp-quiz")
        if cones := asked.cones:
            self._offer(lambda: with_data(cones, exact_data(cones).M, self._q.read_vector()))

    def _controls(self) -> list[w.Widget]:
        asked, check = self._quiz, w.Button(description="Check", button_style="primary")
        if asked.choices:
            self._options = w.RadioButtons(
                options=[(x, k) for k, x in enumerate(asked.choices)], index=None
            )
            self._watch(lambda: self._react(asked.judge_choice(self._options.value)), self._options)
            return [self._options, row(self._help)]
        if asked.cones:
            self._q = Numbers("q", "q", [exact_data(asked.cones).q])
            self._reach = point_reach(asked.cones, asked.answer)
            self._move(exact_data(asked.cones).q)
            self._watch(lambda: self._move(self._q.read_vector()), self._q)
            self._watch(lambda: self._react(asked.judge_point(self._q.read_vector())), check)
            return [row(self._q, check, self._help)]
        example = "a number or a fraction" if asked.is_number else f"{len(asked.answer)} numbers"
        self._field = w.Text(description="Answer", placeholder=example, continuous_update=False)
        self._judged = None
        self._watch(self._typed, self._field, check)
        return [row(self._field, check, self._help)]

    def _typed(self) -> None:
        # Leaving the field for the button is one answer, not two.
        if self._field.value != self._judged:
            self._react(self._quiz.judge_text(self._field.value))
            self._judged = self._field.value

    def _dragged(self, name: str, point: Vector, settled: bool) -> None:
        self._attempt(lambda: self._move(point))

    def _move(self, q: Vector) -> None:
        assert self._quiz.cones
        self._canvas.show([point_picture(self._quiz.cones, q, self._reach)], [Handle("q", q)])
        self._q.write([q])

    def _react(self, feedback: Feedback) -> None:
        said: list[Block] = [outcome(feedback.message, feedback.correct)]
        self._said.show(*said, *([self._worked] if feedback else self._hint))
        self._helped, self._help.description = True, "Show the answer"

    def _give_help(self) -> None:
        self._said.show(*([self._worked] if self._helped or not self._hint else self._hint))
        self._helped, self._help.description = True, "Show the answer"

    def still(self) -> str:
        choices = "".join(f"<li>{html.text(x)}</li>" for x in self._quiz.choices)
        folded = f"<details><summary>Answer</summary>{html.fragment([self._worked])}</details>"
        return card(
            [self._canvas, self._question],
            f"<ul>{choices}</ul>" * bool(choices) + f'<div class="lcp-fold">{folded}</div>',
            kind="lcp-quiz",
        )
