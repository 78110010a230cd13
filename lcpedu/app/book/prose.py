"""Markdown and TeX as HTML, by nbconvert and latex2mathml. A browser sets MathML by itself."""

import re
from functools import lru_cache
from html import escape, unescape
from typing import Any

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers.python import PythonLexer

# The line of links that a notebook needs in JupyterLab, and that the page has in its own way.
_NAVIGATION = re.compile(r"(?m)^\[[^\]\n]*\]\(index\.ipynb\)(?: *· *\[[^\]\n]*\]\([^)\n]*\))* *$")
# Where a browser would not space the converter's MathML as TeX does: a sign after an operator or an
# opening bracket, a slash or a bar, a full stop, infinity, a function's name, a bar and a prime.
_SPACING = (
    (
        r"(<mo[^>]*>(?!&#x000(?:29|5D|7D|7C);|&#x02016;)[^<]*</mo>(?:<mspace[^>]*>)*)<mo>(?=&#x0(?:2212|002B);)",
        r'\1<mo form="prefix">',
    ),
    (
        r'<mo(?: (?:stretchy|fence)="false")*>(?=(?:&#x0(?:002F|007C|2016);|[/|‖])</mo>)',
        '<mo stretchy="false" lspace="0" rspace="0">',
    ),
    (r"<mo>&#x0002E;</mo>", "<mtext>.</mtext>"),
    ("<mo>&#x0221E;</mo>", "<mn>&#x0221E;</mn>"),
    (r"(?<=</m[in]>)(?=<mi>[a-z]{2,}</mi>)", '<mspace width="0.17em"/>'),
    (
        r"(?<!<msub>)(?<!<msup>)(<mi>[a-z]{2,}</mi>)(?=<m(?:i|n|su|frac))",
        r'\1<mspace width="0.17em"/>',
    ),
    ("<mo(?=[^>]*>&#x000AF;</mo>)", '<mo class="lcp-bar"'),
    ("<mi>(?=&#x0203[23];</mi>)", '<mi class="lcp-prime">'),
)


@lru_cache(maxsize=4096)
def mathematics(tex: str, display: str) -> str:
    try:
        # The converter knows alignment by its other name, and loses a big bracket under a power.
        known = re.sub(r"\\big[lr](?=[()])", "", re.sub(r"\{(?:aligned|split)\}", "{align*}", tex))
        found = convert(known, display=display)
    except Exception:
        return f'<code class="lcp-unset">{escape(tex)}</code>'
    for pattern, spaced in _SPACING:
        found = re.sub(pattern, spaced, found)
    # A formula that is too wide scrolls, so it has to be reachable by keyboard.
    return f'<span class="lcp-formula" tabindex="0">{found}</span>' if display == "block" else found


class _Renderer(IPythonRenderer):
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
