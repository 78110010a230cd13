"""SOR on the dual of a program."""

import ipywidgets as w

from ..models import dual_sor as dual_method
from ..models.program import Program, require_program
from ..pictures.chart import SWEEPS_SHOWN
from ..pictures.dual_sor import dual_sor_pictures
from ..render.document import outcome
from ..render.program import in_one_line
from ..textbook.catalogue import example_model
from .kit.controls import mark_safe, omega_slider
from .kit.explorer import Explorer


def dual_sor(program: Program | None = None) -> w.Widget:
    """Slide ω, and watch SOR on the dual pull x into the feasible region."""
    program = example_model("friedman-exercise-4") if program is None else require_program(program)
    dial, pictures = omega_slider(1), dual_sor_pictures(program)
    mark_safe(dial, 2)
    view = Explorer([dial], lines=3)

    def draw() -> None:
        run = dual_method.dual_sor(program, omega=dial.value, max_iterations=SWEEPS_SHOWN)
        view._display(
            pictures(run),
            in_one_line(program),
            outcome(run.message, run.success),
        )

    view._follow(draw, dial)
    view._offer(lambda: program)
    return view
