"""The card that every view is."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import ipywidgets as w
from IPython.display import display

from ...pictures.player.assets import stylesheet
from ...render.document import Paragraph
from .background import Background
from .handoff import Handoff
from .layout import Readout
from .still import card, spare

_WIDGET = "application/vnd.jupyter.widget-view+json"


class View(w.VBox):
    """A card of controls and panels. Subclasses list `children` with `_arrange`."""

    # What a recording moves: nothing, a handle rather than a slider, or that rather than a stepper.
    _is_whole_as_a_still = _prefers_handle = _prefers_slider = False

    def __init__(self) -> None:
        super().__init__()
        self._dom_classes = ("lcp-card", "lcp-view")
        self._style = w.HTML(f"<style>{stylesheet()}</style>", layout={"display": "none"})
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

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The widget, and its still for wherever there is no kernel."""
        self._settle()
        return self._live() | {"text/html": self.still()}

    def _settle(self) -> None:
        if "_busy" in vars(self) and self._busy.working:
            self._attempt(self._busy.wait)

    def still(self) -> str:
        # The first child is the live view's style sheet.
        return card(self.children[1:])

    def _live(self) -> dict[str, Any]:
        link = {"version_major": 2, "version_minor": 0, "model_id": self._model_id}
        return {"text/plain": repr(self), _WIDGET: link}

    def _ipython_display_(self, **options: Any) -> None:
        if budget := os.getenv("LCPEDU_RECORDING"):
            from .recorder import recorded

            self._settle()
            display({"text/html": recorded(self, int(budget)), "text/plain": repr(self)}, raw=True)
            return
        if os.getenv("SERVER_SOFTWARE", "").startswith("voila"):
            display(self._live(), raw=True)
            return
        bundle = self._repr_mimebundle_()
        display(bundle, raw=True)
        display({"text/html": spare(bundle["text/html"]), "text/plain": ""}, raw=True)

    def _arrange(self, *children: w.Widget) -> None:
        self.children = (self._style, *children)

    def _offer(
        self, problem: Callable[[], Any], settings: Callable[[], dict[str, str]] = dict
    ) -> None:
        """Add the button that takes `problem()` to the workbench, with these fields of its link."""
        button = Handoff(_dom_classes=["lcp-handoff"])
        own = self.children = (*self.children, button)

        def hand_over(is_served: bool) -> None:
            from ...render.typed import typed
            from ..workbench_view import Workbench

            text, fields = typed(problem()), {key: x for key, x in settings().items() if x}
            if is_served:
                button.send({"problem": text} | fields)
                return
            earlier, self.children = self.children[len(own) :], (*own, Workbench(text, fields))
            for desk in earlier:
                desk.close()

        button.on_msg(
            lambda _, message, buffers: self._attempt(lambda: hand_over(message["served"]))
        )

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
