"""The notebooks, in the order of the home page."""

import re
from pathlib import Path

import nbformat
import sympy

FOLDER = Path(__file__).parents[1] / "notebooks"


def read(name):
    return nbformat.read(FOLDER / f"{name}.ipynb", as_version=4)


def prose(name):
    return "\n".join(cell.source for cell in read(name).cells if cell.cell_type == "markdown")


def quoted_in(lesson):
    """Makes a test of a generator of phrases, each with recomputed numbers, that the lesson must hold."""

    def as_test(phrases):
        def test():
            text = re.sub(r"[$*]", "", "\n".join(cell.source for cell in read(lesson).cells))
            assert [phrase for phrase in phrases() if phrase not in text] == []

        return test

    return as_test


def t(values):
    """As the prose writes a vector; floats are taken for the simple fraction that they are near."""
    exact = (
        sympy.Rational(x).limit_denominator(100) if isinstance(x, float) else x for x in values
    )
    return f"({', '.join(map(str, exact))})"


LESSONS = re.findall(r"\]\(([\w-]+)\.ipynb\)", prose("index"))
