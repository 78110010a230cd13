"""The general scheme beside its theorems."""

from typing import Any

import ipywidgets as w

from ..core.problem import LCP, require_drawable
from ..iterative import relaxation as relaxation_method
from ..iterative.rates import safe_omega
from ..pictures.chart import SWEEPS_SHOWN
from ..pictures.relaxation import relaxation_pictures
from ..render.document import outcome
from ..render.relaxation import scheme_conditions
from ..textbook.catalogue import example
from .kit.controls import example_chooser, mark_safe, omega_slider, slider, switch
from .kit.explorer import Explorer


def relaxation(problem: LCP | None = None, *, omega: Any = 1) -> w.Widget:
    """The general scheme (9.9), with the ω that the theorems allow marked on its slider."""
    menu = example_chooser(example("valley") if problem is None else require_drawable(problem))
    dial, lam = omega_slider(omega), slider("λ", 1, 0.05, 1, 0.05, narrow=True)
    E = w.Dropdown(options=[("1 / diagonal of M", None), ("I", 1)], index=0, description="E")
    K = switch({"K = L": "lower", "U": "upper", "L and U": "alternate", "0": "zero"}, "lower")
    view = Explorer([menu, E, K], [dial, lam], lines=4.5)

    def draw() -> None:
        options = {"omega": dial.value, "lam": lam.value, "E": E.value, "K": K.value}
        run = relaxation_method.relaxation(menu.value, max_iterations=SWEEPS_SHOWN, **options)
        mark_safe(dial, safe_omega(run))
        view._display(
            relaxation_pictures(run), outcome(run.message, run.success), *scheme_conditions(run)
        )

    view._follow(draw, menu, dial, lam, E, K)
    view._offer(lambda: menu.value, lambda: {"method": "relaxation"})
    return view
