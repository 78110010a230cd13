"""A matrix or a vector of fields that take exact numbers."""

from collections.abc import Sequence
from typing import Any

import anywidget
import traitlets

from ...core import entries
from ...core.exact import Matrix, Vector
from ...render.writers import html
from .assets import script


class Numbers(anywidget.AnyWidget):
    """`value` has the text of each field, row by row. Errors call the whole by its `name`."""

    _esm = script("numbers.js")

    label = traitlets.Unicode().tag(sync=True)
    columns = traitlets.Int().tag(sync=True)
    places = traitlets.List(traitlets.Unicode()).tag(sync=True)
    value = traitlets.List(traitlets.Unicode()).tag(sync=True)
    invalid = traitlets.Int(-1).tag(sync=True)

    def __init__(self, label: str, name: str, rows: Sequence[Sequence[Any]]) -> None:
        height, width = len(rows), len(rows[0])
        places = [
            entries.vector_entry(name, i + j)
            if 1 in (height, width)
            else entries.matrix_entry(name, i, j)
            for i in range(height)
            for j in range(width)
        ]
        state = {"label": label, "columns": width, "places": places, "value": _texts(rows)}
        super().__init__(**state, _dom_classes=["lcp-numbers"])

    def write(self, rows: Sequence[Sequence[Any]]) -> None:
        self.value, self.invalid = _texts(rows), -1

    def read(self) -> Matrix:
        numbers = []
        for i, (text, place) in enumerate(zip(self.value, self.places)):
            try:
                numbers.append(entries.number(text, place))
                entries.to_float(numbers[-1], place)
            except ValueError:
                self.invalid = i
                raise
        self.invalid = -1
        return tuple(zip(*[iter(numbers)] * self.columns))

    def read_vector(self) -> Vector:
        return tuple(x for line in self.read() for x in line)

    def still(self) -> str:
        cells = "".join(f"<span>{html.text(x.replace('-', '−'))} </span>" for x in self.value)
        return (
            f'{self.label} <div class="lcp-matrix" style="--columns:{self.columns}">{cells}</div>'
        )


def _texts(rows: Sequence[Sequence[Any]]) -> list[str]:
    return [f"{x:.10g}" if isinstance(x, float) else str(x) for line in rows for x in line]
