"""Whose answers a file holds."""

import re
import unicodedata

from ..formats.assignment import Sheet
from ..formats.submissions import Submission


def _words(text: str) -> list[str]:
    bare = "".join(
        c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c)
    )
    return re.findall(r"[^\W\d_]+|\d+", bare)


class Roster:
    def __init__(self, sheets: list[Sheet]) -> None:
        self._sheets, self._names = sheets, [_words(sheet.name) for sheet in sheets]
        self._codes = {sheet.code.casefold(): sheet for sheet in sheets}

    def named_in(self, text: str) -> Sheet | None:
        """Platforms write Ada Lovelace as Lovelace_Ada or as lovelaceada. The longest name wins."""
        words = _words(text)
        joined = " ".join(words)
        found: dict[int, list[Sheet]] = {}
        for sheet, name in zip(self._sheets, self._names):
            if name and name[-1] in joined:
                orders = [name, name[-1:] + name[:-1], name[1:] + name[:1]]
                runs = (words[i : i + len(name)] for i in range(len(words)))
                if any(run in orders for run in runs) or {"".join(order) for order in orders} & {
                    *words
                }:
                    found.setdefault(len("".join(name)), []).append(sheet)
        best = found[max(found)] if found else []
        return best[0] if len(best) == 1 else None

    def owner(self, file: Submission) -> tuple[Sheet | None, str]:
        """The sheet, and a doubt if the file points to two students."""
        answers = file.answers
        by_code = self._codes.get(answers.code.casefold()) if answers else None
        typed = (
            self.named_in(answers.name)
            if answers and not (by_code and answers.name == by_code.name)
            else None
        )
        sender = self.named_in(file.path)
        if answers and answers.code and not by_code:
            return (
                sender or typed,
                f"{file.path} has the sheet code {answers.code}, which is not in this assignment.",
            )
        for other in (sender, typed):
            if by_code and other and other is not by_code:
                return (
                    other,
                    f"{file.path} seems to come from {other.name}, but answers the sheet of {by_code.name}.",
                )
        return by_code or sender or typed or (
            self._sheets[0] if len(self._sheets) == 1 and answers else None
        ), ""
