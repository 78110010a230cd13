"""The notebooks, in the order of the home page."""

import re
from pathlib import Path

import nbformat

FOLDER = Path(__file__).parents[1] / "notebooks"


def read(name):
    return nbformat.read(FOLDER / f"{name}.ipynb", as_version=4)


def prose(name):
    return "\n".join(cell.source for cell in read(name).cells if cell.cell_type == "markdown")


LESSONS = re.findall(r"\]\(([\w-]+)\.ipynb\)", prose("index"))
