"""The LCP in a table: [M | q], or whatever dictionary or tableau its headers make of it."""

import re
from typing import Any, NamedTuple

from ...core import entries, exact, spelling
from ...core.exact import ONE, ZERO, Matrix
from ...core.problem import LCP, numbered
from ...theory.polynomials import Polynomial
from ..algebra.tokens import plain_name
from ..complementarity import from_equations, spare_artificial
from ..errors import ReadError
from ..remarks import holds_mathematics
from ..source import Source, asking_for
from .conventions import Convention
from .tables import VARIABLE, Table

_CONSTANT = re.compile(
    r"(?:vector )?q(?:_?i|̄|')?|1|=|const(?:ant)?s?\.?(?: term)?|intercept|offset|values?|solution"
    r"|(?P<right>r\.?h\.?s\.?|b(?:_?i|̄)?|right[- ](?:hand[- ])?side)",
    re.I,
)


class _Heading(NamedTuple):
    """`name` is "" over the constants, and None if it is no variable's."""

    sign: int
    name: str | None
    text: str


def _heading(text: str) -> _Heading:
    text = text.strip("\"'$* ")
    sign, bare = -1 if text.startswith("-") else 1, text.lstrip("+- ")
    if not bare or _CONSTANT.fullmatch(bare):
        return _Heading(sign, "", bare)
    found = VARIABLE.fullmatch(bare)
    return _Heading(sign, plain_name(found[2]) if found else None, bare)


def names_a_constant(header: tuple[str, ...]) -> bool:
    return any(_heading(text).name == "" for text in header)


def signed_lcp(source: Source, M: Any, q: Any, convention: Convention, title: str) -> LCP:
    problem = LCP(M, q, title=title)
    if (convention.matrix, convention.vector) == (1, 1):
        return problem
    changed = ["the matrix"] * (convention.matrix < 0) + ["the vector"] * (convention.vector < 0)
    source.doubt(
        f"To meet w = q + Mz, {spelling.series(changed)} changed sign, as the text's own formula asks."
    )
    M, q = problem._exact
    return LCP(
        [exact.scaled(convention.matrix, row) for row in M],
        exact.scaled(convention.vector, q),
        title=title,
    )


def require_shape(table: Table) -> None:
    n, width = len(table.values), len(table.values[0])
    q_below = [label.lower() for label in table.labels[-1:]] == ["q"] and n == width + 1
    headings = _headings(table)
    named = len(headings) == width and all(x.name is not None for x in headings)
    with_artificial = named and any(x.name and x.name[1:] == "0" for x in headings)
    if not (q_below or width == n + 1 or (width - with_artificial in (n + 1, 2 * n + 1) and named)):
        hint = f" For a zero-sum game, {asking_for('game')}." * (width > 1)
        raise ReadError(
            f"There {'is' if n == 1 else 'are'} {spelling.count(n, 'row')} of "
            f"{spelling.count(width, 'number')}; "
            f"expected [M | q], with one more column than it has rows.{hint}"
        )


def _headings(table: Table) -> list[_Heading]:
    """One for each column, with blocks such as "I | −M | q" spread over theirs."""
    n, width = len(table.values), len(table.values[0])
    given = [_heading(text) for text in table.header]
    if not given and n > 1 and width in (2 * n + 1, 2 * n + 2) and _starts_with_identity(table):
        given = [_heading(x) for x in ("I", "-M", *["-d"] * (width - 2 * n - 1), "q")]
    # Over a tableau, the column of constants often has no heading.
    if len(given) == width - 1 >= 2 * n > 2 and all(x.name for x in given):
        given.append(_heading("q"))
    blocks = [x.text for x in given if x.name != ""]
    are_blocks = set(blocks) <= set("IMAde") and set(blocks) & set("MA")
    if not are_blocks or len(set(blocks)) < len(blocks):
        return given
    given = [x for x in given if x.text]
    spread = {
        "I": numbered("w", n),
        "M": numbered("z", n),
        "A": numbered("z", n),
        "d": ["z0"],
        "e": ["z0"],
    }
    # In w − Mz = q the block −M stands under z itself.
    return [
        _Heading(1 if "I" in blocks else x.sign, name, name) if x.name else x
        for x in given
        for name in spread.get(x.text, [""])
    ]


