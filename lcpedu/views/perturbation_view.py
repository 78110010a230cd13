"""A linear program under its ε-perturbation."""

import ipywidgets as w

from ..iterative.separable import primal_and_dual
from ..models import dual_sor as dual_method
from ..models.perturbation import perturbed
from ..models.program import LinearProgram
from ..pictures.perturbation import PerturbationStudy
from ..render.document import outcome, paragraph, vector
from ..render.rounding import tidy
from ..textbook.catalogue import example_model
from .kit.controls import model_chooser
from .kit.explorer import Explorer


def perturbation(program: LinearProgram | None = None) -> w.Widget:
    """Slide ε, and find where the perturbed optimum stops moving."""
    study = PerturbationStudy.of(example_model("polygon") if program is None else program)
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
            "SOR on the dual gives $x = {}$. Its answer solves the linear program too for {}.",
            vector(primal_and_dual(run, tidy(run)[0])[0].tolist()),
            stays.content,
        )
        view._display(
            study.pictures(epsilon.value, run.x),
            found,
            *[outcome(run.message, run.success)] * (not run.success),
        )

    view._follow(load, menu)
    view._watch(draw, epsilon)
    view._offer(lambda: menu.value)
    return view
