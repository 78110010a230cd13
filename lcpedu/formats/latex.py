"""LaTeX as the plain text that it prints, in the same number of characters."""

import re
import unicodedata

from ..core.glyphs import ACCENTS, ESCAPES, LATEX, SUBSCRIPT, SUPERSCRIPT
from .source import rewritten

_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθκλμνξπρστφχψω"
} | {"varepsilon": "ε", "varphi": "φ"}
_SIGNS = {
    "le leq leqq leqslant": "≤",
    "ge geq geqq geqslant": "≥",
    "ne neq": "≠",
    "lt": "<",
    "gt": ">",
    "gtrless lessgtr": "≷",
    "cdot times ast": "*",
    "dots ldots cdots dotsc dotsb": "…",
    "in": "∈",
    "infty": "∞",
    "forall": "∀",
    "perp bot": "⊥",
    "to rightarrow longrightarrow Rightarrow": "→",
    "top intercal": "T",
    "land wedge": ",",
    "mid vert": "|",
    "colon": ":",
    "coloneqq": "=",
    "max": "max",
    "min": "min",
    "item": "•",
    "par": "\n",
    "quad qquad hline toprule midrule bottomrule nonumber notag noindent nopagebreak medskip bigskip "
    "smallskip centering displaystyle textstyle limits bfseries boldmath bf rm it left right big Big "
    "bigl bigr Bigl Bigr lcpfit large Large small strut": "",
}
_COMMANDS = _GREEK | {name: sign for names, sign in _SIGNS.items() for name in names.split()}
_GROUP = r"\{([^{}]*)\}"
_NESTED = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_UNSEEN = re.compile(
    r"\A\s*\\documentclass(?s:.*?)\\begin\{document\}|\\(?:provide|renew|new)command\{[^{}]*\}"
    rf"(?:\[\d\])?{_GROUP}%?|\\(?:label|tag|[hv]space|[hv]?phantom|cline|cmidrule|usepackage)\*?{_NESTED}"
    r"|\\(?:left|right)\.|(?<!\\)\\[\[\](),;:! ]|(?<!\\)\$"
)
_WRAPPED = re.compile(
    r"\\(?:text(?:bf|it|rm|sf|tt|normal)?|mbox|math(?:bf|rm|it|sf)|bm|boldsymbol|vec|operatorname"
    r"|underline|overline|bar|(?:text)?color\{\w+\}"
    r"|emph|ensuremath|boxed|fbox|(?:sub)*section|caption|multi(?:column|row)\{-?\d+\}(?:\{[^{}]*\}|\*))"
    rf"\*?\s*{_GROUP}|\\(?:(?:mathbf|bm|vec|bar) +|underline *)(\w)"
)
_FRACTION = re.compile(
    rf"(?:(?<![\w.^_])(\d{{1,9}}) ?)?\\(?:[dtcs]|nice)?frac\s*(?:{_NESTED}|(\w))\s*(?:{_NESTED}|(\w))"
)
_OPENING = r"\\begin\{(?:array|tabular|align(?:ed)?at|game)\*?\}(?:\[\w\])?" + _NESTED
_ENVIRONMENT = re.compile(
    rf"(?:[(\[][ \t]*)?(?:{_OPENING}|\\begin\{{\w*matrix\*?\}})(?P<body>[^\\]*(?:\\\\[^\\]*)*)"
    r"\\end\{\w+\*?\}(?:[ \t]*[)\]])?"
)
# How lcpedu sets a name that is more than a letter and an index.
NAME_BOX = re.compile(
    r"\\mbox\{(\\textit\{)?((?:\\.|[^\\{}]|\{(?:\\.|[^\\{}]|\{[^{}]*\})*+\})*+)(?(1)\})\}"
)
_ESCAPED = re.compile(
    r"\{\[\}U\+(?P<code>[0-9A-F]{4,5})\{\]\}|\\ensuremath"
    + _NESTED.replace("(", "(?P<symbol>", 1)
    + r"|\\(?P<accent>[`'^~=u.\"rHvc])\{(?P<letter>[A-Za-z])\}|"
    + "|".join(map(re.escape, ESCAPES.values()))
)