def _starts_with_identity(table: Table) -> bool:
    n = len(table.values)
    return all(row[:n] == exact.unit(i, n) for i, row in enumerate(table.values))


def tabled_lcp(source: Source, table: Table, convention: Convention) -> LCP:
    require_shape(table)
    rows, n = table.values, len(table.values)
    if len(rows[0]) == n - 1:
        return signed_lcp(source, rows[:-1], rows[-1], convention, table.title)
    headings, labels = _headings(table), [_heading(text) for text in table.labels]
    if len(headings) != len(rows[0]):
        headings = _completed(source, table, headings)
    constant = _constant(source, table, headings)
    are_counted = all(x.text.isdigit() for x in headings)
    for each in (*headings * (not are_counted), *(x for x in labels if not x.text.isdigit())):
        if each.name is None and holds_mathematics(each.text):
            source.doubt(f"The label {entries.quoted(each.text)} was taken for a mere name.")
    q = [headings[constant].sign * row[constant] for row in rows]
    columns = [(x, j) for j, x in enumerate(headings) if j != constant]
    if len(columns) >= 2 * n > 2 or (
        len(columns) == 2 * n == 2 and not columns[1][0].text.endswith("0")
    ):
        return _tableau(source, table, columns, q, labels)
    names = [x.name for x in (*labels, *(x for x, _ in columns))]
    if len(columns) > n or (labels and all(names) and _is_pivoted(names)):
        labels = labels if labels and all(names) else list(map(_heading, numbered("w", n)))
        return _dictionary(source, table, columns, q, labels)
    if re.search(r"(?i)tableau|\bBV\b", source.text[:200]) and all(x.sign > 0 for x, _ in columns):
        source.doubt(
            "The rows were read as w = q + Mz. If the columns hold −M, as a tableau's do, "
            "head them -z1, -z2, …."
        )
    return _augmented(source, table, columns, q, labels, convention)


def _completed(source: Source, table: Table, headings: list[_Heading]) -> list[_Heading]:
    """Where the header does not name each column, q is last, unless a bar cuts it off first."""
    n = len(table.values)
    if len(headings) != n:
        if headings:
            source.doubt(
                f"The header {' '.join(table.header)!r} does not fit the columns, and was left out."
            )
        headings = [_Heading(1, name, name) for name in numbered("z", n)]
    elif table.header:
        source.doubt(
            "The last column was taken for q, as the header does not name it; head it q to be sure."
        )
    pieces = re.split("[|│]", table.first_row)
    counts = [
        count for piece in pieces if (count := len(re.findall(r"(?<!\S)[-+]?[\d.]\S*", piece)))
    ]
    if n > 1 and counts == [1, n]:
        source.doubt(
            "The first column was taken for q, as a bar cuts it off; head it q to be sure."
        )
        return [_heading("q"), *headings]
    if re.search(r"\d[\s,;]*=[\s,;]*-?\d", table.first_row):
        source.doubt(
            "The rows were read as [M | q] in w = q + Mz, although they have equals signs."
        )
    return [*headings, _heading("q")]


def _constant(source: Source, table: Table, headings: list[_Heading]) -> int:
    """Which column is q."""
    texts = [x.text for x in headings]
    if texts in ([str(k + start) for k in range(len(texts))] for start in (0, 1)):
        return len(texts) - 1
    named = [j for j, x in enumerate(headings) if x.name == ""]
    named = [j for j in named if texts[j].lower() == "q"] or named
    # Beside a, the b is just the next letter.
    if len(named) == 1 and not {"a", "b"} <= {text.lower() for text in texts}:
        (j,) = named
        found = _CONSTANT.fullmatch(texts[j])
        is_plain = len(headings) <= len(table.values) + 2 and all(x.sign > 0 for x in headings)
        if found and found["right"] and j and is_plain:
            source.doubt(
                f"The column {texts[j]} was read as q in w = q + Mz. If the rows mean Mz ≥ {texts[j]}, "
                "head it -q; if they mean w + Mz = q, head the others -z1, -z2, …."
            )
        return j
    stems = [re.sub(r"[\d\s_]+$", "", text) for text in texts]
    odd = [j for j, stem in enumerate(stems) if stems.count(stem) == 1]
    j = odd[0] if len(odd) == 1 else len(headings) - 1
    source.doubt(
        f"No column is headed q, so {texts[j]!r} was taken for it, and the table for an LCP. "
        f"For a game, {asking_for('game')}."
    )
    return j


