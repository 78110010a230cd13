"""Principal pivoting, one complementary dictionary at a time."""

import ipywidgets as w

from .. import render
from ..core import entries
from ..core.problem import LCP, require_lcp
from ..pictures.slides import result_pictures
from ..pivoting.principal import RULES
from ..pivoting.principal import principal_pivoting as method
from ..textbook.catalogue import example
from .kit.controls import example_chooser, switch
from .kit.layout import row
from .kit.run_view import RunView


def principal_pivoting(
    problem: LCP | None = None, *, rule: str = "least-index", notation: str = "dictionary"
) -> w.Widget:
    """Step from cone to cone if n = 2, or over the cube of bases if n = 3."""
    problem = example("murty-least-index") if problem is None else require_lcp(problem)
    return _PrincipalView(
        problem, entries.choice(rule, "rule", RULES), render.style(notation, None)
    )


class _PrincipalView(RunView):
    def __init__(self, problem: LCP, rule: str, style: render.Style) -> None:
        super().__init__(style)
        self._example = example_chooser(problem)
        self._rule = switch({"Least index": "least-index", "Criss-cross": "criss-cross"}, rule)
        self._arrange(
            row(self._example, self._notation, self._rule),
            row(self._stepper, self._predict, self._error),
            self._panels,
        )
        self._load()
        self._offer(
            lambda: self._example.value,
            lambda: {"method": self._rule.value.replace("least-index", "principal-pivoting")},
        )
        self._watch(self._load, self._example, self._rule)

    def _load(self) -> None:
        run = method(self._example.value, rule=self._rule.value, max_pivots=5000)
        self._present(run, result_pictures(run))