def unescaped(text: str) -> str:
    """The words that the LaTeX writer's `escape` was given."""

    def meant(found: re.Match[str]) -> str:
        if found["code"]:
            return chr(int(found["code"], 16))
        if found["accent"]:
            accent = next(c for c, command in ACCENTS.items() if command == found["accent"])
            return unicodedata.normalize("NFC", found["letter"] + accent)
        if symbol := found["symbol"]:
            if script := re.fullmatch(r"([_^])\{(.*)\}", symbol):
                glyphs = SUBSCRIPT if script[1] == "_" else SUPERSCRIPT
                plain = unicodedata.normalize("NFKC", glyphs).replace("−", "-")
                return script[2].translate(str.maketrans(plain, glyphs))
            return next((c for c, command in LATEX.items() if command == symbol), symbol)
        return next(c for c, escape in ESCAPES.items() if escape == found[0])

    return _ESCAPED.sub(meant, text)


def plain_latex(text: str) -> str:
    """A matrix of numbers becomes [2,1;1,2]. In any other, & becomes a tab and \\\\ ends the line.

    A fraction of two numbers gets the slash ⁄, which binds more tightly than any other sign.
    """
    if "\\" not in text:
        return text
    text = rewritten(text, r"\\\\\[[\d.]+ ?(?:pt|em|ex|mm|cm)\]", r"\\\\")
    text = rewritten(text, r"(?<![\d.])\d+(?:(?:\{,\}|\\,)\d+)+(?:\.\d+)?", _marked_number)
    text = rewritten(text, _UNSEEN)
    text = rewritten(text, r"\\overline\{(\d+), ?(\w+)\}", r"\1..\2")
    text = rewritten(text, r"\\mathbb *\{? *([RZN]) *\}?", lambda m: "ℝℤℕ"["RZN".index(m[1])])
    text = rewritten(text, r"\{\\(?:bfseries|bf)(?:\\boldmath)?" + _NESTED[2:], r"\1")
    text = rewritten(text, r"\\\\|\\([A-Za-z]+)", lambda m: _COMMANDS.get(m[1], m[0]))
    for _ in range(3):
        text = rewritten(text, _WRAPPED, lambda m: m[1] or m[2] or "")
        text = rewritten(text, _FRACTION, _fraction)
    text = rewritten(text, rf"\\underset{_NESTED}\s*\{{ *(max|min)\w* *\}}", r"\2_{\1}")
    text = rewritten(text, _ENVIRONMENT, _matrix)
    text = rewritten(text, rf"{_OPENING}|\\(?:begin|end)\{{\w+\*?\}}(?:\[\w+!?\])?|\{{\}}")
    text = rewritten(text, r"(?<![\w^])(\w*)\{(-)\}(\w*)", r"\1\2\3")
    text = re.sub(r"(?<!\\)&", "\t", text.replace("\\\\", " \n")).replace("~", " ")
    return rewritten(text, r"(\w*)\\([{}%&#_$])", r"\1\2")


def _marked_number(found: re.Match[str]) -> str:
    head, *groups = re.split(r"\{,\}|\\,", found[0])
    thousands = int(head[0]) and all(len(group.partition(".")[0]) == 3 for group in groups)
    return ("" if thousands or "\\" in found[0] else ".").join([head, *groups])


def _fraction(found: re.Match[str]) -> str:
    whole, top, bottom = found[1], (found[2] or found[3] or ""), (found[4] or found[5] or "")
    if not re.fullmatch(r" *-?\d{1,500} *⁄ *\d{1,500} *", f"{top}⁄{bottom}"):
        return f"{whole or ''}(({top})/({bottom}))"
    numerator = int(top) + int(whole or 0) * int(bottom)
    return f"{numerator}⁄{int(bottom)}" if not (whole and "-" in top) else found[0]


def _matrix(found: re.Match[str]) -> str:
    body = found["body"]
    if not re.fullmatch(r"[\d\s.&+\-/⁄eE\\]*", body):
        return found[0]
    rows = body.replace("\\\\", " ;").replace("&", ",")
    rows = rewritten(rows, r"([+-]) +(?=[\d.])", r"\1").replace("\n", " ")
    return f"[{rows}]" + " " * (found.end() - found.end("body") - 1)
