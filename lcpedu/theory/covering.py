"""Whether the complementary cones cover all of space, which makes M a Q-matrix."""

import itertools
from collections.abc import Iterator
from fractions import Fraction

from ..core import exact
from ..core.exact import ZERO, Matrix, Vector
from ..pivoting.enumeration import complementary_bases, subsets
from ..pivoting.feasibility import positive_image
from ..pivoting.tableau import Tableau


def regions(M: Matrix) -> Iterator[Vector | None]:
    """Carve the cones out of space one by one. Yields None for each region looked at, and
    a q with no solution as soon as a region is not covered.

    A region is {q : Hq > 0}. If a cone holds a point of it, what is left of the region lies
    beyond one of that cone's walls, which gives n smaller regions that the cone cannot hold.
    """
    n = len(M)
    cones = list(_walls(M))
    pending: list[Matrix] = [(exact.scaled(-1, exact.unit(0, n)),), (exact.unit(0, n),)]
    while pending:
        H = pending.pop()
        opposite = exact.negated(H)
        # Cones share walls, so many a region is empty at a glance.
        is_empty = any(row in H for row in opposite)
        both = None if is_empty else positive_image(exact.blocks([H, opposite]))
        if both is not None:
            q = exact.primitive([a - b for a, b in zip(both[:n], both[n:])])
            walls = next((W for W in cones if all(exact.dot(row, q) >= 0 for row in W)), None)
            if walls is None:
                yield _off_degenerate_cones(M, q)
                return
            pending += [(*H, *walls[:i], exact.scaled(-1, walls[i])) for i in range(n)]
        yield None


def _walls(M: Matrix) -> Iterator[Matrix]:
    """For each nondegenerate cone, W with cone = {q : Wq ≥ 0}: the inverse of its basis."""
    n = len(M)
    start = Tableau.start(M, (ZERO,) * n)
    for alpha in subsets(n):
        if tableau := start.with_basis([i + n * (i in alpha) for i in range(n)]):
            yield tuple(exact.primitive(tableau.perturbed(row)[1:]) for row in range(n))


def _off_degenerate_cones(M: Matrix, q: Vector) -> Vector:
    """q is in no full cone. Flat ones cannot hold all of a twisted curve that closes in on it."""
    near = q
    for k in itertools.count(1):
        if not any(basis.solutions.vertices for basis in complementary_bases(M, near)):
            break
        near = exact.primitive([a + Fraction(1, 2**k) ** (i + 1) for i, a in enumerate(q)])
    return near
