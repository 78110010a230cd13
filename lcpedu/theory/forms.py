"""The sign of a quadratic form xᵀSx, on all of space and on a cone. S is symmetric."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..core import exact, linalg
from ..core.exact import Matrix, Vector
from ..pivoting.enumeration import spread, subsets


class Squares(NamedTuple):
    """xᵀSx as a sum of squares with these `weights`, unless x = `negative` makes it negative.

    Each square is that of a linear form, whose coefficients are those in `forms` over the first.
    If it is a sum of squares, `null` is an x ≠ 0 at which it is 0, if there is one.
    """

    weights: Vector
    negative: Vector | None = None
    null: Vector | None = None
    forms: Sequence[dict[int, int]] = ()


def complete_squares(S: Matrix) -> Squares:
    """Symmetric elimination, on integers over a common denominator."""
    n = len(S)
    flat, scale = exact.cleared([entry for row in S for entry in row])
    A = [flat[i * n : (i + 1) * n] for i in range(n)]
    done: list[int] = []
    weights: list[Fraction] = []
    forms: list[dict[int, int]] = []
    rest, previous = list(range(n)), 1

    def lifted(part: dict[int, int]) -> Vector:
        """x with these entries, and those in `done` chosen to zero the squares found so far."""
        pull = [-sum((S[i][j] * x for j, x in part.items()), exact.ZERO) for i in done]
        rest_of_x = linalg.solve(linalg.submatrix(S, done), pull) or ()
        return exact.primitive(
            spread([*rest_of_x, *map(Fraction, part.values())], [*done, *part], n)
        )

    while rest:
        if (k := next((i for i in rest if A[i][i] < 0), None)) is not None:
            return Squares((), negative=lifted({k: 1}))
        if (k := next((i for i in rest if A[i][i] > 0), None)) is None:
            for i, j in ((i, j) for i in rest for j in rest if A[i][j]):
                return Squares((), negative=lifted({i: 1, j: -1 if A[i][j] > 0 else 1}))
            return Squares(tuple(weights), null=lifted({rest[0]: 1}), forms=forms)
        rest.remove(k)
        forms.append({j: A[k][j] for j in (k, *rest) if A[k][j]})
        for place, i in enumerate(rest):
            for j in rest[place:]:
                A[i][j] = A[j][i] = (A[k][k] * A[i][j] - A[i][k] * A[k][j]) // previous
        weights.append(Fraction(A[k][k], previous * scale))
        previous = A[k][k]
        done.append(k)
    return Squares(tuple(weights), forms=forms)


def stationary_points(
    S: Matrix, supports: Iterable[tuple[int, ...]]
) -> Iterator[tuple[Fraction, Vector]]:
    """(xᵀSx, x) at the isolated stationary point, if any, inside each given face of the simplex.

    Over all faces these include a minimiser, and every zero of a copositive form is a
    nonnegative blend of the zeros among them.
    """
    n = len(S)
    flat, scale = exact.cleared([entry for row in S for entry in row])
    for alpha in supports:
        rows = [[*(flat[i * n + j] for j in alpha), -1, 0] for i in alpha]
        det, solution = linalg.eliminate([*rows, [*[1] * len(alpha), 0, 1]])
        if det and all(x * det > 0 for x in solution[:-1]):
            x = spread([Fraction(a, det) for a in solution[:-1]], alpha, n)
            yield Fraction(solution[-1], det * scale), x


class ConeSigns(NamedTuple):
    """A direction on which the form is negative; or else, the edges of its set of zeros."""

    negative: Vector | None
    zeros: Sequence[Vector] = ()


def signs_on_cone(S: Matrix, edges: Sequence[Vector]) -> ConeSigns:
    """The sign of xᵀSx over the nonnegative blends of `edges`."""
    if not edges:
        return ConeSigns(None)
    gram = exact.product(exact.product(tuple(edges), S), exact.transpose(tuple(edges)))
    if min(map(min, gram)) >= 0:
        return ConeSigns(None, [edge for i, edge in enumerate(edges) if gram[i][i] == 0])
    zeros = []
    # By Carathéodory's theorem, no more edges are needed at once than there are dimensions.
    for value, weights in stationary_points(gram, subsets(len(edges), 1, len(S))):
        if value <= 0:
            x = exact.primitive(exact.blend(weights, edges))
            if value < 0:
                return ConeSigns(x)
            zeros.append(x)
    return ConeSigns(None, zeros)
