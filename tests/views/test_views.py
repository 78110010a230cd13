"""Pictures and views, without a browser."""

import gc
import itertools
import weakref

import ipywidgets
import numpy as np
import pytest
from helpers import any_problem, random_program, rounds, sample, words

import lcpedu
from lcpedu import LCP, example, plots, views

ODD = [
    LCP([[0, 0], [0, 0]], [0, 0]),
    LCP([[-1, 0], [0, -1]], [-1, 2]),
    LCP([[1, -1], [-1, 1]], [1, -1]),
    LCP([["2e-8", "1e-8"], ["1e-8", "2e-8"]], ["-5e-8", "-6e-8"]),
    LCP([[2, 1], [1, 2]], ["-5e8", "-6e8"], z_names=["$\\bad{$", "<b>x</b>"], title="<i>$_"),
    LCP([[-1]], [-1]),
    example("murty-exponential", n=6),
]


def shown(view):
    return words(view._repr_mimebundle_()["text/html"])


@pytest.mark.parametrize(
    "problem", sample([*ODD, *map(example, ["murty-ray", "kostreva"])], 1), ids=repr
)
def test_every_view_and_figure_copes_with_awkward_problems(problem):
    assert "Pivot 1" in shown(views.pivots(problem)) or min(problem.q) >= 0
    assert "sweep" in shown(views.sor(problem))
    assert "Damped" in shown(views.central_path(problem))
    figures = [plots.sor(problem), plots.central_path(problem, mu=1)]
    if problem.n == 2:
        assert "P-matrix" in shown(views.cones(problem))
        figures.append(plots.cones(problem))
    for figure in figures:
        assert figure._repr_png_()[0].startswith(b"\x89PNG")


@pytest.mark.parametrize("make", [views.cones, plots.cones])
def test_the_cones_need_a_plane(make):
    with pytest.raises(ValueError, match=r"n = 3; .* needs n = 2"):
        make(example("kostreva"))


def test_a_redrawn_picture_is_the_picture_drawn_afresh():
    view = views.cones(example("murty-2x2"))
    for serial, (name, at) in enumerate([("q", [3, 1]), ("−M₁", [1, 4]), ("q", [-5, -6])]):
        view._canvas.dragged = {"name": name, "at": at, "settled": True, "serial": serial}
    fresh = views.cones(LCP([[-1, 1], [-4, 2]], [-5, -6]))
    fresh._reach = view._reach
    fresh._show(*fresh._run.problem._exact, fresh._run._covering)
    for part in "frames", "backdrop0", "marks0":
        assert getattr(view._canvas, part) == getattr(fresh._canvas, part)


@pytest.mark.parametrize("seed", range(12))
def test_the_cones_view_takes_any_small_matrix(seed):
    problem = next(p for k in itertools.count(100 * seed) if (p := any_problem(k)).n == 2)
    solvable = lcpedu.enumerate_solutions(problem).success
    assert ("has no solution" in shown(views.cones(problem))) != solvable


@pytest.mark.parametrize("name", sample(lcpedu.example_models()))
def test_every_model_has_its_figure_and_view(name):
    model = lcpedu.example_model(name)
    kinds = {
        lcpedu.Game: "game",
        lcpedu.NearestPoint: "nearest_point",
        lcpedu.Portfolio: "portfolio",
        lcpedu.SmoothProgram: "kkt",
        lcpedu.Market: "museum",
        lcpedu.Obstacle: "obstacle",
        lcpedu.ConvexRegression: "regression",
    }
    kind = kinds.get(type(model)) or {1: "duality", 2: "program"}.get(
        len(model.variables), "classes"
    )
    arguments = {"kkt": (model, [0, 0]), "museum": None, "classes": None}.get(kind, (model,))
    arguments = arguments or (model.to_lcp(),)
    assert getattr(plots, kind)(*arguments)._repr_png_()[0].startswith(b"\x89PNG")
    assert shown(getattr(views, kind)(*arguments)).strip()


@pytest.mark.parametrize("name", views.__all__)
@pytest.mark.slow
def test_every_choice_in_a_view_works(name):
    def walk(widget):
        yield widget
        for child in getattr(widget, "children", ()):
            yield from walk(child)

    view = getattr(views, name)()
    for menu in [w for w in walk(view) if isinstance(w, ipywidgets.Dropdown)][:1]:
        for menu.index in range(len(menu.options)):  # noqa: B020
            assert not words(view._error.value), menu.label
            for stepper in (w for w in walk(view) if hasattr(w, "last")):
                stepper.value = stepper.last
    assert not words(view._error.value)


