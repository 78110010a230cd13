import re

import pytest
import sympy
from helpers import AWKWARD, compiles, words
from IPython.lib.pretty import pretty

import lcpedu
from lcpedu import LCP, example, lemke
from lcpedu.methods.catalogue import METHODS
from lcpedu.render.writers import latex
from lcpedu.textbook.lcps import LCPS

NOTATIONS = ["dictionary", "tableau", "jordan"]


def squeezed(text):
    return [" ".join(re.sub(r"[│\[\]]", " ", line).split()) for line in text.splitlines()]


def test_a_dictionary_lines_up_and_gives_its_reasons():
    assert (
        "Pivot 2: u₂ left, so its complement x₂ enters.\n"
        "  u₁ = 2 + 2x₁ − 2x₂      + u₂     x₂ ≤ 1       ← leaves\n"
        "  z₀ = 4       − 2x₂ − u₃ + u₂     x₂ ≤ 2\n"
        "  x₃ = 5 −  x₁ − 3x₂ − u₃ + u₂     x₂ ≤ 5/3\n"
        "                   ↑ enters\n"
    ) in lemke(example("friedman-qp")).to_text()


def test_drummers_last_jordan_tableau():
    lines = squeezed(lemke(example("drummer-eh1")).dictionaries[3].to_text("jordan"))
    assert lines[0] == "x₁ x₀ s₂ s₃ 1"
    assert lines[2:] == ["s₁ = 4 2 1 −2 1", "x₃ = −2 0 −1 1 1", "x₂ = −1 −1 0 1 2"]


def test_murtys_first_tableau_is_identity_minus_m_minus_e_and_q():
    text = lemke(example("murty-2x2")).to_text("tableau")
    assert "basic w₁ w₂ z₁ z₂ z₀ q ratio" in squeezed(text)
    assert "w₂ 0 1 −1 −2 −1 −6 6 ÷ 1 = 6 ← leaves" in squeezed(text)
    assert text.count("[") == 3


@pytest.mark.parametrize("notation", NOTATIONS)
def test_epsilon_appears_when_a_tie_needs_it_or_on_request(notation):
    tied, plain = lemke(example("friedman-degenerate")), lemke(example("friedman-qp"))
    assert "3 + ε − ε³" in " ".join(squeezed(tied.to_text(notation)))
    assert "coefficients of ε² are −1 and 0, which rules out u₁" in tied.to_text(notation)
    assert "ε" not in plain.to_text(notation)
    assert "ε²" in plain.to_text(notation, epsilon=True)
    assert "ε²" not in tied.to_text(notation, epsilon=False)


def test_a_ray_and_its_certificate_are_spelled_out():
    lines = squeezed(lemke(example("friedman-exercise-3")).to_text())
    assert "(x₁, x₂, u₃) = (0, 1, 0) + t·(1, 1, 0)" in lines
    assert lines[-4:-1] == ["v = (1, 1, 0) ≥ 0", "vᵀM = (0, 0, 0) ≤ 0", "vᵀq = −2 < 0"]


def test_a_misprint_is_flagged_on_its_example_alone():
    assert "17/4 and 21/4 for 17/8 and 21/8" in lemke(example("friedman-exercise-4")).to_text()
    assert "Misprint" not in lemke(example("friedman-qp")).to_text()


@pytest.mark.parametrize("notation", NOTATIONS)
def test_html_marks_one_pivot_for_each_step(notation):
    markup = lemke(example("murty-4x4")).to_html(notation)
    assert len(re.findall(r'class="r pivot', markup)) == 5
    assert words(markup).count("← leaves") == words(markup).count("↑ enters") == 5


@pytest.mark.parametrize("notation", NOTATIONS)
def test_names_stay_text(notation):
    run = lemke(AWKWARD)
    markup = run.to_html(notation)
    assert "<b>" not in markup and "<script" not in markup
    for name in (AWKWARD.title, *AWKWARD.w_names, *AWKWARD.z_names, "{}"):
        assert name in words(markup) and name in run.to_text(notation)
    assert r"\input" not in run.to_latex(notation)


