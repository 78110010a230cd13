"""The memory of a student on a hub, on loopback: python benchmarks/hub_memory.py"""

import tempfile
from pathlib import Path

import psutil
from measuring import launched, open_lesson

from browser import until  # isort: skip
from local_hub import hub, log_in  # isort: skip


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, launched() as browser:
        url, running = hub(Path(folder))
        with running:
            until(lambda: "JupyterHub is now running" in running.output)
            page = browser.new_page()
            log_in(page, url, "student")
            open_lesson(page, f"{url}user/student/voila/render/sor.ipynb")
            for child in psutil.Process(running.process.pid).children():
                if "lcpedu.app.hub" in child.cmdline():
                    print(f"the student's server: {child.memory_info().rss / 1e6:.0f} MB resident")
                    for kernel in child.children():
                        print(f"a kernel: {kernel.memory_info().rss / 1e6:.0f} MB resident")


if __name__ == "__main__":
    main()
