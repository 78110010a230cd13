"""A lesson or the home page in its frame: the contents, the text, and the way on."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

import jinja2

from ...core.problem import LCP
from . import prose
from .course import Course, has_view, read_course
from .outputs import output_html, outputs_html

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
)
_DRAG = (
    '<p class="lcp-live-note">Drag <var>q</var>, or give it the focus and use the arrow keys.</p>'
)
_HOME_BYTES = 90_000
_HERO = "<!-- lcpedu: cones -->"


class Place(NamedTuple):
    """Where a page finds the other pages, the style and scripts, and the lessons' pictures."""

    ending: str
    assets: str
    files: str = ""

    @classmethod
    def served(cls, base_url: str) -> "Place":
        return cls(".ipynb", f"{base_url}lcpedu/assets/", f"{base_url}voila/files/")

    @property
    def is_live(self) -> bool:
        return self.ending == ".ipynb"

    def link(self, name: str) -> str:
        return quote(name) + self.ending


def _placed(markup: str, course: Course, place: Place) -> str:
    """With the links and pictures that a notebook gives relative to itself."""

    def link(found: re.Match[str]) -> str:
        name = unquote(found[1])
        return f'href="{place.link(name)}' if name == "index" or course.has(name) else found[0]

    markup = re.sub(r'href="(?:\./)?([^":/#]+)\.ipynb(?=["#])', link, markup)
    return re.sub(
        r'(<img\b[^>]*?\bsrc=")(?=images/[^"/]*")', lambda found: found[1] + place.files, markup
    )


def _frame(course: Course, place: Place, name: str, body: str, is_open: bool = False) -> str:
    """An open page goes on, with its outputs as the kernel makes them."""
    lessons = course.lessons
    k = next((k for k, lesson in enumerate(lessons) if lesson.name == name), None)
    heading = re.search(r"(?s)<h1\b[^>]*>(.*?)</h1>", body)
    return _TEMPLATES.get_template("page.html").render(
        course=course,
        place=place,
        name=name,
        title=prose.words(heading[1]) if heading else name,
        body=_placed(body, course, place),
        sections=[
            (anchor, prose.words(text))
            for anchor, text in re.findall(r'(?s)<h2 id="([^"]*)">(.*?)</h2>', body)
        ],
        before=lessons[k - 1] if k else None,
        after=lessons[k + 1] if k is not None and lessons[k + 1 :] else None,
        is_open=is_open,
    )


def _with_code(shown: str, cell: Any) -> str:
    if "views.quiz" in cell.source:
        # Its code would give the answer away.
        return f'<div class="lcp-cell lcp-asks">{shown}</div>'
    is_read = "show-code" in cell.get("metadata", {}).get("tags", ())
    code = (
        f'<details class="lcp-code"{" open" * is_read}><summary>Show the Python</summary>'
        f'<pre tabindex="0"><code>{prose.python(cell.source)}</code></pre></details>'
    )
    return f'<div class="lcp-cell">{code + shown if is_read else shown + code}</div>'


def lesson_page(course: Course, place: Place, name: str, notebook: Any) -> str:
    parts = []
    for k, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            parts.append(prose.markdown(cell.source, cell.get("attachments")))
        elif cell.cell_type == "code" and cell.source.strip():
            shown = (
                f'<div class="lcp-pending{" lcp-tall" * has_view(cell)}" id="output-{k}"></div>'
                if place.is_live
                else outputs_html(cell, False)
            )
            parts.append(_with_code(shown, cell))
    is_open = place.is_live and any(cell.cell_type == "code" for cell in notebook.cells)
    return _frame(course, place, name, "\n".join(parts), is_open)


def home_page(course: Course, place: Place) -> str:
    body = prose.markdown(course.home).replace("<table>", '<table role="presentation">')
    body = re.sub(r"(?s)<thead>(?:\s|</?t[hr]\b[^>]*>)*</thead>", "", body)
    return _frame(course, place, "index", body.replace(_HERO, _cones()) if _HERO in body else body)


@cache
def _cones() -> str:
    from ...views import cones
    from ...views.kit.recorder import recorded

    view = cones(LCP([[2, 1], [1, 2]], [-5, -6]))
    view._show_only_answers()
    shown = output_html({"text/html": recorded(view, _HOME_BYTES, _DRAG)})
    view.close()
    return f'<div class="lcp-cell">{shown}</div>'


def served_page(notebook: Any, resources: Mapping[str, Any]) -> str:
    """The filter by which Voila's template gets a page's text, before any kernel is ready."""
    course, place, name = (
        read_course(),
        Place.served(resources["base_url"]),
        resources["metadata"]["name"],
    )
    page = (
        home_page(course, place) if name == "index" else lesson_page(course, place, name, notebook)
    )
    return page.removesuffix("</body>\n</html>\n")


def served_outputs(cell: Any) -> str:
    return outputs_html(cell, True)
