"""A menu of examples, whose last entry lets the student type a problem."""

from collections.abc import Callable
from typing import Any

import ipywidgets as w

from ...core.problem import LCP, require_lcp
from ...formats.reader import parse, read
from ...formats.source import Source
from ...models.game import Game
from ...models.program import Program
from ...render.reading import read_as
from ...render.typed import typed
from ...textbook.catalogue import example, example_model
from ...textbook.lcps import LCPS
from ...textbook.models import MODELS, SMOOTH
from ..kit.controls import chooser
from ..kit.layout import Readout, row
from ..kit.view import View

_OWN = "Type your own…"


def as_problem(problem: Any) -> Any:
    if isinstance(problem, str):
        return parse(problem)
    return problem if isinstance(problem, Program | Game) else require_lcp(problem)


def known_problems() -> list[tuple[str, LCP | Program | Game]]:
    models = (example_model(name) for name in MODELS if name not in SMOOTH)
    problems = [*map(example, LCPS), *(m for m in models if isinstance(m, Program | Game))]
    titles = [p.title for p in problems]
    return [
        (p.title + " (its LCP)" * (isinstance(p, LCP) and titles.count(p.title) > 1), p)
        for p in problems
    ]


class ProblemChooser(w.VBox):
    """`menu` goes in a row of controls. This box holds the editor, once that is asked for."""

    def __init__(self, view: View, first: Any, use: Callable[[Any], object]) -> None:
        super().__init__()
        self.children: tuple[w.Widget, ...]
        self.problem, self._use = first, use
        self.menu = chooser(
            "Example", [*known_problems(), (_OWN, _OWN)], first, first.title or "Your problem"
        )
        self._text = w.Textarea(
            description="Problem", rows=5, layout={"width": "560px", "max_width": "100%"}
        )
        button, self._reading = (
            w.Button(description="Use it", button_style="primary"),
            Readout("lcp-tight"),
        )
        self._editor = row(self._text, button)
        view._watch(self._chosen, self.menu)
        view._watch(self._read, button)

    def _chosen(self) -> None:
        if self.menu.value is _OWN:
            self._text.value = self._text.value or typed(self.problem)
            self.children = (self._editor, self._reading)
        else:
            self.children, self.problem = (), self.menu.value
            self._use(self.problem)

    def _read(self) -> None:
        self.problem, doubts, assumed = read(Source(), self._text.value)
        self._reading.show(*read_as(self.problem, assumed, doubts))
        self._use(self.problem)
