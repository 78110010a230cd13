"""The potential, the full-Newton method, and the thesis's tables."""

from typing import Any

import ipywidgets as w

from ..core.problem import LCP, require_drawable
from ..interior import full_newton as method
from ..plots import interior_pictures as pictures
from ..plots.interior_pictures import LimitStudy
from ..render import Style, describe
from ..render.document import outcome, paragraph
from ..render.full_newton import full_newton_bound
from ..render.potential import partition
from ..render.rounding import short
from ..textbook import thesis
from ..textbook.catalogue import example
from ..theory.classes import classify
from .controls import example_chooser, slider, switch
from .explorer import Explorer
from .stepper import Stepper


def potential(problem: LCP | None = None) -> w.Widget:
    """Slide µ, and watch the potential's lowest point travel to the analytic centre."""
    study = LimitStudy.of(example("segment") if problem is None else problem)
    menu = example_chooser(study.path.problem, lambda p: p.n == 2 and bool(classify(p)["PSD"]))
    mu = w.FloatLogSlider(description="µ", step=0.1, readout_format=".2g")
    view = Explorer([menu, mu], text_beside=True)

    def load() -> None:
        nonlocal study
        study = study if study.path.problem is menu.value else LimitStudy.of(menu.value)
        with mu.hold_trait_notifications():
            mu.min, mu.max, mu.value = study.middle - 3, study.middle + 1, 10.0**study.middle
        draw()

    def draw() -> None:
        first = study.limit if study.path.success else study.path
        text = outcome(first.message, first.success), *partition(study.limit)
        view._display([pictures.potential_picture(study, mu.value)], *text)

    view._follow(load, menu)
    view._watch(draw, mu)
    return view


def full_newton(
    problem: LCP | None = None, *, theta: Any = 0.7, tau: Any = 0.12, zeta: Any = 4
) -> w.Widget:
    """Slide θ and τ, and step through the feasibility and centering steps. The start is z = w = ζe."""
    problem = example("murty-2x2") if problem is None else require_drawable(problem)
    run = method.full_newton(problem, theta=theta, tau=tau, zeta=(zeta, zeta), max_iterations=0)
    menu, stepper = example_chooser(problem), Stepper(noun="steps", pause=700)
    dials = [
        slider("θ", run.theta, 0.02, 0.98, 0.02, narrow=True),
        slider("τ", run.tau, 0.01, 1, 0.01, narrow=True),
        slider("ζ", run.zeta[0], 0.5, 10, 0.5, narrow=True),
    ]
    view = Explorer([menu, stepper], dials, lines=3)

    def solve() -> None:
        nonlocal run
        theta, tau, zeta = (dial.value for dial in dials)
        run = method.full_newton(
            menu.value, theta=theta, tau=tau, zeta=(zeta, zeta), max_iterations=2000
        )
        stepper.reset(len(run.trail) - 1, min(stepper.value, len(run.trail) - 1))
        draw()

    def draw() -> None:
        step = run.trail[stepper.value]
        what = "At the start" if step.kind == "start" else f"After this {step.kind} step"
        where = paragraph(
            "{}, $µ = {}$ and $δ = {}$. {}", what, short(step.mu), short(step.delta), run.message
        )
        view._display(pictures.newton_pictures(run, stepper.value), where, *full_newton_bound(run))

    view._follow(solve, menu, *dials)
    view._watch(draw, stepper)
    return view


def thesis_table(number: int = 1) -> w.Widget:
    """Drummer's tables beside our own counts. The long rows run on request."""
    first = thesis.thesis_table(number)
    which = switch({f"Table {k}": k for k in thesis.TABLES}, number)
    button = w.Button(description="Run the long rows")
    view, tables = Explorer([which, button], text_beside=True), {number: first}

    def keep(table: thesis.ThesisTable) -> None:
        tables[table.number] = table
        draw()

    def draw() -> None:
        table = tables.setdefault(
            which.value, tables.get(which.value) or thesis.thesis_table(which.value)
        )
        view._display([pictures.thesis_picture(table)], *describe(table, Style()))

    def run_long() -> None:
        chosen = which.value
        view._busy.run(lambda: thesis.thesis_table(chosen, long=True), keep)

    view._follow(draw, which)
    view._watch(run_long, button)
    return view
