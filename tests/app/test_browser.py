"""The served pages, used as a student would."""

import re
import urllib.error
import urllib.request

from browser import drag, drawing, jupyterlab, move, open_lesson, run_all_cells, type_in, until
from playwright.sync_api import expect
from tool_files import CPLEX, WRITERS

expect.set_options(timeout=20_000)

# Under ipywidgets 8 and 7.
SLIDER = ".noUi-handle, .ui-slider-handle"


def test_dragging_and_typing_in_the_cones(page, server):
    view = open_lesson(page, server.page("cones")).first
    q, fields = view.locator("[data-name=q]"), view.locator("input")
    expect(view).to_contain_text("z = (4/3, 7/3)")
    before, height = drawing(view), view.bounding_box()["height"]
    move(page, q, 1.1, 6.9, across=16)
    expect(view).to_contain_text("q = (−4, 1) has 1 solution")
    expect(view).to_contain_text("z = (2, 0) with w = (0, 3)")
    until(lambda: drawing(view) != before)
    for _ in range(3):
        q.press("ArrowRight")
    expect(fields.nth(4)).to_have_value("-5/2")
    move(page, view.locator("[data-name=−M₁]"), 3, 0, across=16)
    expect(fields.first).to_have_value("-1")
    page.wait_for_timeout(500)
    good = drawing(view)
    type_in(fields.first, "1/0")
    expect(view).to_contain_text("row 1, column 1 is '1/0', which divides by zero")
    assert drawing(view) == good and view.bounding_box()["height"] == height
    view.get_by_text("The classes of M").click()
    expect(view).to_contain_text("M is not a P-matrix")
    view.locator("select").select_option(label="The identity")
    expect(view).not_to_contain_text("M is not a P-matrix")
    expect(view).to_contain_text("z = (5/2, 0)")
    expect(view).not_to_contain_text("divides by zero")


def test_stepping_through_the_pivots(page, server):
    view = open_lesson(page, server.page("lemke")).first
    before = drawing(view)
    view.get_by_label("Forward").click()
    expect(view).to_contain_text("Pivot 2: w2 left, so its complement z2 enters.")
    until(lambda: drawing(view) != before)
    view.get_by_text("Tableau").click()
    expect(view.locator("td.pivot")).to_have_text(["1"])
    view.get_by_text("Show ε").click()
    expect(view).to_contain_text("1 + ε − ε2")
    view.get_by_label("Play").click()
    expect(view).to_contain_text("(z1, z2)=(4/3, 7/3)")
    view.get_by_label("Back").press("Home")
    expect(view).to_contain_text("Pivot 1:")
    type_in(view.locator("input[type=text]"), "1, 0")
    expect(view).to_contain_text("Entry 2 of the covering vector is 0")
    view.locator("select").select_option(label="Murty's example with a ray")
    expect(view).to_contain_text("0 of 2")
    view.get_by_label("Last").click()
    expect(view).to_contain_text("vTq=−4")
    assert view.bounding_box()["height"] <= 720


def test_moving_omega_and_the_start(page, server):
    view = open_lesson(page, server.page("sor")).first
    omega = view.locator(SLIDER).first
    expect(view).to_contain_text("Solved after 30 sweeps")
    before = drawing(view)
    for _ in range(5):
        omega.press("ArrowRight")
    expect(view).to_contain_text("Solved after 12 sweeps")
    expect(view).to_contain_text("λω = 1.25 is not below 1.11")
    until(lambda: drawing(view) != before)
    move(page, view.locator("[data-name=start]"), 3, 2, across=5.3)
    expect(view.get_by_text("Solved after 0 sweeps")).to_have_count(3)


def test_sliding_along_the_central_path(page, server):
    view = open_lesson(page, server.page("central-path")).first
    view.locator(SLIDER).press("Home")
    expect(view).to_contain_text("(z1, z2) = (1.333, 2.333)")
    view.locator("select").select_option(label="Friedman's exercise 2")
    expect(view).to_contain_text("There is no central path: the problem is infeasible")


def status(url, **headers):
    try:
        return urllib.request.urlopen(urllib.request.Request(url, headers=headers)).status
    except urllib.error.HTTPError as error:
        return error.code


