"""Bring your own problem: type it, paste it or open a file."""

import warnings
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as w
import traitlets

from .. import render
from ..exporting import exported
from ..formats.decoding import decode
from ..formats.errors import ReadError
from ..formats.reader import parse
from ..formats.results import result_json
from ..formats.saved import to_json
from ..methods import METHODS, solve
from ..plots.slides import Slides, slides
from ..problem import LCP
from ..render.document import Block, Section, note
from ..render.theory import class_summary, promises
from ..theory.classes import classify
from .canvas import Gallery
from .controls import Readout, View, beside, column, row
from .run_view import notation_switch
from .scripts import script
from .stepper import Stepper

# A larger message would make the server drop the page's connection.
_LARGEST = 2_000_000
_CLASSIFIED_N = 8
_START = "M = [2 1; 1 2]\nq = [-5; -6]"
_DOWNLOADS = {
    "the steps, as a web page": "steps.html",
    "the steps, as LaTeX": "steps.tex",
    "the steps, as text": "steps.txt",
    "the steps, as CSV": "steps.csv",
    "the answer, as JSON": "answer.json",
    "the problem, as JSON": "problem.json",
    "the picture, as SVG": "picture.svg",
    "the picture, as PDF": "picture.pdf",
    "the picture, as PNG": "picture.png",
}


class _Editor(anywidget.AnyWidget):
    _esm = script("editor.js")

    text = traitlets.Unicode().tag(sync=True, echo_update=False)
    request = traitlets.Dict().tag(sync=True, echo_update=False)
    settings = traitlets.Dict().tag(sync=True)
    largest = traitlets.Int(_LARGEST).tag(sync=True)


def workbench(problem: Any = _START) -> w.Widget:
    """Solve a problem of your own by any method. It may be given as text, or as a problem."""
    return _Workbench(problem if isinstance(problem, str) else to_json(problem))


class _Workbench(View):
    _slides: Slides

    def __init__(self, text: str) -> None:
        super().__init__()
        self._editor, self._result = _Editor(text=text), None
        self._editor.on_msg(
            lambda _, message, buffers: self._attempt(lambda: self._received(message, buffers))
        )
        self._editor.observe(
            lambda change: self._attempt(lambda: self._asked(change.new)), "request"
        )
        self._method = w.Dropdown(options=[*METHODS, "compare"], description="Method")
        self._notation, self._stepper = notation_switch("dictionary"), Stepper()
        self._kind, download = (
            w.Dropdown(options=list(_DOWNLOADS.items())),
            w.Button(description="Download"),
        )
        self._sheet, self._gallery = Readout(lines=9.5), Gallery()
        self._notes, self._classes = Readout("lcp-tight"), Readout("lcp-small")
        settings = column(
            row(self._method), row(self._notation), row(self._kind, download), grow=True
        )
        self._arrange(
            beside(self._editor, settings),
            row(self._stepper, self._busy, self._error),
            self._notes,
            beside(column(self._sheet, self._classes, grow=True), self._gallery),
        )
        self._attempt(lambda: self._read(text))
        self._watch(lambda: self._read(self._text), self._method)
        self._watch(self._restyle, self._notation)
        self._watch(self._draw, self._stepper)
        self._watch(self._download, download)

    def _received(self, message: dict[str, Any], buffers: list[Any]) -> None:
        if message.get("tooLarge"):
            raise ValueError(
                f"That is over {_LARGEST // 10**6} MB; open it with lcpedu.load or lcpedu solve."
            )
        self._open([bytes(data) for data in buffers])

    def _asked(self, request: dict[str, Any]) -> None:
        settings = request.get("settings") or {}
        for name, control in ("method", self._method), ("notation", self._notation):
            if settings.get(name) in control._options_values:
                control.value = settings[name]
        self._read(self._editor.text)

    def _open(self, contents: list[bytes]) -> None:
        with warnings.catch_warnings(action="ignore"):
            texts = sorted(map(decode, contents), key=len, reverse=True)
        if len(texts) == 2:
            try:
                texts = [to_json(parse(texts[0], texts[1]))]
            except ValueError:
                texts = [to_json(parse(texts[1], texts[0]))]
        self._editor.send({"text": texts[0]})
        self._read(texts[0])

    def _read(self, text: str) -> None:
        self._text, method = text, self._method.value
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                problem = parse(text)
        except ReadError as error:
            self._editor.send({"line": error.line, "column": error.column})
            raise
        self._notes.show(*(note("{}", str(each.message)) for each in caught or ()))
        self._busy.run(lambda: (problem, solve(problem, method), _classes(problem)), self._solved)

    def _solved(self, found: tuple[Any, Any, list[Block]]) -> None:
        self._problem, self._result, classes = found
        self._classes.show(*classes)
        self._restyle()
        self._stepper.noun = self._slides.noun
        self._stepper.reset(
            self._slides.last, 0 if self._slides.noun == "pivots" else self._slides.last
        )
        self._draw()

    def _restyle(self) -> None:
        self._editor.settings = {"method": self._method.value, "notation": self._notation.value}
        if self._result is not None:
            self._slides = slides(
                self._result, render.style(self._notation.value, None, brief=True)
            )
            self._draw()

    def _draw(self) -> None:
        k = min(self._stepper.value, self._slides.last)
        self._gallery.show(self._slides.pictures(k))
        self._sheet.show(*self._slides.text(k))

    def _download(self) -> None:
        name, notation, result = self._kind.value, self._notation.value, self._result
        if result is None:
            raise ValueError("There is nothing to download yet; solve a problem first.")
        suffix = Path(name).suffix
        form = {".tex": "latex", ".txt": "text", ".csv": "csv"}.get(suffix)

        def content() -> bytes:
            if form:
                return render.write_in_full(result, form, notation).encode(
                    "utf-8-sig" if form == "csv" else "utf-8"
                )
            if suffix == ".json":
                return (
                    to_json(self._problem) if name == "problem.json" else result_json(result)
                ).encode()
            return exported(result, suffix, notation)

        self._busy.run(content, lambda data: self._editor.send({"download": name}, [data]))


def _classes(problem: Any) -> list[Block]:
    lcp = problem if isinstance(problem, LCP) else problem.to_lcp()
    if lcp.n > _CLASSIFIED_N:
        return [note("For a matrix of this size, lcpedu.classify finds the classes.")]
    found = classify(lcp)
    return [Section([]), Section([class_summary(found), *promises(found)[1:]])]
