"""The student's own work, checked."""

from typing import Any

import ipywidgets as w

from ..textbook.catalogue import example
from .desk.checking import CheckPanel
from .desk.chooser import ProblemChooser, as_problem
from .kit.layout import row
from .kit.view import View


def mistakes(problem: Any = None, work: str = "") -> w.Widget:
    """Type your own work, and have it marked. `problem` is an LCP, a program or a game, or its text."""
    first, view = example("friedman-lp") if problem is None else as_problem(problem), View()
    panel = CheckPanel(view, work)
    chooser = ProblemChooser(view, first, panel.start)
    view._arrange(row(chooser.menu, *panel.options), chooser, view._error, panel)
    view._attempt(lambda: panel.start(first))
    view._offer(lambda: chooser.problem, lambda: {"mode": "check", "work": panel.work.text})
    return view
