"""Where the lessons are, and a student's own copy of them."""

import shutil
from pathlib import Path

HOME = "index.ipynb"


def lessons_folder() -> Path:
    """Inside the package once installed; beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "notebooks"
    return installed if installed.is_dir() else package.parent / "notebooks"


def copy_lessons(folder: Path) -> list[Path]:
    """Add the lessons that `folder` lacks, and return them. No file is ever overwritten."""
    source, added = lessons_folder(), []
    for file in sorted([*source.glob("*.ipynb"), *source.glob("images/*.png")]):
        target = folder / file.relative_to(source)
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target)
            added.append(target)
    return added
