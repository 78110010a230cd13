"""What one more page costs a server, beside one slider on plain Voila: python benchmarks/page_cost.py

Each server gets one page to warm up, and then several that stay open. The figures are the growth
in CPU time and in memory (PSS, where the system has it) of the server with all its kernels.
"""

import tempfile
import time
from pathlib import Path
from typing import Any

import psutil
from measuring import Server, launched, offline, plain_voila, write_notebook

PAGES = 6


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


def cost(browser: Any, server: Server, name: str, ready: str) -> list[float]:
    found = []
    for _ in range(PAGES + 1):
        # A student of their own, with an empty cache.
        page = offline(browser.new_page())
        page.goto(server.page(name))
        page.wait_for_selector(ready)
        found.append(usage(server))
    for context in browser.contexts:
        context.close()
    return [(last - first) / PAGES for first, last in zip(found[0], found[-1])]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, launched() as browser:
        write_notebook(Path(folder, "slider.ipynb"), "import ipywidgets\nipywidgets.IntSlider()")
        with plain_voila(folder) as server:
            plain = cost(browser, server, "slider", ".noUi-handle")
        with Server("serve", "--no-browser", "--port", "0") as server:
            ours = cost(browser, server, "cones", ".lcp-plot")
    for what, a, b in zip(("CPU, s", "memory, MB"), ours, plain):
        print(f"{what}: {a:.2f} beside {b:.2f}, ratio {a / b:.2f}")


if __name__ == "__main__":
    main()
