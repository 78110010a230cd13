"""Other people's parsers: loaded when needed, and kept apart if they can crash."""

import importlib
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ..errors import ReadError

_SECONDS = 30


def library(name: str, files: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        raise ReadError(
            f"Reading {files} needs the package {name}; install it with: python -m pip install {name}."
        ) from None


def read_apart(data: bytes, suffix: str, what: str) -> Any:
    """What `child.py` makes of a file. Compiled parsers can crash or hang on a damaged one."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "problem" + suffix).write_bytes(data)
        command = [
            sys.executable,
            "-P",
            str(Path(__file__).with_name("child.py")),
            "problem" + suffix,
        ]
        try:
            subprocess.run(
                command,
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_SECONDS,
                check=True,
            )
        except subprocess.SubprocessError:
            raise ReadError(
                f"The file is {what} that cannot be read; it may be damaged or cut short."
            ) from None
        return pickle.loads(Path(folder, "result").read_bytes())
