"""The full-Newton method, step by step."""

from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as w

from ..core.problem import LCP, require_drawable
from ..interior import full_newton as method
from ..pictures.full_newton import newton_pictures
from ..pictures.marks import Picture
from ..render.document import paragraph
from ..render.full_newton import full_newton_bound
from ..render.rounding import short
from ..textbook.catalogue import example
from .kit.controls import (
    example_chooser,
    slider,
)
from .kit.explorer import Explorer
from .kit.stepper import Stepper


def full_newton(
    problem: LCP | None = None, *, theta: Any = 0.7, tau: Any = 0.12, zeta: Any = 4
) -> w.Widget:
    """Slide θ and τ, and step through the feasibility and centering steps. The start is z = w = ζe."""
    problem = example("murty-2x2") if problem is None else require_drawable(problem)
    run = method.full_newton(problem, theta=theta, tau=tau, zeta=(zeta, zeta), max_iterations=0)
    pictures: Callable[[int], Sequence[Picture]]
    menu, stepper = example_chooser(problem), Stepper(noun="steps", pause=700)
    dials = [
        slider("θ", run.theta, 0.02, 0.98, 0.02, narrow=True),
        slider("τ", run.tau, 0.01, 1, 0.01, narrow=True),
        slider("ζ", run.zeta[0], 0.5, 10, 0.5, narrow=True),
    ]
    view = Explorer([menu, stepper], dials, lines=3, glides=True)

    def solve() -> None:
        nonlocal run, pictures
        theta, tau, zeta = (dial.value for dial in dials)
        run = method.full_newton(
            menu.value, theta=theta, tau=tau, zeta=(zeta, zeta), max_iterations=2000
        )
        pictures = newton_pictures(run)
        # The pictures go to the browser first.
        with stepper.hold_sync():
            stepper.reset(len(run.trail) - 1, min(stepper.value, len(run.trail) - 1))
            draw()

    def draw() -> None:
        step = run.trail[stepper.value]
        what = "At the start" if step.kind == "start" else f"After this {step.kind} step"
        where = paragraph(
            "{}, $µ = {}$ and $δ = {}$. {}", what, short(step.mu), short(step.delta), run.message
        )
        view._display(pictures(stepper.value), where, *full_newton_bound(run))

    view._follow(solve, menu, *dials)
    view._watch(draw, stepper)
    view._offer(lambda: menu.value, lambda: {"method": "full-newton"})
    return view
