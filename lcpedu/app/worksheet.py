"""A sheet of exercises and its worked key, as LaTeX, printable HTML and notebooks."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..formats.writing import write_atomically
from ..models.game import Game
from ..render import Style, describe
from ..render.document import Block, Heading, Section, heading
from ..render.exercises import worked
from ..render.writers import html, latex
from ..textbook.exercises import Exercise, exercise

FORMATS = ("latex", "html", "notebook")


class Variant(NamedTuple):
    """One student's exercises, and the arguments of `exercise` that make each one again."""

    label: str
    exercises: list[Exercise]
    recipes: list[dict[str, Any]]


def variants(
    labels: Sequence[str], kinds: Sequence[str], seed: str, **options: Any
) -> list[Variant]:
    """A seed depends on the label, so adding a student changes nobody else's sheet."""
    if len(set(labels)) < len(labels):
        raise ValueError("Two students have the same name; expected each name once.")
    found = []
    for label in labels:
        recipes = [
            {"seed": f"{seed}/{label}/{i}", "kind": kind, **options}
            for i, kind in enumerate(kinds, 1)
        ]
        found.append(Variant(label, [exercise(**recipe) for recipe in recipes], recipes))
    return found


def _heading(title: str, variant: Variant, key: bool) -> Heading:
    return Heading((" · ".join(filter(None, [title, variant.label, "Key" * key])),), level=1)


def _blocks(title: str, variant: Variant, key: bool, style: Style) -> Iterator[Block]:
    yield _heading(title, variant, key)
    for i, each in enumerate(variant.exercises, 1):
        yield Section([heading("Exercise {}", i), *describe(each, style)])
        yield from worked(each, style) if key else ()


def _notebook(title: str, variant: Variant, key: bool, style: Style) -> str:
    from nbformat import v4

    cells = [
        v4.new_markdown_cell(f"<h1>{html.inline(_heading(title, variant, key).content)}</h1>"),
        v4.new_code_cell("import lcpedu"),
    ]
    for i, (each, recipe) in enumerate(zip(variant.exercises, variant.recipes), 1):
        arguments = ", ".join(f"{name}={value!r}" for name, value in recipe.items())
        cells += [
            v4.new_markdown_cell(f"## Exercise {i}"),
            v4.new_code_cell(f"exercise = lcpedu.exercise({arguments})\nexercise"),
        ]
        modelled = each.problem is not each.run.problem
        if key:
            cells += [
                v4.new_code_cell(code)
                for code in ["exercise.run", "exercise.problem.solve()"][
                    : 1 + (modelled and each.kind != "game")
                ]
            ]
        elif not isinstance(each.problem, Game):
            cells.append(
                v4.new_code_cell(f"lcpedu.views.practice(exercise.problem{'.to_lcp()' * modelled})")
            )
    for k, cell in enumerate(cells):
        cell.id = f"cell-{k}"
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return json.dumps(
        v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), indent=1, ensure_ascii=False
    )


def write_worksheet(
    folder: Path,
    title: str,
    found: Sequence[Variant],
    formats: Sequence[str],
    style: Style,
    overwrite: bool,
) -> list[Path]:
    texts = {}
    for name, key in ("sheet", False), ("key", True):
        pages = [
            Section(list(_blocks(title, variant, key, style)), new_page=i > 0)
            for i, variant in enumerate(found)
        ]
        if "latex" in formats:
            texts[f"{name}.tex"] = latex.page(latex.write(pages))
        if "html" in formats:
            texts[f"{name}.html"] = html.page(html.write(pages), title)
        for i, variant in enumerate(found if "notebook" in formats else (), 1):
            texts[f"{name}{f'-{i}' * (len(found) > 1)}.ipynb"] = _notebook(
                title, variant, key, style
            )
    files = {folder / name: text.encode() for name, text in texts.items()}
    for path, data in files.items():
        if not overwrite and path.exists() and path.read_bytes() != data:
            raise ValueError(
                f"{path} exists already, so nothing was written; pass --force, or another --out."
            )
    folder.mkdir(parents=True, exist_ok=True)
    for path, data in files.items():
        write_atomically(path, data)
    return list(files)
