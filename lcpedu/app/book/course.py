"""The lessons of a folder, in the order of its index."""

import os
import re
from html import unescape
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

import nbformat

from ..lessons import HOME, lessons_folder
from . import prose

# Names the folder that is being served, for Voila's template.
FOLDER_VARIABLE = "LCPEDU_COURSE"
_LINK = re.compile(r"\[([^\]\n]+)\]\(<?(?:\./)?([^()/\\<>\n]+?)\.ipynb>?\)")


class Lesson(NamedTuple):
    name: str
    title: str


class Course(NamedTuple):
    """`parts` has the lessons under each heading of the index, and `home` its Markdown."""

    folder: Path
    home: str
    parts: dict[str, list[Lesson]]

    @property
    def lessons(self) -> list[Lesson]:
        return [lesson for part in self.parts.values() for lesson in part]

    def download(self, name: str) -> Path | None:
        """A file that the text of some lesson links to. No other is for visitors."""
        texts = [self.home, *(_prose_in(self.folder / f"{x.name}.ipynb") for x in self.lessons)]
        return linked_files(self.folder, "".join(map(prose.markdown, texts))).get(name)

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


def has_view(cell: Any) -> bool:
    """A question is none: it is small, and has no frames to record."""
    return cell.cell_type == "code" and bool(re.search(r"views\.(?!quiz\b)", cell.source))


def linked_files(folder: Path, markup: str) -> dict[str, Path]:
    """The pictures and downloads that the markup names, if they lie in the lessons' folder."""
    links, root = (
        re.findall(r'<(?:img|a)\b[^>]*?\b(?:src|href)="([^":#?]+)[#"]', markup),
        folder.resolve(),
    )
    files = ((root / unquote(unescape(link))).resolve() for link in links)
    return {
        x.relative_to(root).as_posix(): x for x in files if x.is_relative_to(root) and x.is_file()
    }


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
    return Course(folder, home, parts)


def _prose_in(path: Path) -> str:
    """One spoilt notebook should not take the contents from every page."""
    try:
        return prose_of(read_notebook(path))
    except (ValueError, OSError):
        return ""
