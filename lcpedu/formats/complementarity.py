"""The LCP in a system of equations, whether it was typed or laid out as a tableau."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ..core import linalg, spelling
from ..core.exact import ONE, ZERO, Vector
from ..core.problem import LCP
from ..theory.polynomials import Polynomial, in_name_order
from .algebra.grammar import names_in
from .errors import ReadError
from .source import Source

# Of two partners, the one whose letter comes first here is usually the w.
_W_LETTERS = "wsyvurt"
_LARGEST_SOLVED = 30

Pair = tuple[str, str]


def covering_doubt(source: Source, d: Sequence[object]) -> None:
    if len(set(d)) > 1:
        source.doubt(
            "The covering vector d is no part of the problem; pass it as covering to use it."
        )


def from_equations(
    source: Source, equations: list[Polynomial], basic: set[str], pairs: list[Pair], title: str
) -> LCP:
    """Each polynomial is 0. `basic` holds the names that stood alone on a left side.

    Without `pairs`, two variables are partners if they have the same index.
    """
    names = in_name_order(names_in(*equations) | {x for pair in pairs for x in pair})
    zeros = [x for x in names if _parts(x)[1] == "0" and not any(x in pair for pair in pairs)]
    artificial = zeros[0] if len(zeros) == 1 else ""
    names = tuple(x for x in names if x != artificial)
    if not names:
        raise ReadError("The equations have no variable; expected an LCP such as w1 = 2z1 - 5.")
    if not pairs or {x for pair in pairs for x in pair} != set(names):
        inferred = _pairs(source, names, basic, len(equations))
        if not {frozenset(pair) for pair in pairs} <= set(map(frozenset, inferred)):
            raise ReadError(
                "Some variables have no partner; expected one product, such as w1·z1 = 0, for each."
            )
        pairs = inferred
    if (
        len(pairs) != len(equations)
        or len(names) > 2 * len(pairs)
        or len({x for pair in pairs for x in pair}) < 2 * len(pairs)
    ):
        raise ReadError(
            f"The LCP has {spelling.count(len(equations), 'equation')} in {spelling.series(names[:12])}; "
            "expected one equation for each pair such as w1 and z1."
        )
    w, z = zip(*_oriented(pairs, basic, equations))
    rows = _solved(equations, w, [*((x,) for x in z), (), (artificial,)])
    if artificial:
        d = [row[-1] for row in rows]
        if min(d) < 0 and max(d) <= 0:
            source.doubt(
                f"{artificial} lowers every {w[0][0]}, which suggests that the columns' signs are reversed."
            )
        covering_doubt(source, d)
    return LCP(
        [row[:-2] for row in rows],
        [row[-2] for row in rows],
        w_names=w,
        z_names=z,
        artificial=artificial or spare_artificial([*w, *z]),
        title=title,
    )


def spare_artificial(names: Sequence[str]) -> str:
    return next(x for k in range(len(names) + 1) if (x := "z0" + "′" * k) not in names)


def _parts(name: str) -> tuple[str, str]:
    stem = name.rstrip("0123456789⁺⁻")
    return stem, name[len(stem) :]


def _pairs(source: Source, names: Sequence[str], basic: set[str], n: int) -> list[Pair]:
    groups = defaultdict(list)
    for name in names:
        groups[_parts(name)[1]].append(name)
    stems = [stem for stem, _ in Counter(_parts(x)[0] for x in names).most_common()]
    stems += ["z"] * (stems == ["w"])
    if len(stems) == 2:
        if "w" not in stems and (not basic or "s" in stems):
            source.doubt(
                f"The equations were read as an LCP in which {stems[0]} and {stems[1]} are partners; "
                "if they are a program's, add its objective."
            )
        # A column of zeros leaves its variable out of every equation.
        return [(stems[0] + index, stems[1] + index) for index in in_name_order(groups)]
    if all(len(group) == 2 for group in groups.values()):
        return [(groups[index][0], groups[index][1]) for index in in_name_order(groups)]
    w, z = [x for x in names if x in basic], [x for x in names if x not in basic]
    if not len(w) == len(z) == n:
        raise ReadError(
            "It is unclear which variables are partners; expected an LCP in w1, z1, w2, z2, …, "
            "or a program with a line such as maximize 2x + y."
        )
    source.doubt(
        f"The partners were taken to be {spelling.series(f'({a}, {b})' for a, b in zip(w, z))}; "
        f"to say otherwise, add products such as {w[0]}*{z[-1]} = 0."
    )
    return list(zip(w, z))


def _oriented(pairs: list[Pair], basic: set[str], equations: list[Polynomial]) -> list[Pair]:
    """Each pair with its w first."""
    uses = Counter(key[0] for terms in equations for key, a in terms.items() if key and a)
    plain = {_parts(x)[0] for pair in pairs for x in pair} == {"w", "z"}
    if plain and not all(_parts(x)[0] == "z" for x in basic or "w"):
        basic = {x for pair in pairs for x in pair if x[0] == "w"}

    def likeness(name: str) -> tuple[bool, bool, int]:
        return name not in basic, uses[name] != 1, _W_LETTERS.find(name[0]) % 99

    return [(a, b) if likeness(a) <= likeness(b) else (b, a) for a, b in pairs]


def _solved(
    equations: list[Polynomial], w: Sequence[str], keys: list[tuple[str, ...]]
) -> list[Vector]:
    """Each w in terms of `keys`."""
    B = [[terms.get((x,), ZERO) for x in w] for terms in equations]
    N = [[-terms.get(key, ZERO) for key in keys] for terms in equations]
    places = [[j for j, a in enumerate(row) if a] for row in B]
    if sorted(places) == [[j] for j in range(len(w))]:
        rows = {j: (B[i][j], N[i]) for i, (j,) in enumerate(places)}
        return [
            tuple(a / b if b != ONE else a for a in row) for _, (b, row) in sorted(rows.items())
        ]
    if len(w) <= _LARGEST_SOLVED:
        columns = [linalg.solve(tuple(map(tuple, B)), column) for column in zip(*N)]
        if columns[0] is not None:
            return list(zip(*filter(None, columns)))
    raise ReadError(
        f"The equations do not give {spelling.series(w[:12])} in terms of the rest; expected w = q + Mz."
    )
