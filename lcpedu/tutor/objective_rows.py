"""The row of the objective, whose signs differ from book to book."""

from collections.abc import Collection, Mapping

from ..core.exact import ZERO
from ..formats.work.figures import NOTHING
from ..formats.work.items import CONSTANT, Equation
from .position import Row
from .slips import differing

# Of the coefficients and of the value. Only a tableau may turn one of the two alone.
_SIGNS = (1, 1), (-1, -1), (-1, 1), (1, -1)


class ObjectiveRows:
    """A student's first rows show their custom, and the later ones are held to it."""

    def __init__(self, tables: Collection[int]) -> None:
        self._tables = tables
        self._customs: dict[tuple[int, bool, str], int] = {}

    def read(self, row: Equation, rights: Mapping[int, Row]) -> tuple[int, Equation]:
        """The objective among `rights` that the row is meant for, and the row in the usual signs."""
        is_table = row.line in self._tables
        options = [
            (v, slopes, value)
            for v in rights
            for slopes, value in _SIGNS[: 4 if is_table else 2]
            if slopes == self._customs.get((v, is_table, "slopes"), slopes)
            and value == self._customs.get((v, is_table, "value"), value)
        ]

        def misfit(option: tuple[int, int, int]) -> tuple[object, ...]:
            terms, right = _signed(row, *option).terms, rights[option[0]]
            columns = [
                key for key in terms | right if isinstance(key, int) and 0 <= key != option[0]
            ]
            miss = terms.get(CONSTANT, NOTHING).value - right.get(CONSTANT, ZERO)
            return len(differing(terms, right, columns)), abs(miss)

        v, slopes, value = min(options, key=misfit)
        self._customs[v, is_table, "slopes"] = slopes
        if rights[v].get(CONSTANT):
            self._customs[v, is_table, "value"] = value
        return v, _signed(row, v, slopes, value)


def _signed(row: Equation, objective: int, slopes: int, value: int) -> Equation:
    terms = {
        key: x if (value if isinstance(key, int) and key < 0 else slopes) > 0 else -x
        for key, x in row.terms.items()
        if key != row.basic
    }
    return Equation(
        row.line, objective, terms | {objective: row.terms.get(row.basic or 0, NOTHING)}
    )
