"""The lessons of a folder, in the order of its index."""

import os
import re
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

import nbformat

from ..lessons import HOME, lessons_folder

# Names the folder that is being served, for Voila's template.
FOLDER_VARIABLE = "LCPEDU_COURSE"
_LINK = re.compile(r"\[([^\]\n]+)\]\(<?(?:\./)?([^()/\\<>\n]+?)\.ipynb>?\)")


class Lesson(NamedTuple):
    name: str
    title: str


class Course(NamedTuple):
    """`parts` has the lessons under each heading of the index, and `home` its Markdown."""

    folder: Path
    title: str
    home: str
    parts: dict[str, list[Lesson]]

    @property
    def lessons(self) -> list[Lesson]:
        return [lesson for part in self.parts.values() for lesson in part]

    def has(self, name: str) -> bool:
        return any(lesson.name == name for lesson in self.lessons)


def read_notebook(path: Path) -> Any:
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, KeyError, TypeError, nbformat.ValidationError):
        raise ValueError(
            f"{path} is no notebook that can be opened; expected one that Jupyter saved."
        ) from None


def prose_of(notebook: Any) -> str:
    return "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")


def _title(markdown: str, otherwise: str) -> str:
    return next(iter(re.findall(r"(?m)^# +(.+?)\s*$", markdown)), otherwise)


def read_course(folder: Path | None = None) -> Course:
    """A notebook that the index does not list comes last, so that a lecturer's own is never left out."""
    folder = folder or Path(os.getenv(FOLDER_VARIABLE) or lessons_folder())
    names = sorted(
        file.stem
        for file in folder.glob("*.ipynb")
        if file.name != HOME and not file.name.startswith(".")
    )
    if not names:
        raise ValueError(
            f"{folder} has no lessons; expected a folder of notebooks, as lcpedu lab makes one."
        )
    home = _prose_in(folder / HOME) or "# Lessons"
    parts: dict[str, list[Lesson]] = {}
    heading = "Lessons"
    for line in home.split("\n"):
        heading = line.lstrip("# ") if line.startswith("## ") else heading
        for title, link in _LINK.findall(line):
            if (name := unquote(link)) in names:
                names.remove(name)
                parts.setdefault(heading, []).append(Lesson(name, title))
    if names:
        others = [Lesson(name, _title(_prose_in(folder / f"{name}.ipynb"), name)) for name in names]
        parts.setdefault("More lessons" if parts else "Lessons", []).extend(others)
        home += "\n\n## More lessons" * (len(parts) > 1) + "\n\n"
        home += "\n".join(
            f"- [{re.sub(r'[][<>]', '', title)}]({quote(name)}.ipynb)" for name, title in others
        )
    return Course(folder, _title(home, "Lessons"), home, parts)


def _prose_in(path: Path) -> str:
    """One spoilt notebook should not take the contents from every page."""
    try:
        return prose_of(read_notebook(path))
    except (ValueError, OSError):
        return ""
