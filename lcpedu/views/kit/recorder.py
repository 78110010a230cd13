"""A view with the frames of its main control, for a page that has no kernel."""

import itertools
import math
import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import Any, NamedTuple

import ipywidgets as w

from ...core import spelling
from ...pictures.player.recording import Frame, embedded, recording
from .canvas import TRAITS, Canvas
from .fold import Fold
from .numbers import Numbers
from .stepper import Stepper
from .still import card

_TIPS = re.compile(r"<g data-words=[^>]*>")
_MOST_VALUES, _MOST_ACROSS = (60, 30, 15, 8), (17, 13, 9, 5)
LIVE_ONLY = (
    '<p class="lcp-live-note">{} For the live view{}, '
    "install lcpedu and run <code>lcpedu serve</code>.</p>"
)


class _Control(NamedTuple):
    """`put(k)` gives the widget its value number k. `data` tells the page about it."""

    widget: w.Widget
    put: Callable[[int], object]
    data: dict[str, Any]


def recorded(view: Any, budget: int, note: str = LIVE_ONLY) -> str:
    """To fit in `budget` bytes, compressed, the numbers that pointing shows go first, and then frames."""
    widgets = list(_shown(view))
    if view._is_whole_as_a_still:
        return view.still()
    for most, across in zip(_MOST_VALUES, _MOST_ACROSS):
        if not (controls := _controls(view, widgets, most, across)):
            return view.still().removesuffix("</div>") + _noted(note, "still", widgets) + "</div>"
        outputs = [x for x in widgets if isinstance(x, Canvas | w.HTML | Numbers | Fold)]
        slots = {
            id(x): k for k, x in enumerate(dict.fromkeys([*outputs, *(c.widget for c in controls)]))
        }
        described = [c.data | {"slot": slots[id(c.widget)]} for c in controls]
        glides = any(isinstance(x, Canvas) and x.glides for x in outputs)
        data = recording(described, _frames(view, controls, outputs), glides)
        if len(zlib.compress(data.encode())) > budget:
            data = _TIPS.sub("", data)
        if len(zlib.compress(data.encode())) <= budget:
            break
    absent = [x for x in widgets if not any(x is control.widget for control in controls)]
    return card(
        view.children[1:], _noted(note, "recording", absent) + embedded(data), slots, "lcp-view"
    )


def _noted(note: str, what: str, absent: Sequence[w.Widget]) -> str:
    """The lesson's text may ask for these controls, so the reader is told where they are."""
    names = [
        f"“{escape(x.description)}”"
        for x in absent
        if isinstance(x, w.ValueWidget)
        and not isinstance(x, w.HTML)
        and getattr(x, "description", None)
    ]
    names += ["the numbers"] * any(isinstance(x, Numbers) for x in absent)
    listed = (
        f", where you can change {spelling.series(names)}"
        if 0 < len(names) < 6
        else ", with all its controls" * bool(names)
    )
    return note.format(f"This is a {what}.", listed)


def _shown(widget: w.Widget) -> Iterator[w.Widget]:
    if widget.layout.display != "none":
        yield widget
        for child in getattr(widget, "children", ()):
            yield from _shown(child)


def _frames(
    view: Any, controls: Sequence[_Control], outputs: Sequence[w.Widget]
) -> Iterator[Frame]:
    def put(indices: Sequence[int]) -> None:
        for control, k in zip(controls, indices):
            control.put(k)
        view._settle()

    for indices in itertools.product(*(range(control.data["count"]) for control in controls)):
        put(indices)
        yield {k: _content(widget) for k, widget in enumerate(outputs)}
    put([control.data["start"] for control in controls])


def _content(widget: w.Widget) -> str | dict[str, Any]:
    if isinstance(widget, Canvas):
        return {name: getattr(widget, name) for name in TRAITS}
    return widget.value if isinstance(widget, w.HTML) else widget.still()


def _controls(view: Any, widgets: Sequence[w.Widget], most: int, across: int) -> list[_Control]:
    def first(kind: Any) -> Any:
        return next(
            (x for x in widgets if isinstance(x, kind) and not getattr(x, "disabled", False)), None
        )

    stepper, slider, canvas = (
        first(Stepper),
        first(w.FloatSlider | w.FloatLogSlider | w.SelectionSlider),
        first(Canvas),
    )
    if stepper and not view._prefers_slider:
        notation = [x for x in widgets if x is getattr(view, "_notation", None)]
        return [*map(_choice, notation), _stepper(stepper, most)]
    if canvas and canvas.handles and (view._prefers_handle or not slider):
        return [_handle(canvas, across)]
    if slider:
        return [_slider(slider, most)]
    # Any other control only pays where there is a picture to change.
    switch = first(w.ToggleButtons | w.Checkbox) if canvas and canvas.pictures else None
    return [_choice(switch)] if switch else []


def _listed(widget: w.Widget, held: Sequence[Any], **data: Any) -> _Control:
    data |= {"count": len(held), "start": held.index(widget.value)}
    return _Control(widget, lambda k: setattr(widget, "value", held[k]), data)


def _choice(switch: w.ToggleButtons | w.Checkbox) -> _Control:
    is_box = isinstance(switch, w.Checkbox)
    labels, values = zip(
        *([("Plain", False), (switch.description, True)] if is_box else switch.options)
    )
    return _listed(switch, values, kind="choice", values=labels)


def _stepper(stepper: Stepper, most: int) -> _Control:
    """Of a long run, most of the frames are early, where most happens."""
    spread = {round((stepper.last + 1) ** (k / (most - 1))) - 1 for k in range(most)}
    steps = sorted({stepper.value, *(spread if stepper.last > most else range(stepper.last + 1))})
    return _listed(
        stepper,
        steps,
        kind="stepper",
        values=steps,
        noun=stepper.noun,
        pause=max(stepper.pause, 250),
    )


def _slider(slider: Any, most: int) -> _Control:
    if isinstance(slider, w.SelectionSlider):
        labels, held = zip(*slider.options)
        return _listed(slider, held, kind="slider", values=labels, label=slider.description)
    count = round((slider.max - slider.min) / slider.step)
    places = [
        min(slider.min + k * slider.step, slider.max)
        for k in range(0, count + 1, max(1, math.ceil(count / most)))
    ]
    others = [slider.base**x for x in places] if isinstance(slider, w.FloatLogSlider) else places
    values = sorted({slider.value, *(x for x in others if not math.isclose(x, slider.value))})
    return _listed(
        slider,
        values,
        kind="slider",
        values=[spelling.rounded(x, 3) for x in values],
        label=slider.description,
    )


def _handle(canvas: Canvas, across: int) -> _Control:
    """The last handle, on a grid. One more frame has it where it is now."""
    item, (left, right, bottom, top) = canvas.handles["items"][-1], canvas.handles["window"]
    step = canvas.handles["step"] * math.ceil(
        max(right - left, top - bottom) / canvas.handles["step"] / (across - 1)
    )
    xs, ys = (
        [
            k * step
            for k in range(
                0 if item["nonnegative"] else math.ceil(low / step), math.floor(high / step) + 1
            )
        ]
        for low, high in ((left, right), (bottom, top))
    )
    points = [*itertools.product(xs, ys), item["at"]]
    handles = canvas.handles | {"step": step, "items": [item], "seen": -1}

    def put(k: int) -> None:
        canvas.dragged = {"name": item["name"], "at": points[k], "settled": True, "serial": k}

    data = {"kind": "handle", "count": len(points), "start": len(points) - 1}
    return _Control(canvas, put, data | {"xs": xs, "ys": ys, "handles": handles})
