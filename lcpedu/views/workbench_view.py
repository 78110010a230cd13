"""Bring your own problem: type it, paste it or open a file."""

from pathlib import Path
from typing import Any

import ipywidgets as w

from .. import render
from ..core.problem import LCP
from ..formats.errors import ReadError
from ..formats.files import opened
from ..formats.reader import read
from ..formats.results import result_json
from ..formats.saved import to_json
from ..formats.source import Source, asking_by
from ..methods import solve
from ..methods.catalogue import METHODS
from ..pictures.export import exported
from ..pictures.slides import Slides, slides
from ..render.classes import class_summary, promises
from ..render.document import Block, Section, note
from ..render.reading import read_as
from ..theory.classes import classify
from .kit.canvas import Canvas
from .kit.controls import notation_switch
from .kit.editor import LARGEST, Editor
from .kit.layout import Readout, beside, column, row
from .kit.stepper import Stepper
from .kit.view import View

_TOO_LARGE = f"That is over {LARGEST // 10**6} MB; open it with lcpedu.load or lcpedu solve."
_CLASSIFIED_N = 8
_START = "M = [2 1; 1 2]\nq = [-5; -6]"
_KINDS = [("it looks", ""), ("an LCP", "lcp"), ("a program", "program"), ("a game", "game")]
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


def workbench(problem: Any = _START) -> w.Widget:
    """Solve a problem of your own by any method. It may be given as text, or as a problem."""
    return _Workbench(problem if isinstance(problem, str) else to_json(problem))


class _Workbench(View):
    _slides: Slides

    def __init__(self, text: str) -> None:
        super().__init__()
        self._editor, self._result = Editor(text=text), None
        self._editor.on_msg(
            lambda _, message, buffers: self._attempt(lambda: self._received(message, buffers))
        )
        self._editor.observe(
            lambda change: self._attempt(lambda: self._asked(change.new)), "request"
        )
        self._method = w.Dropdown(options=[*METHODS, "compare"], description="Method")
        self._read_as = w.Dropdown(options=_KINDS, description="Read as")
        self._notation, self._stepper = notation_switch("dictionary"), Stepper()
        self._kind, download = (
            w.Dropdown(options=list(_DOWNLOADS.items())),
            w.Button(description="Download"),
        )
        self._sheet, self._canvas = Readout(lines=8.5), Canvas(glides=True).add_class("lcp-stack")
        self._notes, self._classes = Readout("lcp-tight"), Readout("lcp-small")
        settings = column(
            row(self._method, self._read_as),
            row(self._notation),
            row(self._kind, download),
            row(self._stepper),
            grow=True,
        )
        self._arrange(
            beside(self._editor, settings),
            row(self._notes, self._busy, self._error),
            beside(column(self._sheet, self._classes, grow=True), self._canvas),
        )
        self._attempt(lambda: self._read(text))
        self._watch(lambda: self._read(self._text), self._method, self._read_as)
        self._watch(self._restyle, self._notation)
        self._watch(self._draw, self._stepper)
        self._watch(self._download, download)

    def _received(self, message: dict[str, Any], buffers: list[Any]) -> None:
        if message.get("tooLarge"):
            raise ValueError(_TOO_LARGE)
        self._open([bytes(data) for data in buffers])

    def _asked(self, request: dict[str, Any]) -> None:
        settings = request.get("settings") or {}
        for name, control in (
            ("method", self._method),
            ("notation", self._notation),
            ("kind", self._read_as),
        ):
            if settings.get(name) in control._options_values:
                control.value = settings[name]
        self._read(self._editor.text)

    def _source(self) -> Source:
        return Source(kind=self._read_as.value or None)

    def _open(self, files: list[bytes]) -> None:
        """One file's text goes into the editor. So does the problem in arrays or in two files."""
        source = self._source()
        contents = [opened(source, data) for data in sorted(files, key=len, reverse=True)]
        text = contents[0]
        if len(contents) > 1 or not isinstance(text, str):
            try:
                text = to_json(read(source, *contents).problem)
            except ValueError:
                if len(contents) == 1:
                    raise
                text = to_json(read(source, *reversed(contents)).problem)
        if len(text) > LARGEST:
            raise ValueError(_TOO_LARGE)
        self._editor.send({"text": text})
        self._read(text, source)

    def _read(self, text: str, source: Source | None = None) -> None:
        self._text, method = text, self._method.value
        self._notes.show(
            *[note("Below is the last problem that could be read.")] * (self._result is not None)
        )
        try:
            problem, doubts, assumed = read(source or self._source(), text)
        except ReadError as error:
            self._editor.send({"line": error.line, "column": error.column})
            raise
        in_menu = [asking_by("choose it under “Read as”", doubt) for doubt in doubts]
        self._notes.show(*read_as(problem, assumed, in_menu))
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
        settings = {"method": self._method.value, "notation": self._notation.value}
        self._editor.settings = settings | (
            {"kind": self._read_as.value} if self._read_as.value else {}
        )
        if self._result is not None:
            self._slides = slides(
                self._result, render.style(self._notation.value, None, brief=True)
            )
            self._draw()

    def _draw(self) -> None:
        k = min(self._stepper.value, self._slides.last)
        self._canvas.show(self._slides.pictures(k))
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
