"""A sheet of exercises, its worked key, the files to answer in, and the assignment to mark against."""

import hashlib
import json
import warnings
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..core.progress import tick, watching
from ..formats.answer_file import AnswerFile, answer_text
from ..formats.assignment import Assignment, Sheet, Task, assignment_json
from ..formats.saved import to_json
from ..models.program import Program
from ..render import Style, describe
from ..render.document import Block, Heading, Section, heading
from ..render.exercises import as_part, worked
from ..render.writers import html, latex
from ..textbook.exercises import Exercise, exercise
from .outputs import file_name

FORMATS = ("latex", "html", "notebook")
# After so many repeats in a row, a kind has run out.
_MOST_DRAWS = 150


class Variant(NamedTuple):
    """One student's exercises, and the arguments of `exercise` that make each one again."""

    label: str
    exercises: list[Exercise]
    recipes: list[dict[str, Any]]

    @property
    def code(self) -> str:
        """From what the student can see anyway, so that it gives no seed away."""
        seen = [self.label, *(to_json(each.problem) for each in self.exercises)]
        return hashlib.sha256(json.dumps(seen).encode()).hexdigest()[:10]


def variants(
    labels: Sequence[str], kinds: Sequence[str], seed: str, **options: Any
) -> list[Variant]:
    """A seed depends on the label, so adding a student at the end changes nobody else's sheet."""
    if len(set(labels)) < len(labels):
        raise ValueError("Two students have the same name; expected each name once.")
    used: dict[str, set[str]] = {kind: set() for kind in kinds}
    spent: set[str] = set()

    def draw(first_seed: str, kind: str) -> tuple[Exercise, dict[str, Any]]:
        for attempt in range(1 if kind in spent else _MOST_DRAWS):
            recipe = {"seed": first_seed + f"/{attempt}" * bool(attempt), "kind": kind, **options}
            with watching(lambda *_: None):
                made = exercise(**recipe)
            if (key := made.task + to_json(made.problem)) not in used[kind]:
                used[kind].add(key)
                break
        else:
            spent.add(kind)
        return made, recipe

    found = []
    for count, label in enumerate(labels):
        tick("sheets", count, len(labels))
        drawn = [draw(f"{seed}/{label}/{i}", kind) for i, kind in enumerate(kinds, 1)]
        found.append(Variant(label, *map(list, zip(*drawn))))
    for kind in sorted(spent):
        wanted = len(labels) * kinds.count(kind)
        warnings.warn(
            f"There are too few {kind} exercises of this size: {len(used[kind])} were found for {wanted} "
            "places, so some repeat. Raise --size or --largest-denominator.",
            stacklevel=2,
        )
    return found


def _heading(title: str, variant: Variant, key: bool) -> Heading:
    return Heading((" · ".join(filter(None, [title, variant.label, "Key" * key])),), level=1)


def _blocks(title: str, variant: Variant, key: bool, style: Style) -> Iterator[Block]:
    yield _heading(title, variant, key)
    for i, each in enumerate(variant.exercises, 1):
        yield Section([heading("Exercise {}", i), *describe(each, style)])
        yield from worked(each, style) if key else ()


def _answers(title: str, variant: Variant) -> str:
    parts = dict(enumerate(map(as_part, variant.exercises), 1))
    return answer_text(AnswerFile(title, variant.label, variant.code, parts))


def _notebook(title: str, variant: Variant, key: bool, style: Style) -> str:
    from nbformat import v4

    cells = [
        v4.new_markdown_cell(f"<h1>{html.inline(_heading(title, variant, key).content)}</h1>"),
        v4.new_code_cell("import lcpedu"),
    ]
    for i, (each, recipe) in enumerate(zip(variant.exercises, variant.recipes), 1):
        shown = [] if key else describe(each, style)
        cells.append(
            v4.new_markdown_cell(f"## Exercise {i}" + f"\n\n{html.fragment(shown)}" * (not key))
        )
        if key:
            arguments = ", ".join(f"{name}={value!r}" for name, value in recipe.items())
            codes = [f"exercise = lcpedu.exercise({arguments})\nexercise"]
            codes += ["exercise.run"] * (each.run is not None)
            codes += ["exercise.problem.solve()"] * (
                each.method == "lemke" and isinstance(each.problem, Program)
            )
            cells += map(v4.new_code_cell, codes)
            cells += [v4.new_markdown_cell(html.fragment(worked(each, style)))] * (each.run is None)
    if not key:
        lines = "".join(
            f"    {line!r}\n" for line in _answers(title, variant).splitlines(keepends=True)
        )
        cells.append(
            v4.new_markdown_cell(
                "## Your answers\n\nWork each exercise below, then download your answers and hand them in."
            )
        )
        cells.append(
            v4.new_code_cell(
                f"lcpedu.views.workbench(\n{lines})", metadata={"jupyter": {"source_hidden": True}}
            )
        )
    for k, cell in enumerate(cells):
        cell.id = f"cell-{k}"
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return json.dumps(
        v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), indent=1, ensure_ascii=False
    )


def worksheet_files(
    title: str, found: Sequence[Variant], formats: Sequence[str], style: Style
) -> dict[str, str]:
    texts = {}
    for name, key in ("sheet", False), ("key", True):
        pages = [
            Section(list(_blocks(title, variant, key, style)), new_page=i > 0)
            for i, variant in enumerate(found if {"latex", "html"} & {*formats} else ())
        ]
        if "latex" in formats:
            texts[f"{name}.tex"] = latex.page(latex.write(pages))
        if "html" in formats:
            texts[f"{name}.html"] = html.page(html.write(pages), title)
        for i, variant in enumerate(found if "notebook" in formats else (), 1):
            texts[f"{name}{f'-{i}' * (len(found) > 1)}.ipynb"] = _notebook(
                title, variant, key, style
            )
    for i, variant in enumerate(found, 1):
        texts[f"answers/{file_name(i, variant.label, len(found))}.txt"] = _answers(title, variant)
    sheets = [
        Sheet(
            each.label,
            each.code,
            [Task(x.task, x.problem, x.method, x.given) for x in each.exercises],
        )
        for each in found
    ]
    return texts | {"assignment.json": assignment_json(Assignment(title, sheets))}
