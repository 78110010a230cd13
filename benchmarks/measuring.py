"""What the benchmarks share. Each prints ratios of things timed side by side in one run."""

import compileall
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))
# As pip has done for the baselines. Under PYTHONDONTWRITEBYTECODE every kernel would compile anew.
compileall.compile_dir(ROOT / "lcpedu", quiet=1)

from browser import Server, launched, open_lesson

__all__ = [
    "Server",
    "launched",
    "medians",
    "offline",
    "open_lesson",
    "plain_voila",
    "write_notebook",
]


def medians(*jobs: Callable[[], object], repeats: int = 7) -> list[float]:
    """Seconds for each job. They take turns, after one round to warm up."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats + 1):
        for job, taken in zip(jobs, times):
            began = time.perf_counter()
            job()
            taken.append(time.perf_counter() - began)
    return [statistics.median(taken[1:]) for taken in times]


def write_notebook(path: Path, *cells: str) -> None:
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cells_made = [nbformat.v4.new_code_cell(cell) for cell in cells]
    nbformat.write(
        nbformat.v4.new_notebook(cells=cells_made, metadata={"kernelspec": kernel}), path
    )


def offline(page: Any) -> Any:
    """Voila's own template asks a CDN for icons. Routing would switch the cache off, so block."""
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    session.send("Network.setBlockedURLs", {"urls": ["https://*"]})
    return page


def plain_voila(folder: str) -> Server:
    """Voila with its default settings."""
    options = ["--no-browser", "--port=8966", "--Voila.ip=127.0.0.1", "--show_tracebacks=True"]
    return Server(folder, *options, command=[sys.executable, "-m", "voila"])
