"""A command's files: all of them are written, or none."""

import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path

from ..formats.writing import write_atomically


def file_name(number: int, name: str, count: int) -> str:
    """Safe on any system. The number keeps two names apart, however alike they are."""
    plain = unicodedata.normalize("NFC", name)
    return (
        f"{number:0{len(str(count))}}-" + "-".join(re.findall(r"\w+", plain))[:50]
        if name
        else str(number)
    )


def write_all(folder: Path, texts: Mapping[str, str], overwrite: bool) -> list[Path]:
    files = {folder / name: text.encode(errors="replace") for name, text in texts.items()}
    for path, data in files.items():
        if not overwrite and path.exists() and path.read_bytes() != data:
            raise ValueError(
                f"{path} exists already, so nothing was written; pass --force, or another --out."
            )
    for path, data in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, data)
    return list(files)
