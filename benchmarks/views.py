"""From a key press to the new picture in Chromium: python benchmarks/views.py [VIEW …]

Each view stands on a page with a bare slider that changes a label, and with an `Output` drawing
the view's own pictures through pyplot. That baseline is spared the mathematics.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from measuring import launched, offline, open_lesson, plain_voila, write_notebook

HANDLE, SLIDER, STEPPER = ".lcp-handle", ".noUi-handle", "[aria-label=Forward]"
CONTROLS = {
    "pivots": STEPPER, "cones": "[data-name=q]", "cones/M": "[data-name=−M₁]", "central_path": SLIDER,
    "sor": SLIDER, "program": STEPPER, "game": STEPPER, "nearest_point": HANDLE, "portfolio": SLIDER,
    "museum": STEPPER, "kkt": HANDLE, "duality": SLIDER, "potential": SLIDER, "full_newton": SLIDER,
    "relaxation": SLIDER, "splitting": SLIDER, "dual_sor": SLIDER, "perturbation": SLIDER,
    "projection": HANDLE, "obstacle": STEPPER, "regression": STEPPER,
}  # fmt: skip

BASELINES = """
import ipywidgets as w, matplotlib.pyplot as plt
bare, label = w.IntSlider(5).add_class("bare"), w.HTML().add_class("label")
bare.observe(lambda change: setattr(label, "value", str(change.new)), "value")

def pictures(widget):
    own = [widget._shown[0]] if getattr(widget, "_shown", None) and hasattr(widget, "frame") else []
    return own + [p for child in getattr(widget, "children", ()) for p in pictures(child)]

def draw(k):
    shown = pictures(view)
    widths = [p.size[0] for p in shown]
    figure = plt.figure(figsize=(sum(widths) / 100, max(p.size[1] for p in shown) / 100), dpi=100)
    for i, picture in enumerate(shown):
        ax = picture.axes_in(figure, sum(widths[:i]))
        for layer in picture.layers:
            layer.draw(ax, *layer.data)
    figure.text(0, 0, str(k))
    plt.show()

# Not drawn until the slider moves: when an Output is filled during a page load, nbclient sends on
# the socket that it is waiting on, and can miss the cell's reply for ever.
slider, out = w.IntSlider(5, max=10), w.Output()
slider.observe(out.capture(clear_output=True, wait=True)(lambda change: draw(change.new)), "value")
display(bare, label, w.VBox([slider, out]).add_class("pyplot"))
"""

# The time of the last change before things go quiet, so a view of three pictures waits for all.
TIMER = """async ([control, watched, presses]) => {
    const times = [], target = document.querySelector(control), root = document.querySelector(watched);
    let changed = 0;
    const pictured = watched !== ".label";
    new MutationObserver(() => (changed = performance.now())).observe(
        root, pictured ? { subtree: true, attributeFilter: ["data-frame"] } : { subtree: true, childList: true });
    root.addEventListener("load", () => (changed = performance.now()), true);
    target.scrollIntoView();
    for (let k = 0; k < presses; k++) {
        const began = performance.now();
        target.dispatchEvent(new KeyboardEvent("keydown", { key: k % 4 < 2 ? "ArrowRight" : "ArrowLeft", bubbles: true }));
        while (changed < began || performance.now() < changed + 60) {
            if (performance.now() > began + 5000) throw new Error(`${control} changed nothing`);
            await new Promise((resolve) => setTimeout(resolve, 20));
        }
        times.push(changed - began);
    }
    return times.slice(2);
}"""


def main(names: list[str]) -> None:
    print("view, ms, ms through interact + pyplot, ms of a bare round trip, ratio to each")
    with (
        tempfile.TemporaryDirectory() as folder,
        plain_voila(folder) as server,
        launched() as browser,
    ):
        page = offline(browser.new_page(viewport={"width": 1280, "height": 720}))
        for name in names:
            code = f"import lcpedu\nview = lcpedu.views.{name.split('/')[0]}()\nview"
            write_notebook(Path(folder, "page.ipynb"), code, BASELINES)
            open_lesson(page, server.page("page"))
            page.wait_for_selector(f".pyplot {SLIDER}")
            jobs = [
                (f".lcp-view {CONTROLS[name]}", ".lcp-view", 14),
                (f".pyplot {SLIDER}", ".pyplot", 7),
                (f".bare {SLIDER}", ".label", 14),
            ]
            ours, pyplot, bare = (
                statistics.median(page.evaluate(TIMER, list(job))) for job in jobs
            )
            print(
                f"{name:14} {ours:5.0f} {pyplot:5.0f} {bare:5.1f} {ours / pyplot:6.2f} {ours / bare:5.1f}",
                flush=True,
            )


if __name__ == "__main__":
    main(sys.argv[1:] or list(CONTROLS))
