"""Markdown and Python as HTML, by nbconvert and pygments."""

import re
from functools import lru_cache
from html import escape, unescape
from typing import Any

from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers.python import PythonLexer

from .mathml import mathematics

# The line of links that a notebook needs in JupyterLab, and that the page has in its own way.
_NAVIGATION = re.compile(r"(?m)^\[[^\]\n]*\]\(index\.ipynb\)(?: *· *\[[^\]\n]*\]\([^)\n]*\))* *$")
_WHOLE = re.compile(r"\b(?:(?:[Tt]heorem|[Ee]xercise) \d+|[A-Z]₀?-matri(?:x|ces))")


class _Renderer(IPythonRenderer):
    def text(self, text: str) -> str:
        return _WHOLE.sub(r'<span class="lcp-whole">\g<0></span>', super().text(text))

    def block_math(self, body: str) -> str:
        return mathematics(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return mathematics(f"\\begin{{{name}}}{body}\\end{{{name}}}", "block")

    def inline_math(self, body: str) -> str:
        return mathematics(body, "inline")

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        # JupyterLab's anchors, so that a link to a section works in both.
        anchor = escape(re.sub(r"\s+", "-", words(text)))
        return f'<h{level} id="{anchor}">{text}</h{level}>\n'


def words(markup: str) -> str:
    spaced = re.sub(
        r"(?s)<(style|script|svg)\b.*?</\1>|</(?:p|td|th|li|h\d|div|summary)>", " ", markup
    )
    return " ".join(unescape(re.sub(r"<[^>]*>", "", spaced)).split())


def _rendered(source: str, attachments: Any = None) -> str:
    renderer = _Renderer(escape=False, attachments=attachments)
    return MarkdownWithMath(renderer=renderer).render(_NAVIGATION.sub("", source))


_remembered = lru_cache(maxsize=1024)(_rendered)


def markdown(source: str, attachments: Any = None) -> str:
    return _rendered(source, attachments) if attachments else _remembered(source)


@lru_cache(maxsize=256)
def python(source: str) -> str:
    return highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)).rstrip("\n")