def test_a_long_run_folds_its_middle():
    run = lemke(example("murty-exponential", n=7))
    assert "Pivots 6 to 126 are folded" in words(run._repr_html_())
    assert run.to_text().count("← leaves") == 128


def test_an_unknown_notation():
    with pytest.raises(ValueError, match="notation is 'simplex'; expected one of 'dictionary'"):
        lemke(example("murty-2x2")).to_text("simplex")


def test_latex_fragments_compile_with_no_package(tmp_path):
    problems = [example(name) for name in LCPS] + [AWKWARD, LCP([[1]], [1])]
    runs = [lemke(problem) for problem in problems if problem.n < 4]
    runs += [lemke(example("kostreva"), ties="first"), lemke(AWKWARD, max_pivots=1)]
    runs += [lemke(example("covering-matters"), covering=[5, 16])]
    parts = [run.to_latex(n, epsilon) for run in runs for n in NOTATIONS for epsilon in (0, 1)]
    for method in lcpedu.sor, lcpedu.interior_point, lcpedu.full_newton:
        parts += [method(AWKWARD).to_latex(), method(example("murty-ray")).to_latex()]
    parts += [AWKWARD.to_latex(), lcpedu.central_path(AWKWARD, [1, 1e-9]).to_latex()]
    body = "".join(parts)
    log = compiles(rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}", tmp_path)
    assert "Output written" in log


def test_a_standalone_document_shrinks_wide_tables_to_the_page(tmp_path):
    source = lemke(example("murty-4x4")).to_latex(epsilon=True, standalone=True)
    assert "Overfull" not in compiles(source, tmp_path)


def test_latex_spells_specials_as_themselves():
    assert latex.escape("50%_$ é") == r"50\%\_\$ \'{e}"


def everything_else():
    odd = sympy.Symbol("<b>50%_$")
    smooth = lcpedu.SmoothProgram.minimize(sympy.exp(odd) + sympy.sqrt(odd + 1) / 3, [odd >= 0])
    yield from (smooth, smooth.test([0]), lcpedu.QuadraticProgram.minimize(odd**2, free=True))
    for model in map(lcpedu.example_model, lcpedu.example_models()):
        yield from (model, model.test([0, 0]) if hasattr(model, "test") else model.solve())
    yield lcpedu.example_model("three-by-two").equilibria()
    yield from (method(AWKWARD) for method in METHODS.values())
    stocks = lcpedu.example_model("portfolio").program
    yield from (stocks.to_horizontal(), lcpedu.interior_point(stocks.to_horizontal()))
    yield from (
        lcpedu.dual_sor(stocks),
        lcpedu.compare(example("friedman-lp")),
        lcpedu.thesis_table(4),
    )
    yield from (lcpedu.path_limit(example("segment")), lcpedu.box_sor([[1]], [-2], [1]))
    yield lcpedu.successive_projection([lcpedu.Ball([0], 1)], [3])
    for problem in example("museum"), example("segment"), AWKWARD:
        yield lcpedu.classify(problem, kappa=1)
        yield from (lcpedu.museum(problem), lcpedu.enumerate_solutions(problem))


def test_models_and_theory_print_in_every_format(tmp_path):
    things = list(everything_else())
    assert all(thing.to_text() and "<b>" not in thing.to_html() for thing in things)
    assert "Output written" in compiles(latex.page("".join(t.to_latex() for t in things)), tmp_path)


def test_a_notebook_keeps_the_steps_as_plain_text():
    run = lcpedu.lemke(lcpedu.LCP([[2, 1], [1, 2]], [-5, -6]))
    assert "Pivot 3" in pretty(run) and "w₁ = −5" in pretty(run.problem)
    assert pretty([run.problem]) == "[<LCP, n = 2>]"