def test_leaving_a_page_stops_its_kernel(page, server):
    open_lesson(page, server.page("cones"))
    kernel = re.search(r'"kernelId": "([\w-]+)"', page.content())[1]
    assert status(f"{server.url}api/kernels/{kernel}") == 200
    page.goto(server.url)
    assert until(lambda: status(f"{server.url}api/kernels/{kernel}") == 404, 20)


def test_the_lessons_work_in_jupyterlab(page, tmp_path, monkeypatch):
    with jupyterlab(tmp_path, monkeypatch) as (lab, token):
        page.goto(f"{lab.url}lab/tree/cones.ipynb{token}")
        run_all_cells(page)
        view = page.locator(".lcp-view").first
        expect(view).to_contain_text("z = (4/3, 7/3)", timeout=60_000)
        page.get_by_role("heading", name="Try it").evaluate("el => el.scrollIntoView()")
        view.locator("[data-name=q]").press("ArrowUp")
        expect(view).to_contain_text("q = (−5, −11/2)")
        assert not page.get_by_text("Jupyter news").count()
        page.goto(f"{lab.url}lab/tree/workbench.ipynb?reset")
        run_all_cells(page)
        view.locator("textarea").fill("3 -12", timeout=60_000)
        view.get_by_role("button", name="Solve").click()
        expect(view).to_contain_text("−12")
        page.locator("jp-button[data-command='docmanager:save']").click()
        until(lambda: "widget-view" in (tmp_path / "mine/workbench.ipynb").read_text("utf-8"))
        page.reload()
        expect(view).to_contain_text("−12", timeout=60_000)
        expect(view.locator("textarea")).to_have_value("3 -12")
        page.goto("about:blank")


def test_a_program_a_game_and_a_nearest_point(page, server):
    view = open_lesson(page, server.page("quadratic-programs")).first
    view.get_by_label("Last").click()
    expect(view).to_contain_text("the minimum is 2, at (x₁, x₂) = (0, 1)")
    view = open_lesson(page, server.page("games")).first
    view.locator("select").nth(1).select_option(label="row 2")
    expect(view).to_contain_text("s2 enters")
    view.get_by_label("Last").click()
    expect(view).to_contain_text("y = (1/3, 2/3) are an equilibrium")
    view = open_lesson(page, server.page("applications")).first
    drag(page, view.locator("[data-name=point]"), 85, 255)
    expect(view).to_contain_text("the nearest point is (1, 3)")


def test_long_work_shows_progress_and_stops(page, server):
    view = open_lesson(page, server.page("full-newton")).nth(1)
    view.get_by_text("Run the long rows").click()
    expect(view).to_contain_text(re.compile(r"of [\d,]+ iterations"))
    view.get_by_role("button", name="Stop").click()
    expect(view).to_contain_text("Stopped before it was done")
    view.get_by_text("Table 4").click()
    expect(view).to_contain_text("not run")
    view.get_by_text("Run the long rows").click()
    expect(view).not_to_contain_text("not run")


def test_a_membrane_settles(page, server):
    view = open_lesson(page, server.page("large")).first
    expect(view).to_contain_text("0 of 60 points touch")
    view.get_by_label("Last").click()
    expect(view).to_contain_text(re.compile(r"[1-9]\d? of 60 points touch"))


def test_practice_from_a_wrong_click_to_the_solution(page, server):
    views = open_lesson(page, server.page("practice"))
    view = views.first

    def press(name, index=0):
        view.get_by_role("button", name=name, exact=True).nth(index).press("Enter")

    view.locator(".lcp-board .column-6").first.click()
    expect(view).to_contain_text("z₀ enters")
    view.locator(".lcp-board .row-1").first.click()
    expect(view).to_contain_text("u₁ would become −1")
    press("Pivot anyway")
    expect(view).to_contain_text("Undo takes it back")
    press("Undo")
    press("Hint")
    expect(view).to_contain_text("Some constants are negative")
    for entering, leaving in ("z₀", "u₁"), ("x₁", "x₃"):
        press(entering)
        press(leaving)
        expect(view).to_contain_text(f"{leaving} leaves")
        press("Pivot")
        expect(view).to_contain_text("Who enters next")
    view.get_by_text("Type the rows").click()
    press("u₃")
    press("z₀")
    expect(view).to_contain_text("Type the new row")
    type_in(view.locator("input[type=text]"), "2 + u1 + z0")
    expect(view).to_contain_text("the coefficient of z₀ is not 1")
    type_in(view.locator("input[type=text]"), "2 + u1 - z0")
    expect(view).to_contain_text("Solved: z = (3, 0, 2)")
    expect(views.nth(1)).to_contain_text("the coefficient of u₃ is −1, not 1")


