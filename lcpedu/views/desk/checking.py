"""A place to type work, and its report."""

from collections.abc import Callable
from typing import Any

import anywidget
import ipywidgets as w
import traitlets

from ...formats.answer_file import read_rules, rules_text
from ...formats.errors import ReadError
from ...render import Style, describe
from ...render.document import Section, note, outcome
from ...render.exercises import naming, statement
from ...render.writers import html
from ...tutor.check import mark
from ..kit.assets import script
from ..kit.editor import LARGEST
from ..kit.layout import Readout, beside, column
from ..kit.view import View

_METHODS = {
    "it looks": "", "pivots": "lemke", "setting up the LCP": "formulation", "all the solutions": "enumerate",
    "classes of M": "classes", "a KKT point": "kkt", "a Newton step": "newton", "SOR sweeps": "sor",
    "Jacobi sweeps": "jacobi", "the simplex method": "simplex", "Bland's rule": "simplex-bland",
    "Wolfe's method": "wolfe", "the least index": "principal-pivoting", "criss-cross": "criss-cross",
    "a parametric LCP": "parametric", "a path on polytopes": "polytopes",
}  # fmt: skip
_TIES = {"any row": "", "by ε": "lexicographic", "top row": "first"}
_PIVOTS = (
    "Pivots:\nz0 enters, w3 leaves\n\nor dictionaries:\nz0 = 4 - 3z1 + z2/2 + w3\n"
    "\nor tableaux from a spreadsheet,\nand the answer: z = (1, 2/3)"
)
_SWEEPS = "omega = 1\nsweep 1: z = (0.5, 1.25)\nsweep 2: z = (0.71, 1.14)"
_SIMPLEX = (
    "x1 enters, x4 leaves\nx1 = 3 - x2/2 - x4\nz = 9 + 2x2 - 3x4\n\nand the answer: x = (3, 1)"
)
_PRINCIPAL = "z1 enters, w1 leaves\nz1 = 5/2 + w1/2 - z2/2\n\nand the answer: z = (1, 2/3)"
_EXAMPLES = {
    "formulation": "M = [0 1; -1 0]\nq = [-2; 3]",
    "enumerate": "z = (0, 0)\nz = (1, 2/3)",
    "classes": "P: yes\nPSD: no",
    "kkt": "x = (1, 2)\nmultipliers = (3/2, 0)",
    "newton": "z = (3, 3), mu = 1\ndz = (-1, 1/2)\ndw = (2, -3/4)",
    "simplex": _SIMPLEX,
    "simplex-bland": _SIMPLEX,
    "wolfe": "x1 enters, a1 leaves\nx1 = 1 - x2/2 - λ1/4 + μ1/4\n\nand the answer: x = (1, 2/3)",
    "principal-pivoting": _PRINCIPAL,
    "criss-cross": _PRINCIPAL,
    "parametric": "direction = (2, 1)\nz1 enters, w1 leaves\nz1 = 5/2 + w1/2 - t\nbreakpoints: 1 and 6",
    "polytopes": "drop label 1\ns = (1/3, 0)\nt = (1/2, 0)\nx = (1, 0), y = (1, 0)",
    "sor": _SWEEPS,
    "jacobi": _SWEEPS,
}
_LONGEST_STILL = 4000


class WorkArea(anywidget.AnyWidget):
    """Numbered lines of text. `faulty` has the numbers of those to mark."""

    _esm = script("work.js")

    text = traitlets.Unicode().tag(sync=True, echo_update=False)
    request = traitlets.Float().tag(sync=True, echo_update=False)
    example = traitlets.Unicode().tag(sync=True)
    faulty = traitlets.List(traitlets.Int()).tag(sync=True)
    largest = traitlets.Int(LARGEST // 4).tag(sync=True)

    def still(self) -> str:
        return f"<pre>{html.text(self.text[:_LONGEST_STILL])}</pre>" * bool(self.text)


class CheckPanel(w.VBox):
    """`options` are its menus, for a row of the view. `rules` says how the work is checked."""

    def __init__(self, view: View, work: str = "", changed: Callable[[], object] = tuple) -> None:
        self.work, self._given = WorkArea(text=work, _dom_classes=["lcp-work"]), dict[str, Any]()
        self._method = w.Dropdown(options=list(_METHODS.items()), description="Check as")
        self._ties = w.Dropdown(options=list(_TIES.items()), description="Ties")
        self.options, self._problem = (self._method, self._ties), None
        self._statement, self._report = Readout("lcp-small"), Readout("lcp-said")
        super().__init__([beside(self.work, column(self._report, self._statement, grow=True))])
        view._watch(self._check, *self.options)
        view._watch(changed, *self.options)
        self.work.observe(lambda _: view._attempt(self._check), "request")

    @property
    def rules(self) -> str:
        ties = {"ties": self._ties.value} if self._ties.value else {}
        return rules_text(self._method.value, self._given | ties)

    @rules.setter
    def rules(self, text: str) -> None:
        method, self._given = read_rules(text)
        ties = self._given.pop("ties", "")
        self._method.value = method if method in _METHODS.values() else ""
        self._ties.value = ties if ties in _TIES.values() else ""

    def start(self, problem: Any) -> None:
        self._problem = problem
        self._check()

    def _check(self) -> None:
        problem, (method, given) = self._problem, read_rules(self.rules)
        self.work.example = "For example:\n" + _EXAMPLES[method] if method in _EXAMPLES else _PIVOTS
        if problem is None:
            return
        stated = (
            statement("", problem, method or "lemke")[1:]
            if self._is_small(problem)
            else [note("{}", naming(problem, ""))]
        )
        self._statement.show(Section(stated))
        self.work.faulty = []
        if not self.work.text.strip():
            self._report.show(
                note(
                    "Type or paste your work, and press Check. After "
                    "a slip, it goes on from your own numbers."
                )
            )
            return
        try:
            report = mark(problem, self.work.text, method or None, given)
        except ValueError as error:
            self._report.show(outcome(str(error), False))
            self.work.faulty = [error.line] if isinstance(error, ReadError) and error.line else []
        else:
            self._report.show(*describe(report, Style()))
            self.work.faulty = [m.line for m in report.mistakes if m.line]

    @staticmethod
    def _is_small(problem: Any) -> bool:
        return (getattr(problem, "n", None) or problem.to_lcp().n) <= 12