@pytest.mark.parametrize(
    "problem", sample([*ODD, example("friedman-lp"), example("lopsided")], 3), ids=repr
)
@pytest.mark.slow
def test_the_figures_of_the_float_methods_cope_with_awkward_problems(problem):
    makers = [plots.modulus, plots.relaxation, plots.splitting, plots.full_newton, plots.compare]
    makers += [plots.potential] * (problem.n == 2 and bool(lcpedu.classify(problem)["PSD"]))
    assert all(make(problem)._repr_png_()[0].startswith(b"\x89PNG") for make in makers)


def test_the_remaining_figures():
    polygon, sets = (
        lcpedu.example_model("polygon"),
        [lcpedu.Ball([0, 0], 1), lcpedu.HalfSpace([1, 1], 0)],
    )
    figures = [plots.dual_sor(lcpedu.perturbed(polygon, 1)), plots.perturbation(polygon)]
    figures += [plots.projection(sets, [2, 3]), plots.thesis_table(lcpedu.thesis_table(4))]
    assert all(figure._repr_png_()[0].startswith(b"\x89PNG") for figure in figures)


@pytest.mark.parametrize("module", [lcpedu.views, lcpedu.plots], ids=["views", "plots"])
@pytest.mark.parametrize(
    "name", ["sor", "central_path", "full_newton", "relaxation", "modulus", "splitting"]
)
def test_a_problem_too_large_to_draw_is_refused_with_the_limit(module, name):
    with pytest.raises(ValueError, match="n = 301; this picture takes n up to 300"):
        getattr(module, name)(lcpedu.LCP(np.eye(301), -np.ones(301)))


@pytest.mark.parametrize("name", ["cones", "pivots", "sor", "workbench"])
def test_closing_a_view_frees_it_and_all_its_widgets(name):
    def open_widgets():
        return len(
            getattr(ipywidgets.widgets.widget, "_instances", None) or ipywidgets.Widget.widgets
        )

    before, view = open_widgets(), getattr(views, name)()
    assert open_widgets() > before + 10 and len(repr(view)) < 80
    view.close()
    view = weakref.ref(view)
    gc.collect()
    assert open_widgets() == before
    # Where an event loop runs, it holds the workbench until its queued answer is delivered.
    assert view() is None or name == "workbench"


@pytest.mark.parametrize(
    "problem", sample([*ODD, example("kostreva"), example("murty-ray")], 2), ids=repr
)
def test_principal_and_parametric_pictures_cope_with_awkward_problems(problem):
    d = [1, -1, 2, 0, 1, 1][: problem.n]
    for view in views.principal_pivoting(problem, rule="criss-cross"), views.parametric(problem, d):
        assert "<path" in view.still()
    for figure in plots.principal_pivoting(problem), plots.parametric(problem, d, t=1):
        assert figure._repr_png_()[0].startswith(b"\x89PNG")


@pytest.mark.parametrize("seed", range(rounds(4)))
def test_the_walks_on_any_small_program_or_game_are_drawn(seed):
    rng = np.random.default_rng(seed)
    game = lcpedu.Game(*rng.integers(0, 3, (2, 2 + seed % 2, 2 + seed // 2 % 2)))
    linear, convex = random_program(seed)[0], random_program(seed, "convex")[0]
    for name, model in ("simplex", linear), ("wolfe", convex), ("polytopes", game):
        view = getattr(views, name)(model)
        view._stepper.value = view._stepper.last
        assert "<path" in view.still() and not words(view._error.value)
        assert getattr(plots, name)(model).axes


def test_the_figures_of_contact_and_of_the_put():
    put = lcpedu.AmericanPut(spot=36, strike=40, rate=0, volatility=0.2, maturity=1, steps=4)
    figures = (
        plots.block(lcpedu.Block()),
        plots.discs(lcpedu.Discs(), steps=3),
        plots.american_put(put),
    )
    assert all(figure._repr_png_()[0].startswith(b"\x89PNG") for figure in figures)