def test_the_workbench_from_a_typo_to_a_link_a_file_and_an_offline_page(page, server, tmp_path):
    view = open_lesson(page, server.page("workbench")).first
    text, typo = view.locator("textarea"), "maximize 2x1 + x2\nx1 + x2 < 3"
    text.fill(typo)
    text.press("Control+Enter")
    expect(view).to_contain_text("Line 2, column 9: strict inequalities")
    until(lambda: text.evaluate("el => el.selectionStart") == typo.index("<"))
    expect(text).to_have_value(typo)
    text.fill("<b>x</b> 50%_$\n" + typo.replace("<", "<="))
    view.get_by_text("Solve", exact=True).click()
    expect(view).to_contain_text("the maximum is 6")
    view.get_by_text("The classes of M").click()
    expect(view).to_contain_text("✓ skew-symmetric")
    view.get_by_text("Jordan").click()
    until(lambda: "jordan" in page.evaluate("location.hash"))
    link = page.evaluate("location.href")
    page.goto(server.url)
    view = open_lesson(page, link).first
    expect(view).to_contain_text("the maximum is 6")
    expect(view.locator(".mod-active")).to_have_text(["See the steps", "Jordan"])
    with page.expect_download() as download:
        view.get_by_role("button", name="Download").click()
    download.value.save_as(tmp_path / "steps.html")
    (tmp_path / "p.csv").write_text("z1;z2;q\r\n2;1;−5\r\n1;2;−6,0\r\n", "utf-16")
    view.locator("input[type=file]").set_input_files(tmp_path / "p.csv")
    expect(view).to_contain_text("(z1, z2) = (4/3, 7/3)")
    view.get_by_label("Method").select_option("sor")
    expect(view).to_contain_text("(z1, z2)=(1.33333, 2.33333)")
    page.goto((tmp_path / "steps.html").as_uri())
    expect(page.locator("h1")).to_have_text("<b>x</b> 50%_$")
    page.keyboard.press("End")
    expect(page.locator("article:visible")).to_contain_text("the maximum is 6")
    expect(page.locator("article svg[role=img]")).to_be_visible()


def test_the_workbench_says_what_it_read_and_opens_other_tools_files(page, server, tmp_path):
    view = open_lesson(page, server.page("workbench")).first
    view.locator("textarea").fill("max 2x\n(1) x <= 4 hours")
    view.get_by_role("button", name="Solve").click()
    expect(view).to_contain_text("maximize 2x subject to x ≤ 4, with x ≥ 0 (assumed)")
    expect(view).to_contain_text("'hours' was taken for a unit")
    view.locator("textarea").fill("  L C R\nU 1 -1 0\nD 0 2 3")
    view.get_by_role("button", name="Solve").click()
    expect(view).to_contain_text("For a game, choose it under “Read as”")
    view.get_by_label("Read as").select_option(label="a game")
    until(lambda: "kind=game" in page.evaluate("location.hash"))
    page.reload()
    expect(view).to_contain_text("Read as a 2×3 zero-sum game", timeout=60_000)
    view.get_by_label("Last").click()
    expect(view).to_contain_text("The row player plays U with probability 1/2")
    view.get_by_label("Read as").select_option(label="it looks")
    for ending in "xlsx", "mat", "npz":
        (tmp_path / "p.lp").write_text(CPLEX)
        view.locator("input[type=file]").set_input_files(tmp_path / "p.lp")
        expect(view).to_contain_text("inflow ≥ 0 and y free")
        WRITERS[ending](tmp_path / f"p.{ending}")
        view.locator("input[type=file]").set_input_files(tmp_path / f"p.{ending}")
        expect(view).to_contain_text("M = [4, −1/10; 2, 3] and q = (−7, 5)")