def _is_pivoted(names: list[Any]) -> bool:
    """Whether two letters are mixed as by a pivot, so that row i need not be column i's partner."""
    n = len(names) // 2
    letters, indices, _ = zip(*map(spelling.split_name, names))
    is_mixed = len(set(letters[:n])) == len(set(letters)) == 2 and len(set(names)) == 2 * n
    in_pairs = all(index and indices.count(index) == 2 for index in indices)
    return is_mixed and in_pairs and (indices[:n] != indices[n:] or set(letters) == {"w", "z"})


_Columns = list[tuple[_Heading, int]]


def _terms(row: Any, columns: _Columns) -> Polynomial:
    terms: Polynomial = {(str(x.name),): x.sign * row[j] for x, j in columns}
    if len(terms) < len(columns):
        raise ReadError("Two columns have the same heading; expected one for each variable.")
    return terms


def _tableau(
    source: Source, table: Table, columns: _Columns, q: list[Any], labels: list[_Heading]
) -> LCP:
    """Each row says that its entries, times the variables above them, add up to its constant."""
    if not table.header:
        source.doubt(
            "The table was read as the tableau [I | −M | q]; head its columns w1, …, z1, …, q to be sure."
        )
    if any(x.sign < 0 for x, _ in columns):
        source.doubt("In this tableau, a heading such as -z1 was read as the variable -z1.")
    equations = [_terms(row, columns) | {(): -b} for row, b in zip(table.values, q)]
    return from_equations(source, equations, {x.name for x in labels if x.name}, [], table.title)


def _dictionary(
    source: Source, table: Table, columns: _Columns, q: list[Any], labels: list[_Heading]
) -> LCP:
    """Each row gives the variable at its left."""
    equations = [_terms(row, columns) | {(): b} for row, b in zip(table.values, q)]
    for terms, label in zip(equations, labels):
        terms[(str(label.name),)] = terms.get((str(label.name),), ZERO) - label.sign * ONE
    return from_equations(source, equations, {str(x.name) for x in labels}, [], table.title)


def _augmented(
    source: Source,
    table: Table,
    columns: _Columns,
    q: list[Any],
    labels: list[_Heading],
    convention: Convention,
) -> LCP:
    n, rows = len(q), table.values
    columns = [columns[j] for j in _order([x for x, _ in columns], n)]
    down = _order(labels, n)
    if [(x.sign, j) for x, j in columns] == [(1, j) for j in range(n)]:
        M = [row[:n] for row in rows]
    else:
        M = [tuple(x.sign * row[j] for x, j in columns) for row in rows]
    for i in (i for i, label in enumerate(labels) if label.sign < 0):
        M[i], q[i] = exact.scaled(-1, M[i]), -q[i]
    problem = signed_lcp(
        source, [M[i] for i in down], [q[i] for i in down], convention, table.title
    )
    w, z = [labels[i].name for i in down if labels], [x.name for x, _ in columns]
    names = [x for x in (*w, *z) if x and len(spelling.split_name(x)[0]) == 1]
    if not table.header or len(set(names)) < 2 * n:
        return problem
    return LCP(
        *problem._exact,
        w_names=names[:n],
        z_names=names[n:],
        artificial=spare_artificial(names),
        title=table.title,
    )


def in_order(table: Table) -> Matrix:
    """M or q from a table of its own, in the order and with the signs that its labels give."""
    rows = table.values
    for texts in table.labels, table.header:
        headings = list(map(_heading, texts)) if len(texts) == len(rows) else []
        if headings:
            order = _order(headings, len(rows))
            rows = tuple(exact.scaled(headings[i].sign, rows[i]) for i in order)
        rows = exact.transpose(rows)
    return rows


def _order(headings: list[_Heading], n: int) -> list[int]:
    """Where the columns or rows 1…n stand, if their names are one word and those numbers."""
    names = [(x.name or x.text).lower() for x in headings]
    stem = re.sub(r"\d+$", "", names[0]) if names else ""
    wanted = [f"{stem}{k + 1}" for k in range(n)]
    return [names.index(x) for x in wanted] if sorted(names) == sorted(wanted) else list(range(n))
