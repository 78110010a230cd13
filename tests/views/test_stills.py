"""Views where there is no kernel: in a saved notebook, and in one that was converted."""

import subprocess
import sys

import nbformat
import pytest
from browser import jupyterlab, run_all_cells, until
from helpers import sample, words
from IPython.core.formatters import PlainTextFormatter
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from playwright.sync_api import expect

import lcpedu
from lcpedu import views


@pytest.mark.parametrize("name", sample(views.__all__, 2))
def test_a_bundle_holds_the_widget_a_still_and_one_line(name):
    view = getattr(views, name)()
    bundle = view._repr_mimebundle_()
    still = bundle["text/html"]
    assert bundle["application/vnd.jupyter.widget-view+json"]["model_id"] == view.model_id
    assert len(bundle["text/plain"]) < 80 and len(words(still)) > 50 and len(still) < 150_000
    assert ("<path" in still) != (name in ("compare", "mistakes", "practice"))
    assert "<script" not in still and "<input" not in still


def test_a_still_is_the_current_step():
    view = views.pivots()
    view._stepper.value = 1
    assert "Pivot 2: w2 left" in words(view._repr_mimebundle_()["text/html"])


def test_a_run_as_plain_text_holds_its_steps():
    run = lcpedu.lemke(lcpedu.example("murty-2x2"))
    assert PlainTextFormatter()(run).strip() == run.to_text().strip()


@pytest.mark.slow
def test_no_view_loads_matplotlib_and_the_cones_no_sympy_or_reader():
    code = (
        "import sys; from lcpedu import views; views.cones(); views.quiz()\n"
        "assert not {'sympy', 'lcpedu.formats.reader', 'lcpedu.tutor.check'} & {*sys.modules}\n"
        "for name in views.__all__: getattr(views, name)()._repr_mimebundle_()\n"
        "assert 'matplotlib' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_converted_notebook_shows_its_views_offline(chromium, tmp_path):
    cells = [f"import lcpedu\nlcpedu.views.{name}()" for name in ("cones", "sor")]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    markup, _ = HTMLExporter().from_notebook_node(NotebookClient(notebook).execute())
    (tmp_path / "page.html").write_text(markup, "utf-8")
    with chromium.new_context(offline=True) as context:
        page = context.new_page()
        page.goto((tmp_path / "page.html").as_uri())
        expect(page.locator(".lcp-card:visible")).to_have_count(2)
        expect(page.locator(".lcp-plot:visible")).to_have_count(4)
        expect(page.locator(".lcp-card:visible").first).to_contain_text("z = (4/3, 7/3)")


def test_a_saved_notebook_shows_its_view_with_no_kernel(chromium, tmp_path, monkeypatch):
    with jupyterlab(tmp_path, monkeypatch) as (lab, token), chromium.new_context() as context:
        page, saved = context.new_page(), tmp_path / "mine/cones.ipynb"
        page.goto(f"{lab.url}lab/tree/cones.ipynb{token}")
        run_all_cells(page)
        expect(page.locator(".lcp-view").first).to_contain_text("z = (4/3, 7/3)", timeout=60_000)
        expect(page.locator(".lcp-still:visible")).to_have_count(0)
        page.locator("jp-button[data-command='docmanager:save']").click()
        until(lambda: "lcp-still" in saved.read_text("utf-8"))
        # Under another name, it is the same trusted notebook with a new kernel.
        saved.with_name("again.ipynb").write_bytes(saved.read_bytes())
        page.goto(f"{lab.url}lab/tree/again.ipynb?reset")
        expect(page.locator(".lcp-still .lcp-plot").first).to_be_visible(timeout=60_000)
        expect(page.get_by_text("| Idle")).to_be_visible(timeout=60_000)
        expect(page.get_by_text("model not found").locator("visible=true")).to_have_count(0)
