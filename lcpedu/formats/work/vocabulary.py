"""A problem's variables, however they are spelled. In a line, one private letter stands for each."""

import re
from collections.abc import Sequence

from ...core import entries, spelling
from ...pivoting.tableau import Tableau
from ..algebra.tokens import plain_name
from ..latex import NAME_BOX, unescaped

_FIRST = 0xF0000
VARIABLE = "[\U000f0000-\U000f0fff]"
_USUAL = re.compile(
    r"(?<![^\W\d])(?<![\\'’])([A-Za-zα-ω])(_?[0-9]+|[₀-₉]+|_\{ *[0-9]+ *\}|\([0-9]+\)|\[[0-9]+\]|)"
    r"([⁺⁻]|\^\{?[+-]\}?|)(?![^\W⁰¹²³⁴-⁹ᵀ]|_)"
)


def index(letter: str) -> int:
    return ord(letter) - _FIRST


def letter(variable: int) -> str:
    return chr(_FIRST + variable)


class Vocabulary:
    """A dictionary has `n` rows, of which the `spare` objective may be left out, and `width` columns."""

    def __init__(self, names: Sequence[str], start: Tableau | None = None) -> None:
        self.names, self.n = names, start.n if start else len(names) // 2
        self.width, self.spare = (
            (len({*start.nonbasic} - {start.artificial}), int(bool(start.layout)))
            if start
            else (self.n, 0)
        )
        self._letters = {name: letter(i) for i, name in enumerate(names)}
        self.letters = {x: x for x in self._letters.values()}
        unusual = [name for name in names if not _USUAL.fullmatch(name) or "_" in name]
        self._unusual = "|".join(
            rf"(?<![^\W\d]){re.escape(name)}(?!\w)" for name in sorted(unusual, key=len)[::-1]
        )
        self._spelled = {_FIRST + i: spelling.name(name) for i, name in enumerate(names)}

    def with_unusual(self, text: str) -> str:
        """These go first, since they may look like markup."""
        text = re.sub(VARIABLE, "\ufffd", text)
        if not self._unusual:
            return text
        text = NAME_BOX.sub(lambda m: self._letters.get(unescaped(m[2]), m[0]), text)
        return re.sub(self._unusual, lambda m: self._letters[m[0]], text)

    def with_usual(self, text: str) -> str:
        def known(found: re.Match[str]) -> str:
            sign = {"+": "⁺", "-": "⁻"}.get(found[3].strip("^{}"), found[3])
            name = plain_name(found[1] + found[2]) + sign
            return self._letters.get(name) or self._letters.get(found[2] and name.lower(), found[0])

        return _USUAL.sub(known, text)

    def find(self, name: object) -> int | None:
        text = str(name).strip()
        found = self._letters.get(text) or self.with_usual(text.strip("$"))
        return index(found) if found in self.letters else None

    def require(self, name: object) -> int:
        if (found := self.find(name)) is None:
            raise ValueError(self.unknown(str(name)))
        return found

    def unknown(self, name: str) -> str:
        listed = ", ".join(self.names[:25]) + ", …" * (len(self.names) > 25)
        return f"{entries.quoted(name)} is not a known variable; expected one of {listed}."

    def restored(self, text: str) -> str:
        return text.translate(self._spelled)
