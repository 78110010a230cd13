"""The lessons in JupyterLab."""

from pathlib import Path

from .lessons import HOME, copy_lessons


def lab(folder: Path, port: int | None, browser: bool) -> None:
    from jupyterlab.labapp import LabApp

    from . import extension

    added = copy_lessons(folder)
    print(f"Your lessons are in {folder.resolve()} ({len(added)} files written).", flush=True)
    LabApp.launch_instance(
        [
            f"--ServerApp.root_dir={folder.resolve()}",
            f"--LabApp.default_url=/lab/tree/{HOME}",
            f"--ServerApp.jpserver_extensions={extension.NAME}=True",
            # These two would fetch news and version numbers from the internet.
            "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            *([] if port is None else [f"--port={port}"]),
            *([] if browser else ["--no-browser"]),
        ]
    )
