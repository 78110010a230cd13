"""What one more page costs a server, beside one slider on plain Voila: python benchmarks/page_cost.py

The servers take turns: one page to warm up, then several that stay open. The figures are the growth
in CPU time and in memory (PSS, where the system has it) of the server with all its kernels.
"""

import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import psutil
from measuring import Server, launched, offline, plain_voila, write_notebook

PAGES = 10


def usage(server: Server) -> tuple[float, float]:
    """CPU seconds and megabytes, once the server has prepared its next kernel and gone quiet."""
    root, seconds = psutil.Process(server.process.pid), -1.0
    while True:
        family, before = [root, *root.children(recursive=True)], seconds
        seconds = sum(sum(process.cpu_times()[:4]) for process in family)
        if seconds - before < 0.03:
            memory = [process.memory_full_info() for process in family]
            return seconds, sum(getattr(m, "pss", m.uss) for m in memory) / 1e6
        time.sleep(1)


def visit(browser: Any, server: Server, name: str, ready: str) -> tuple[float, float]:
    # A student of their own, with an empty cache.
    page = offline(browser.new_page())
    page.goto(server.page(name))
    page.wait_for_selector(ready)
    return usage(server)


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        plain_voila(folder) as stock,
        Server("serve", "--no-browser", "--port", "0") as server,
        launched() as browser,
    ):
        write_notebook(Path(folder, "slider.ipynb"), "import ipywidgets\nipywidgets.IntSlider()")
        pages = (server, "cones", ".lcp-plot"), (stock, "slider", ".noUi-handle")
        found = np.array([[visit(browser, *page) for page in pages] for _ in range(PAGES + 1)])
    ours, plain = (found[-1] - found[0]) / PAGES
    for what, a, b in zip(("CPU, s", "memory, MB"), ours, plain):
        print(f"{what}: {a:.2f} beside {b:.2f}, ratio {a / b:.2f}")


if __name__ == "__main__":
    main()
