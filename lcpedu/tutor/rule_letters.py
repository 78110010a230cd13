"""The letters that students have for the slacks, the multipliers and the objective of a program."""

import re
from collections.abc import Sequence

from ..core import spelling
from ..core.problem import numbered
from ..formats.work.lines import without_html
from ..pivoting.rule import Stage

# A line that starts as a row of a dictionary or of a tableau does.
ROW = r"(?m)^[\W\t]*{}(?:\s*=.*[^\W\d_][_{{]*[0-9₀-₉]|[ ,;\t|│=]+[-−(]*\d\S*[ ,;\t|│]+[-−]?\d)"
_OBJECTIVE = re.compile(
    r"(?im)^[ \t|]*(?:[zc]_?j? *[-−] *[zc]_?j?|[-−]z|obj\w*|row ?0)(?=[ \t,;|]+[-−]?\d)"
)
_WORKING = re.compile(r"(?im)^[ \t|]*[zc]_?j[ \t,;|]+[-−]?\d.*")
_ALONE = r"(?<![^\W\d])(?<![\\'’])"


def _has(text: str, name: str) -> bool:
    stem, index, _ = spelling.split_name(name)
    return bool(
        re.search(
            rf"(?i){_ALONE}{re.escape(stem)}_?\{{?(?:{index}|{spelling.subscript(index)})(?!\d)",
            text,
        )
    )


def as_written(text: str, names: Sequence[str], start: Stage) -> tuple[str, tuple[str, ...]]:
    """The work with its labels spelled as one letter, and the variables by the names that it has."""
    found, rule = list(names), getattr(start.rule, "then", None) or start.rule
    is_wolfes, text = hasattr(rule, "pairs"), without_html(text)
    if "z" not in names:
        text = _OBJECTIVE.sub("z", _WORKING.sub("", text))
    if is_wolfes:
        text = re.sub(
            rf"{_ALONE}(?:mu|µ)(?![A-Za-z])", "μ", re.sub(rf"{_ALONE}lambda(?![A-Za-z])", "λ", text)
        )
        for letter in ("λ", "s"):
            if f"{letter}1" in names and not {letter, f"{letter}2"} & {*names}:
                text = re.sub(rf"{_ALONE}{letter}(?![\w{{⁺⁻]| _)", f"{letter}1", text)
    else:
        slacks = [v for v in start.shown.bounded if re.fullmatch(r"[a-z]\d+", names[v])]
        families = (numbered(letter, len(slacks)) for letter in "swyu")
        own = next(
            (
                x
                for x in families
                if x and not {*x} & {*names} and all(_has(text, name) for name in x)
            ),
            (),
        )
        if not any(_has(text, names[v]) for v in slacks):
            found = [dict(zip(slacks, own)).get(v, name) for v, name in enumerate(names)]
    for k, letters in ({-2: "wzZr"} if is_wolfes else {-2: "zZfP", -1: "wW"}).items():
        used = (
            x
            for x in (names[k], *letters)
            if (x == names[k] or x not in names) and re.search(ROW.format(x), text)
        )
        found[k] = next(used, names[k])
    return text, tuple(found)
