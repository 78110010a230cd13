"""From a key press to the new picture in Chromium: python benchmarks/views.py [VIEW …]

Each view stands on a page with a bare slider that changes a label, and the two take turns.
A view with no picture is timed to its text, and left out of the last line.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from measuring import launched, offline, open_lesson, plain_voila, write_notebook

HANDLE, SLIDER, STEPPER = ".lcp-handle", ".noUi-handle", "[aria-label=Forward]"
CHECKBOX, MENU, BUTTONS = "[type=checkbox]", "select", ".widget-toggle-button"
CONTROLS = {
    "pivots": STEPPER, "cones": "[data-name=q]", "cones/M": "[data-name=−M₁]", "central_path": SLIDER,
    "sor": SLIDER, "program": STEPPER, "game": STEPPER, "nearest_point": HANDLE, "portfolio": SLIDER,
    "museum": STEPPER, "kkt": HANDLE, "duality": SLIDER, "potential": SLIDER, "full_newton": SLIDER,
    "relaxation": SLIDER, "splitting": HANDLE, "dual_sor": SLIDER, "perturbation": SLIDER,
    "projection": HANDLE, "obstacle": STEPPER, "regression": STEPPER, "modulus": CHECKBOX,
    "classes": ".lcp-numbers input", "thesis_table": BUTTONS, "workbench": STEPPER,
    "practice": ".lcp-choices button", "mistakes": MENU,  "compare": CHECKBOX,
    "simplex": STEPPER, "wolfe": STEPPER, "principal_pivoting": STEPPER, "parametric": SLIDER,
    "polytopes": STEPPER, "block": SLIDER, "discs": STEPPER, "american_put": SLIDER,
}  # fmt: skip
# On their own examples, the first moves of these change no picture.
GIVEN = {
    "compare": "lcpedu.example('kostreva')",
    "wolfe": "lcpedu.parse('max 4x1 + 6x2 - 2x1^2 - 2x1*x2 - 2x2^2 st x1 + 2x2 <= 2')",
}

BARE = """
import ipywidgets as w
bare, label = w.IntSlider(5).add_class("bare"), w.HTML().add_class("label")
bare.observe(lambda change: setattr(label, "value", str(change.new)), "value")
display(bare, label)
"""

# Resolves to the time of the last change before things go quiet, so it waits for all the pictures.
MOVE = """async ([control, watched, k]) => {
    const targets = document.querySelectorAll(control), target = targets[0], root = document.querySelector(watched);
    const pictured = root.querySelector(".lcp-plot"), forward = k % 4 < 2;
    const own = (record) => !record.target.closest?.(".lcp-row, .lcp-numbers");
    let changed = 0;
    const observer = new MutationObserver((records) => records.some(own) && (changed = performance.now()));
    observer.observe(root, pictured ? { subtree: true, attributeFilter: ["data-frame"] } : { subtree: true, childList: true });
    const began = performance.now();
    if (target.matches("[type=checkbox]")) target.click();
    else if (target.matches(".jupyter-button")) targets[k % 2 ? 0 : 1].click();
    else if (target.matches("select, input")) {
        if (target.matches("select")) target.selectedIndex += forward ? 1 : -1;
        else target.value = -target.value;
        target.dispatchEvent(new Event("change", { bubbles: true }));
    } else target.dispatchEvent(new KeyboardEvent("keydown", { key: forward ? "ArrowRight" : "ArrowLeft", bubbles: true }));
    while (changed < began || performance.now() < changed + 60) {
        if (performance.now() > began + 5000) throw new Error(`${control} changed nothing`);
        await new Promise((resolve) => setTimeout(resolve, 20));
    }
    observer.disconnect();
    await Promise.allSettled(document.getAnimations().map((animation) => animation.finished));
    return changed - began;
}"""
MOVES, WARMING = 24, 4


def main(names: list[str]) -> None:
    print("view, ms, ms of a bare round trip, ratio")
    ratios = []
    with (
        tempfile.TemporaryDirectory() as folder,
        plain_voila(folder) as server,
        launched() as browser,
    ):
        page = offline(browser.new_page(viewport={"width": 1280, "height": 900}))
        for name in names:
            code = f"import lcpedu\nlcpedu.views.{name.split('/')[0]}({GIVEN.get(name, '')})"
            write_notebook(Path(folder, "page.ipynb"), code, BARE)
            open_lesson(page, server.page("page"))
            page.wait_for_selector(f".bare {SLIDER}")
            jobs = (f".lcp-view {CONTROLS[name]}", ".lcp-view"), (f".bare {SLIDER}", ".label")
            times = [[page.evaluate(MOVE, [*job, k]) for job in jobs] for k in range(MOVES)]
            ours, bare = map(statistics.median, zip(*times[WARMING:]))
            ratios += [ours / bare] * bool(page.locator(".lcp-plot").count())
            print(f"{name:14} {ours:5.1f} {bare:5.1f} {ours / bare:5.2f}", flush=True)
    if ratios:
        print(f"median {statistics.median(ratios):.2f}, largest {max(ratios):.2f}")


if __name__ == "__main__":
    main(sys.argv[1:] or list(CONTROLS))
