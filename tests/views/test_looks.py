"""What pointing does, what moves, and whether the words can be read."""

import nbformat
import pytest
from browser import open_lesson, until
from nbconvert import HTMLExporter
from playwright.sync_api import expect

import lcpedu

# WCAG's ratio for each piece of text, against the backgrounds under it. In a picture, a word lies
# on its box or on a halo of the page's colour.
FAINT_WORDS = """() => {
    const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
    const paint = (color, alpha = 1) => {
        Object.assign(pen, { fillStyle: color, globalAlpha: alpha }).fillRect(0, 0, 1, 1);
        const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map((x) => x / 255)
            .map((x) => (x <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4));
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const faint = [], all = [...document.querySelectorAll(".lcp-card *, .lcp *")].filter((el) =>
        el.checkVisibility() && [...el.childNodes].some((node) => node.nodeType === 3 && node.data.trim()));
    for (const el of all) {
        const styles = [];
        for (let up = el; up; up = up.parentElement) styles.unshift(getComputedStyle(up));
        let under = paint("white");
        for (const style of styles) under = paint(style.backgroundColor);
        const drawn = el instanceof SVGElement, box = drawn && el.previousElementSibling;
        if (box?.tagName === "rect" && !el.hasAttribute("stroke") && box.hasAttribute("rx")) under = paint(getComputedStyle(box).fill);
        const over = paint(styles.at(-1)[drawn ? "fill" : "color"], styles.reduce((a, style) => a * style.opacity, 1));
        const ratio = Math.max(over / under, under / over);
        if (ratio < 4.5) faint.push(`${el.textContent}: ${ratio.toFixed(1)}`);
    }
    return [all.length, faint];
}"""


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_all_text_has_a_contrast_of_four_and_a_half(chromium, theme):
    run = lcpedu.lemke(lcpedu.example("kostreva"))
    parts = [getattr(lcpedu.views, n)()._repr_mimebundle_() for n in lcpedu.views.__all__]
    parts += [{"text/html": x._repr_html_()} for x in (run, lcpedu.classify(run.problem))]
    outputs = [nbformat.v4.new_output("display_data", {"text/html": p["text/html"]}) for p in parts]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=outputs)])
    with chromium.new_context(offline=True) as context:
        page = context.new_page()
        page.set_content(HTMLExporter(theme=theme).from_notebook_node(notebook)[0])
        count, faint = page.evaluate(FAINT_WORDS)
    assert count > 2000 and faint == []


def test_a_basis_and_its_cone_light_each_other(page, server):
    view = open_lesson(page, server.page("cones")).first
    cell, cone = view.locator("td.lit-3").first, view.locator("path.lit-3[fill-opacity]")
    expect(cell).to_have_text("(z1, z2)")
    expect(cone).to_have_css("fill-opacity", "0.27")
    cell.hover()
    expect(cone).to_have_css("fill-opacity", "0.67")
    for place, lit in ({"x": 60, "y": 400}, "1"), ({"x": 400, "y": 400}, ""):
        view.locator(".lcp-plot").hover(position=place)
        expect(cell).to_have_css("--lit", lit)


def test_pointing_at_an_iterate_shows_its_numbers(page, server):
    view = open_lesson(page, server.page("sor")).first
    # In the valley the first sweep of SOR ends at (7/5, 18/25). The window runs from −0.3 to 5.
    plot = view.locator(".lcp-plot").first
    box = plot.bounding_box()
    plot.hover(position={"x": box["width"] * 1.7 / 5.3, "y": box["height"] * 4.28 / 5.3})
    expect(view.get_by_role("tooltip")).to_contain_text("sweep 1: (1.4, 0.72)")
    page.mouse.move(0, 0)
    expect(view.get_by_role("tooltip")).to_have_count(0)


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_a_step_glides_unless_motion_is_reduced(page, server, motion, glides):
    page.emulate_media(reduced_motion=motion)
    view = open_lesson(page, server.page("lemke")).first
    canvas = view.locator(".lcp-canvas")
    canvas.evaluate(
        """el => new MutationObserver(() => (el.moving = el.getAnimations({ subtree: true }).length))
            .observe(el, { attributeFilter: ["data-frame"] })"""
    )
    view.get_by_label("Forward").click()
    until(lambda: canvas.evaluate("el => 'moving' in el"))
    assert (canvas.evaluate("el => el.moving") > 0) == glides
