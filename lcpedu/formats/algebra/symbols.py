"""One spelling for each sign, in a text without its markup and its comments."""

import re
import unicodedata

from ..latex import plain_latex
from ..remarks import comments, without_comments
from ..source import Source, rewritten
from .prose import means_something
from .spans import RELATED
from .tokens import NAME

_SYMBOLS = str.maketrans(
    dict.fromkeys("⩽≦", "≤")
    | dict.fromkeys("⩾≧", "≥")
    | dict.fromkeys('⎧⎨⎩⎪⎫⎬⎭$€£"“”`', " ")
    | {"⟂": "⊥", "∊": "∈", "⋯": "…", "µ": "μ"}
)


def prepared(source: Source, text: str) -> str:
    """Plain text with one spelling of each sign, and without markup and comments."""
    text = rewritten(text, r"(?<![\w)])\*\*(?=\S)([^\n*]{1,200}?)\*\*(?! *\d+ *[-+])", r"\1")
    text = rewritten(text, r"(?m)^([ \t]*)\*(?= )", r"\1•")
    text = rewritten(text, r"(?im)^#{2,}(?= *(?:max|min))")
    for comment in comments(text):
        after_a_number = re.search(r"\d +$", text[max(0, comment.start() - 9) : comment.start()])
        if means_something(comment[0]) or (
            after_a_number and re.match(r"% *(?:of|\w\d*)\b", comment[0])
        ):
            source.doubt(
                f"the comment {source.quote(*comment.span())} was left out.", comment.start()
            )
    text = plain_latex(without_comments(text)).translate(_SYMBOLS)
    text = re.sub("[\uff01-\uff5e\U0001d400-\U0001d7ff]", _usual, text)
    text = text.replace(":=", " =")
    text = rewritten(text, r"(?i)@free\((\w+)\)", r"\1 free")
    # max {3x + 2y : x + y <= 4}, and a brace before a list of constraints.
    text = re.sub(
        r"(?i)\b(max\w* *|min\w* *)\{([^{}:|]{1,999})[:|]([^{}]{1,9999})\}", r"\1 \2;\3 ", text
    )
    text = re.sub(r"(?<![\w^])\{(?:([^{}]*)\}|(?![^{}]*\}))", _unbraced, text)
    return re.sub(
        rf"(?<![\w)\]])\(( *{NAME}(?: *, *(?:{NAME}|\.{{2,}}|…))+ *)\)(?= *(?:[≥≤∈]|[<>]=))",
        r" \1 ",
        text,
    )


def _usual(found: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", found[0])[:1]


def _unbraced(found: re.Match[str]) -> str:
    if found[1] is None:
        return " "
    return f" {found[1]} " if RELATED.search(found[1]) else found[0]
