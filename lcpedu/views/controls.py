"""The frame of a view, and the controls that views share."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import ipywidgets as w

from ..core import entries
from ..core.exact import Matrix, Vector
from ..core.problem import LCP
from ..render.document import Block, Paragraph
from ..render.writers import html
from ..textbook.catalogue import example, example_model
from ..textbook.lcps import LCPS
from ..textbook.models import MODELS, SMOOTH
from .background import Background

_CSS = html.stylesheet() + Path(__file__).with_name("views.css").read_text("utf-8")
_CSS += "".join(f".lcp-safe-{k}{{--safe:{k}%}}" for k in range(101))


def styled(widget: Any, *classes: str) -> Any:
    widget._dom_classes += classes
    return widget


def explained(widget: Any, tooltip: str) -> Any:
    """Set afterwards, because ipywidgets 7 has no such argument."""
    widget.tooltip = tooltip
    return widget


def row(*children: w.Widget) -> w.HBox:
    """Controls on a line, which wraps on a narrow screen."""
    return styled(w.HBox(children), "lcp-row")


def beside(*children: w.Widget) -> w.HBox:
    """Panels side by side, or one above the other on a narrow screen."""
    return styled(w.HBox(children), "lcp-beside")


def column(*children: w.Widget, grow: bool = False) -> w.VBox:
    return styled(w.VBox(children), "lcp-grow" if grow else "lcp-column")


class Readout(w.HTML):
    """A document in a view. `lines` reserves room, so that what follows it stays put."""

    def __init__(self, *classes: str, lines: float = 0) -> None:
        super().__init__(layout={"min_height": f"{25 * lines}px"})
        styled(self, *classes)

    def show(self, *blocks: Block) -> None:
        self.value = html.fragment(blocks)


class View(w.VBox):
    """A card of controls and panels. Subclasses list `children` with `arrange`."""

    def __init__(self) -> None:
        super().__init__()
        self.add_class("lcp-view")
        self._style = w.HTML(f"<style>{_CSS}</style>", layout={"display": "none"})
        self._error = Readout("lcp-error")
        self._error.show()
        self._quiet = False

    @cached_property
    def _busy(self) -> Background:
        return Background(self._attempt)

    def close(self) -> None:
        """Close this view and all its widgets, which ipywidgets would otherwise keep for ever."""
        parts = _parts_of(self) if self.comm else []
        super().close()
        for widget in parts:
            widget.close()

    def __repr__(self) -> str:
        return "<an lcpedu view, which is live in Jupyter>"

    def _arrange(self, *children: w.Widget) -> None:
        self.children = (self._style, *children)

    def _watch(self, action: Callable[[], object], *controls: w.Widget) -> None:
        """Run `action` when a control changes. Bad input leaves the last good picture in place."""

        def changed(_: object) -> None:
            if not self._quiet:
                self._attempt(action)

        for control in controls:
            if isinstance(control, w.Button):
                control.on_click(changed)
            else:
                control.observe(changed, "value")

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            with self._quietly():
                action()
        except ValueError as error:
            self._error.show(Paragraph((str(error),)))
        except ArithmeticError:
            self._error.show(Paragraph(("These numbers are too large or too small to draw.",)))
        else:
            self._error.show()

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        """Set controls from code without their watchers answering."""
        was, self._quiet = self._quiet, True
        try:
            yield
        finally:
            self._quiet = was


def _parts_of(view: w.Widget) -> list[w.Widget]:
    """Every widget that it holds, whether it is shown at the moment or not."""
    found, waiting = {id(view): view}, [view]
    while waiting:
        widget = waiting.pop()
        held = [*vars(widget).values(), *widget._trait_values.values()]
        held += [x for group in held if isinstance(group, list | tuple) for x in group]
        new = {id(x): x for x in held if isinstance(x, w.Widget) and id(x) not in found}
        found |= new
        waiting += new.values()
    return list(found.values())[1:]


def slider(
    label: str, value: float, low: float, high: float, step: float, narrow: bool = False
) -> w.FloatSlider:
    dial = w.FloatSlider(
        value, min=min(low, value), max=max(high, value), step=step, description=label
    )
    return styled(dial, *["lcp-narrow"] * narrow)


def mark_safe(dial: w.FloatSlider, limit: float) -> None:
    """Colour the slider's track as far as `limit`."""
    percent = round(100 * min(max((limit - dial.min) / (dial.max - dial.min), 0), 1))
    dial._dom_classes = ("lcp-marked", f"lcp-safe-{percent}")
    dial.tooltip = "The theory allows the green range"


def switch(options: dict[str, Any], value: Any) -> w.ToggleButtons:
    return w.ToggleButtons(options=list(options.items()), value=value)


def checkbox(label: str, value: bool = False) -> w.Checkbox:
    return w.Checkbox(value, description=label, indent=False)


def chooser(label: str, options: Iterable[tuple[str, Any]], current: Any, title: str) -> w.Dropdown:
    """A menu of `options`, with `current` chosen and added to them if need be."""
    options = list(options)
    index = next((i for i, (_, option) in enumerate(options) if option == current), None)
    if index is None:
        options, index = [(title, current), *options], 0
    else:
        options[index] = (options[index][0], current)
    return w.Dropdown(options=options, index=index, description=label)


def example_chooser(current: LCP, suits: Callable[[LCP], bool] = lambda _: True) -> w.Dropdown:
    known = [(p.title, p) for p in map(example, LCPS) if suits(p)]
    return chooser("Example", known, current, current.title or "Your problem")


def model_chooser(current: Any, suits: Callable[[Any], bool], smooth: bool = False) -> w.Dropdown:
    # Smooth programs are left alone unless asked for, because they load sympy.
    models = (example_model(name) for name in MODELS if (name in SMOOTH) == smooth)
    known = [(model.title, model) for model in models if suits(model)]
    return chooser("Example", known, current, current.title or "Your problem")


class Numbers(w.HBox):
    """A matrix or a row of fields that take exact numbers."""

    def __init__(self, label: str, name: str, rows: Sequence[Sequence[Any]]) -> None:
        self._name = name
        self._grid = [
            [w.Text(continuous_update=False, layout={"width": "62px"}) for _ in line]
            for line in rows
        ]
        self.fields = [field for line in self._grid for field in line]
        for what, field in self._described():
            field.tooltip = what
        columns = {"grid_template_columns": f"repeat({len(rows[0])}, auto)"}
        box = styled(w.GridBox(self.fields, layout=columns), "lcp-matrix")
        super().__init__([w.Label(label), box], layout={"align_items": "center"})
        self.write(rows)

    def _described(self) -> Iterator[tuple[str, w.Text]]:
        is_vector = len(self._grid) == 1 or len(self._grid[0]) == 1
        for i, line in enumerate(self._grid):
            for j, field in enumerate(line):
                if is_vector:
                    yield entries.vector_entry(self._name, i + j), field
                else:
                    yield entries.matrix_entry(self._name, i, j), field

    def write(self, rows: Sequence[Sequence[Any]]) -> None:
        for field, value in zip(self.fields, (value for line in rows for value in line)):
            field.value = f"{value:.10g}" if isinstance(value, float) else str(value)
            field.remove_class("lcp-invalid")

    def read(self) -> Matrix:
        for what, field in self._described():
            try:
                entries.to_float(entries.number(field.value, what), what)
            except ValueError:
                field.add_class("lcp-invalid")
                raise
            field.remove_class("lcp-invalid")
        return entries.matrix([[field.value for field in line] for line in self._grid], self._name)

    def read_vector(self) -> Vector:
        return tuple(x for line in self.read() for x in line)
