"""The server that a hub starts for each student: their own lessons in JupyterLab, and the app."""

import os
import sys
from pathlib import Path

from .lessons import copy_lessons


def main() -> None:
    from jupyterhub.singleuser import main as single_user
    from traitlets.config import Config

    from . import extension
    from .server import page_settings, use_template

    folder = Path(os.getenv("LCPEDU_LESSONS", "~/lcpedu-lessons")).expanduser()
    copy_lessons(folder)
    use_template()
    config = Config()
    page_settings(config)
    config.ServerApp.root_dir = str(folder)
    config.ServerApp.kernel_manager_class = "lcpedu.app.kernels.PatientKernels"
    config.ServerApp.jpserver_extensions = f"{extension.NAME}=True"
    for section, settings in config.items():
        sys.argv += [
            f"--{section}.{name}={value[0] if isinstance(value, list) else value}"
            for name, value in settings.items()
        ]
    single_user()


if __name__ == "__main__":
    main()
