"""From a page request to a live view, beside one slider on plain Voila: python benchmarks/pages.py

It also times the same lessons on the site, until their views can move.
"""

import statistics
import tempfile
import time
from functools import partial
from pathlib import Path

from measuring import Server, launched, offline, open_lesson, plain_voila, write_notebook

from lcpedu.app.cli import main as lcpedu

LESSONS = ["cones", "lemke", "central-path", "sor", "workbench"]
# Long enough for the server to have its next kernel ready, as it has between two clicks.
PAUSE = 4.5
ROUNDS = 3


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        plain_voila(folder) as plain,
        Server("serve", "--no-browser", "--port", "0") as ours,
        launched() as browser,
    ):
        write_notebook(Path(folder, "slider.ipynb"), "import ipywidgets\nipywidgets.IntSlider()")
        lcpedu(["site", f"{folder}/site"])
        page = offline(browser.new_page())

        def from_site(lesson: str) -> None:
            page.goto(Path(folder, "site", f"{lesson}.html").as_uri())
            page.wait_for_selector(".lcp-canvas[data-frame] .lcp-plot")

        def slider() -> None:
            page.goto(plain.page("slider"))
            page.wait_for_selector(".noUi-handle")

        def timed(job: object) -> float:
            page.goto("about:blank")
            began = time.perf_counter()
            job()
            return time.perf_counter() - began

        timed(slider), timed(lambda: open_lesson(page, ours.page("cones")))
        timed(partial(from_site, "cones"))
        baselines, lessons = [], {lesson: [] for lesson in LESSONS}
        for lesson in LESSONS * ROUNDS:
            time.sleep(PAUSE)
            baselines.append(timed(slider))
            lessons[lesson].append(timed(partial(open_lesson, page, ours.page(lesson))))
        baseline = statistics.median(baselines)
        time.sleep(PAUSE)
        for lesson, samples in lessons.items():
            seconds = statistics.median(samples)
            site = statistics.median(timed(partial(from_site, lesson)) for _ in range(ROUNDS))
            print(
                f"{lesson}: {seconds:.2f} s beside {baseline:.2f} s, ratio {seconds / baseline:.2f}; "
                f"on the site {site:.2f} s, ratio {site / seconds:.2f}"
            )


if __name__ == "__main__":
    main()
