"""Where the lessons are, and a student's own copy of them."""

import hashlib
import json
from pathlib import Path

from ..formats.writing import write_atomically

HOME = "index.ipynb"
# The fingerprint of each file as it was handed out, which tells an edited file from an old one.
_RECORD = ".lcpedu-lessons.json"


def lessons_folder() -> Path:
    """Inside the package once installed; beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "notebooks"
    return installed if installed.is_dir() else package.parent / "notebooks"


def copy_lessons(folder: Path) -> list[Path]:
    """Add the missing lessons, renew the untouched ones, and return both. Edited files stay."""
    source, written = lessons_folder(), []
    try:
        handed_out = dict(json.loads((folder / _RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):
        handed_out = {}
    for file in sorted([*source.glob("*.ipynb"), *source.glob("images/*.svg")]):
        name, data = file.relative_to(source).as_posix(), file.read_bytes()
        target = folder / name
        present = _fingerprint(target.read_bytes()) if target.exists() else None
        if present in (None, handed_out.get(name)) and present != _fingerprint(data):
            target.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(target, data)
            handed_out[name] = _fingerprint(data)
            written.append(target)
    write_atomically(folder / _RECORD, json.dumps(handed_out, indent=1).encode())
    return written


def _fingerprint(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
