"""The tables that lcpedu itself prints, whose names may look like anything."""

import csv
import re
from fractions import Fraction

from ..core import spelling
from ..core.problem import LCP, PAIRED_IN_ORDER, suggest_other_pairs
from ..models.game import Game
from .complementarity import spare_artificial
from .latex import NAME_BOX, plain_latex, unescaped
from .remarks import as_title, set_lines_aside
from .source import Source

_NUMBER = r"-?[0-9]{1,500}(?:[/⁄][1-9][0-9]{0,500}|\.[0-9]{1,30})?"
_PAIR = re.compile(rf"'?({_NUMBER}), +({_NUMBER})")
_CSV_HEADER = re.compile(r"(?:.*\n)?,.*,q\n")
_CORNER = re.compile(r"(?m)^[ \t]*(?:\\mbox\{)?(payoffs|losses)(?:,|\} &|   )")


def _fields(line: str) -> list[str]:
    try:
        return next(csv.reader([line]), [])
    except csv.Error:
        return []


def _unguarded(field: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking it for a formula."""
    return re.sub(r"^'(?=\s*[-=+@])", "", field)


def read_lcp(source: Source) -> LCP | None:
    """[M | q] as CSV. Where the names are the usual kind, any table's reader does as well."""
    if not (header := _CSV_HEADER.match(source.text)):
        return None
    *title, head = header[0].splitlines()
    lines = source.text[header.end() :].strip("\n").split("\n")
    if len(_fields("".join(title))) > 1:
        return None
    is_stated = _fields(lines[-1]) == [PAIRED_IN_ORDER]
    lines, z = lines[: len(lines) - is_stated], _fields(head)[1:-1]
    w = [(_fields(line[:300]) or [""])[0] for line in lines]
    are_usual = all(len(spelling.split_name(x)[0]) == 1 and x[0].isalpha() for x in (*w, *z))
    have_signs = any(re.search(r"^[-+]|=$", x) for x in (*w, *z))
    if len(w) != len(z) or (
        not is_stated and (are_usual or have_signs or suggest_other_pairs(w, z))
    ):
        return None
    rows = [[x.removeprefix("'") for x in _fields(line)[1:]] for line in lines]
    if not all(
        len(row) == len(z) + 1 and all(re.fullmatch(_NUMBER, x) for x in row) for row in rows
    ):
        return None
    w, z = list(map(_unguarded, w)), list(map(_unguarded, z))
    if len({*w, *z}) < 2 * len(z) or not all(x.strip() and x.isprintable() for x in (*w, *z)):
        return None
    set_lines_aside(source, source.text, 0, len("".join(title)), "a title")
    return LCP(
        [row[:-1] for row in rows],
        [row[-1] for row in rows],
        w_names=w,
        z_names=z,
        artificial=spare_artificial([*w, *z]),
        title=as_title(" ".join(map(_unguarded, _fields("".join(title))))),
    )


def read_game(source: Source, end: int) -> Game | None:
    """The table of pairs above the conditions for an equilibrium, which start at `end`."""
    if not (corner := _CORNER.search(source.text, 0, end)):
        return None
    text = source.text[corner.start() : end].replace("−", "-")
    if corner[0].endswith("&"):
        body, _, rest = text.partition("\n\\end{array}")
        cells = [list(map(_latex_cell, line.split(" & "))) for line in body.split(" \\\\\n")]
        title = plain_latex(source.text[: corner.start()]).strip("{} \t\n")
    else:
        body, _, rest = text.partition("\n\n")
        lines = [line for line in body.split("\n") if line.strip(" ─")]
        is_csv, title = corner[0].endswith(","), source.text[: corner.start()]
        cells = [_fields(x) if is_csv else re.split(" {3,}", x.strip()) for x in lines]
        cells = [list(map(_unguarded, row)) for row in cells] if is_csv else cells
    (_, *columns), *rows = cells
    pairs = [[pair for x in row[1:] if (pair := _PAIR.fullmatch(x))] for row in rows]
    widths = {len(columns), *map(len, pairs), *(len(row) - 1 for row in rows)}
    if not rows or len(widths) > 1 or re.search(r"\d", rest):
        return None
    A, B = ([[Fraction(x[k].replace("⁄", "/")) for x in row] for row in pairs] for k in (1, 2))
    make = Game.from_losses if corner[1] == "losses" else Game
    return make(A, B, title=as_title(title), row_names=[x[0] for x in rows], column_names=columns)


def _latex_cell(cell: str) -> str:
    cell = cell.strip().removeprefix("\\hline ")
    if boxed := NAME_BOX.fullmatch(cell):
        return unescaped(boxed[2])
    return re.sub(r"(?<=-) +", "", plain_latex(cell).strip())
