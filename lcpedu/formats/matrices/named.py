"""A text that names its matrices: M = … and q = …, A = … and B = −A, or c, A and b."""

import re
from typing import NamedTuple

from ...core import entries
from ...core.exact import ZERO, Matrix, negated, transpose
from ..errors import ReadError
from ..remarks import as_title, set_lines_aside
from ..source import Problem, Source, rewritten
from .cells import Cell, numbers
from .conventions import Convention
from .literals import OPENING, TRANSPOSE, read_block
from .parts import BOUNDS, NAMES, from_parts

_NAME = "|".join(sorted(NAMES, key=len, reverse=True))
# "M = ", "q:", '"M":', "−q =", "qᵀ =", or the letter alone on its line.
_LABEL = re.compile(
    rf"""(?<![\w\\.])(?P<minus>-[ \t]*)?["']?(?P<name>{_NAME})(?P<number>_?\{{?[0-9]\}}?)?"""
    rf"""(?:"|(?<='\w)'|(?P<turned>[ \t]*(?:{TRANSPOSE})))?[ \t]*(?P<mark>:?=(?!=)|:|<-)"""
    r"""|^[ \t"]*(?P<alone>[MmQqAB])["\t ,;]*$""",
    re.M,
)
_NUMBERS = re.compile(rf"\s*?{OPENING}|\s*[⎛⎡]|[ \t,;]*\n|\s*[-+]?[ \t]*[\d.½]")
_ZEROS = re.compile(r"\s*(?:np\.)?zeros\([^\n;]*\)")
_REFERENCE = re.compile(
    rf"\s*(-?)\s*(?:(?:np\.)?(transpose|t)\( *)?(?P<name>[A-Za-z])(?(2) *\))"
    rf"(\s*(?:{TRANSPOSE}))?[ \t]*(?:[;,.]|$)",
    re.M,
)


class _Label(NamedTuple):
    name: str
    found: re.Match[str]
    end: int


def _labels(text: str) -> list[_Label]:
    if not re.search('[=:]|<-|^[ \t"]*[MmQqAB]["\t ,;]*$', text, re.M):
        return []
    found = [x for x in _LABEL.finditer(text) if _has_value(text, x)]
    ends = [*(later.start() for later in found[1:]), len(text)]
    return [_Label(x["name"] or x["alone"], x, end) for x, end in zip(found, ends)]


def _has_value(text: str, label: re.Match[str]) -> bool:
    if label["alone"]:
        return True
    if label["number"] and not re.compile(rf"\s*?{OPENING}|[ \t]*\n").match(text, label.end()):
        return False
    if _NUMBERS.match(text, label.end()) or (
        label["name"] == "lb" and _ZEROS.match(text, label.end())
    ):
        return True
    is_argument = re.compile(r" *\w+ *[,)]").match(text, label.end()) and label["name"] != "B"
    return label["name"] in ("M", "q", "B", "C") and label["mark"] != ":" and not is_argument


def part_names(text: str) -> set[str]:
    return {label.name for label in _labels(text)}


def read_named(source: Source, text: str, convention: Convention) -> Problem:
    before = text[: _labels(text)[0].found.start()]
    title = before.strip().partition("\n")[0] if "\n" in before and "import " not in before else ""
    return from_parts(source, read_parts(source, text), convention, as_title(title.strip("{[(")))


def read_parts(source: Source, text: str) -> dict[str, Matrix]:
    text = rewritten(text, r"(?m)^[ \t]*(?:import|from) [\w., *]*$|\band\b(?=[ \t]+\w+ *=)")
    labels = _labels(text)
    _require_unchanged(source, text, labels)
    set_lines_aside(source, text, 0, labels[0].found.start(), "a title")
    parts: dict[str, Matrix] = {}
    size = _size(text, labels)
    are_bullets = all(_is_bullet(text, label.found) for label in labels)
    if are_bullets:
        source.doubt("The dash before each matrix was taken for a bullet, not a minus sign.")
    for name, found, end in labels:
        if name in parts:
            raise source.error(
                found.start(), f"{name} is given a second time; expected one problem."
            )
        if (reference := _REFERENCE.match(text, found.end(), end)) and reference["name"] in parts:
            value = parts[reference["name"]]
            value = negated(value) if reference[1] else value
            value = transpose(value) if bool(reference[2]) != bool(reference[4]) else value
            set_lines_aside(source, text, reference.end(), end)
        elif name == "lb" and (zeros := _ZEROS.match(text, found.end(), end)):
            value = ((ZERO,),)
            set_lines_aside(source, text, zeros.end(), end)
        elif (
            size
            and name in ("M", "q", "d")
            and (flowing := _flowing(source, text, found.end(), end, size, name))
        ):
            value = flowing
        else:
            value = read_block(source, text, found.end(), end, name in BOUNDS)
        value = negated(value) if found["minus"] and not are_bullets else value
        parts[name] = transpose(value) if found["turned"] else value
    if size and "q" in parts:
        entries.require_length("q", len(entries.vector(parts["q"], "q")), size)
    return parts


def _is_bullet(text: str, label: re.Match[str]) -> bool:
    return (
        len(label["minus"] or "") > 1
        and not text[text.rfind("\n", 0, label.start()) + 1 : label.start()].strip()
    )


def _require_unchanged(source: Source, text: str, labels: list[_Label]) -> None:
    """M(1,2) = 1, M *= 2 and 2M = … would make a matrix something else than was written."""
    names = "|".join({label.name for label in labels} | {"M", "q"})
    change = re.search(
        rf"(?<![\w.])(?:{names})(?:[ \t]*(?:\([^()\n]*\)|\[[^\[\]\n]*\])+[ \t]*[-+*/]?"
        rf"|[ \t]*[-+*/@])(?:=(?!=)|<-)"
        rf"|(?:[+*/][ \t]*|\w-|(?<!\w)\w +- +|(?<![\w.])\d+)(?:{names})[ \t]*=",
        text,
    )
    if change:
        raise source.error(
            change.start(), "this changes a matrix, and formulas are not evaluated; write it out."
        )


def _size(text: str, labels: list[_Label]) -> int:
    for name, found, end in labels:
        if name == "n" and (
            size := re.fullmatch(r"\s*([0-9]{1,9})[\s;,]*", text[found.end() : end])
        ):
            return int(size[1])
    return 0


def _flowing(source: Source, text: str, start: int, end: int, n: int, name: str) -> Matrix | None:
    """Once n is given, as in Gambit's files, lines may break anywhere."""
    words = list(re.compile(r"\S+").finditer(text, start, end))
    if not all(re.fullmatch(r"[-+.\d/eE]+", word[0]) for word in words):
        return None
    if len(words) != (count := n * n if name == "M" else n):
        raise ReadError(f"{name} has {len(words)} entries; expected {count}, as n = {n}.")
    values = numbers(
        [Cell(x[0], *source.place(x.start()), k) for k, x in enumerate(words, 1)], decimal="."
    )
    return tuple(tuple(values[i : i + n]) for i in range(0, count, n))
