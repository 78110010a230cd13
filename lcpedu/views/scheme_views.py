"""The methods of chapter 9 beside their theorems, and all methods side by side."""

from typing import Any

import ipywidgets as w

from .. import methods
from ..core import floats
from ..core.problem import LCP, require_drawable, require_lcp
from ..core.result import Result
from ..iterative import modulus as modulus_method
from ..iterative import relaxation as relaxation_method
from ..iterative import splitting as splitting_method
from ..models import dual_sor as dual_method
from ..models.perturbation import perturbed
from ..models.program import LinearProgram, Program, require_program
from ..plots import dual_sor_pictures
from ..plots import scheme_pictures as pictures
from ..plots.scheme_pictures import SWEEPS_SHOWN
from ..plots.sor_pictures import LARGEST_OMEGA
from ..render import Style, describe
from ..render.document import Block, outcome, paragraph, vector
from ..render.modulus import modulus_rate
from ..render.program import in_one_line
from ..render.relaxation import scheme_conditions
from ..render.rounding import tidy
from ..render.splitting import splitting_regularity
from ..textbook.catalogue import example, example_model
from .controls import Numbers, checkbox, example_chooser, mark_safe, model_chooser, slider, switch
from .explorer import Explorer

_MOST_FIELDS = 4


def _outcome(run: Result) -> Block:
    return outcome(run.message, run.success)


def _omega(value: Any = 1) -> w.FloatSlider:
    return slider("ω", relaxation_method.parameters(value, 1)[0], 0.05, LARGEST_OMEGA, 0.05)


def modulus(problem: LCP | None = None) -> w.Widget:
    """The modulus method's true error, under the bounds of theorems 9.3 to 9.6."""
    menu = example_chooser(example("valley") if problem is None else require_drawable(problem))
    averaged = checkbox("Averaged (9.8)")
    view = Explorer([menu, averaged], lines=4)

    def draw() -> None:
        run = modulus_method.modulus(
            menu.value, averaged=averaged.value, max_iterations=SWEEPS_SHOWN
        )
        view._display(pictures.modulus_pictures(run), _outcome(run), *modulus_rate(run))

    view._follow(draw, menu, averaged)
    return view


def relaxation(problem: LCP | None = None, *, omega: Any = 1) -> w.Widget:
    """The general scheme (9.9), with the ω that the theorems allow marked on its slider."""
    menu = example_chooser(example("valley") if problem is None else require_drawable(problem))
    dial, lam = _omega(omega), slider("λ", 1, 0.05, 1, 0.05, narrow=True)
    E = w.Dropdown(options=[("1 / diagonal of M", None), ("I", 1)], index=0, description="E")
    K = switch({"K = L": "lower", "U": "upper", "L and U": "alternate", "0": "zero"}, "lower")
    view = Explorer([menu, E, K], [dial, lam], lines=4.5)

    def draw() -> None:
        options = {"omega": dial.value, "lam": lam.value, "E": E.value, "K": K.value}
        run = relaxation_method.relaxation(menu.value, max_iterations=SWEEPS_SHOWN, **options)
        mark_safe(dial, pictures.safe_omega(run))
        view._display(pictures.relaxation_pictures(run), _outcome(run), *scheme_conditions(run))

    view._follow(draw, menu, dial, lam, E, K)
    return view


def splitting(problem: LCP | None = None, B: Any = "lower") -> w.Widget:
    """Choose or type the B of a splitting M = B + C."""
    problem = example("valley") if problem is None else require_drawable(problem)
    first = splitting_method.splitting(problem, B, max_iterations=0).B
    typed = problem.n <= _MOST_FIELDS
    parts = w.Dropdown(
        options=[*splitting_method.BANDS, "your own"],
        value=B if isinstance(B, str) else "your own",
        description="B",
    )
    fields = Numbers("", "B", floats.dense(first).tolist() if typed else [[0]])
    damping = slider("E", 0, 0, 0.95, 0.05, narrow=True)
    view = Explorer([parts, *[fields] * typed, damping], lines=3)

    def draw() -> None:
        own = fields.read() if typed else first
        chosen = own if parts.value == "your own" else parts.value
        run = splitting_method.splitting(
            problem, chosen, E=damping.value, max_iterations=SWEEPS_SHOWN
        )
        if typed and chosen is not own:
            fields.write(floats.dense(run.B).tolist())
        view._display(pictures.splitting_pictures(run), _outcome(run), *splitting_regularity(run))

    def edited() -> None:
        parts.value = "your own"
        draw()

    view._follow(draw, parts, damping)
    view._watch(edited, *fields.fields)
    return view


def dual_sor(program: Program | None = None) -> w.Widget:
    """Slide ω, and watch SOR on the dual pull x into the feasible region."""
    program = example_model("friedman-exercise-4") if program is None else require_program(program)
    dial, window = _omega(), dual_sor_pictures.plane_for(program)
    mark_safe(dial, 2)
    view = Explorer([dial], lines=3)

    def draw() -> None:
        run = dual_method.dual_sor(program, omega=dial.value, max_iterations=SWEEPS_SHOWN)
        view._display(
            dual_sor_pictures.dual_sor_pictures(program, window, run),
            in_one_line(program),
            _outcome(run),
        )

    view._follow(draw, dial)
    return view


def perturbation(program: LinearProgram | None = None) -> w.Widget:
    """Slide ε, and find where the perturbed optimum stops moving."""
    study = dual_sor_pictures.PerturbationStudy.of(
        example_model("polygon") if program is None else program
    )
    menu = model_chooser(
        study.program, lambda m: isinstance(m, LinearProgram) and m.solve().success
    )
    epsilon = w.SelectionSlider(options=[1], description="ε")
    view = Explorer([menu, epsilon], lines=2.5)

    def load() -> None:
        nonlocal study
        study = study if study.program is menu.value else study.of(menu.value)
        epsilon.options = [(f"{e:g}", e) for e in study.epsilons]
        epsilon.index = 20
        draw()

    def draw() -> None:
        run = dual_method.dual_sor(perturbed(study.program, epsilon.value), omega=1.2)
        limit = study.threshold
        stays = paragraph("every $ε$") if isinstance(limit, float) else paragraph("$ε ≤ {}$", limit)
        found = paragraph(
            "SOR on the dual gives $x = {}$. It solves the linear program for {}.",
            vector(run._parts(tidy(run)[0])[0].tolist()),
            stays.content,
        )
        view._display(
            dual_sor_pictures.perturbation_pictures(study, epsilon.value, run.x),
            found,
            *[_outcome(run)] * (not run.success),
        )

    view._follow(load, menu)
    view._watch(draw, epsilon)
    return view


def compare(problem: LCP | None = None) -> w.Widget:
    """Every method on one problem."""
    menu = example_chooser(example("murty-2x2") if problem is None else require_lcp(problem))
    force = checkbox("Run them even if a hypothesis fails")
    view = Explorer([menu, force], lines=17)

    def draw() -> None:
        chosen, forced = menu.value, force.value
        view._busy.run(
            lambda: methods.compare(chosen, force=forced),
            lambda found: view._display([], describe(found, Style())[-1]),
        )

    view._follow(draw, menu, force)
    return view
