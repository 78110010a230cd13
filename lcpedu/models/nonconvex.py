"""What it takes to be sure about a nonconvex quadratic program."""

import itertools
import math
from collections.abc import Sequence

from ..core import exact, linalg
from ..core.exact import Matrix, Vector
from ..core.problem import LCP
from ..pivoting.enumeration import Face, complementary_bases, largest
from ..theory.forms import complete_squares, signs_on_cone
from .standard_form import Constraint, StandardForm

MAX_BASES = 21_000
_MAX_BLENDS = 50_000


def kkt_faces(form: StandardForm, problem: LCP) -> tuple[Face, ...] | None:
    """All the solutions of the KKT conditions, or None if there are too many bases to try."""
    twins = form.twins()
    paired = {k for twin in twins for k in twin}
    # No solution needs both halves of a free variable or of an equation's multiplier.
    choices = [((), (a,), (b,)) for a, b in twins]
    choices += [((), (k,)) for k in range(problem.n) if k not in paired]  # type: ignore[misc]
    if math.prod(map(len, choices)) > MAX_BASES:
        return None
    alphas = (tuple(sorted(sum(picked, ()))) for picked in itertools.product(*choices))
    return largest([basis.solutions for basis in complementary_bases(*problem._exact, alphas)])


def _distinct(form: StandardForm, edges: Sequence[Vector]) -> list[Vector]:
    return [d for d in dict.fromkeys(exact.primitive(form.x(edge)) for edge in edges) if any(d)]


def recession_edges(form: StandardForm) -> list[Vector] | None:
    """The directions that stay feasible for ever; None if they are too many to search."""
    edges = _distinct(form, linalg.cone_edges(exact.negated(form.G), len(form.columns)))
    return edges if _few(form, edges) else None


def _few(form: StandardForm, edges: Sequence[Vector]) -> bool:
    return sum(math.comb(len(edges), k) for k in range(len(form.names) + 1)) <= _MAX_BLENDS


def endless_descent(
    form: StandardForm, edges: Sequence[Vector], feasible: Vector
) -> tuple[Vector, Vector] | None:
    """A feasible x and a direction from it along which the objective falls for ever (Eaves).

    Either the objective curves down along the direction, or it is straight there and slopes down.
    """
    negative, flat = signs_on_cone(form.hessian, edges)
    if negative:
        return feasible, negative
    m, n = len(form.G), len(form.columns)
    slacked = tuple(row + exact.unit(i, m) for i, row in enumerate(form.G))
    corners = map(form.x, linalg.polyhedron(slacked, form.h, n + m)[0]) if flat else ()
    return next(((x, d) for x in corners for d in flat if exact.dot(form.gradient(x), d) < 0), None)


def is_local_minimum(form: StandardForm, x: Vector, free: Sequence[str]) -> bool | None:
    """At a KKT point: whether the objective curves up along each feasible direction that is level.

    None if those directions are too many to search.
    """
    loose = [name for name, value in zip(form.names, x) if value or name in free]
    active = [row for row in form.constraints if row.slack(x) == 0]
    if _falls_within_face(form, [form.names.index(name) for name in loose], active):
        return False
    local = StandardForm(form.names, loose, form.hessian, form.gradient(x), active)
    edges = linalg.cone_edges(exact.negated(local.G), len(local.columns), (local.c,))
    edges = _distinct(local, edges)
    if any(exact.form(form.hessian, edge) < 0 for edge in edges):
        return False
    if complete_squares(_restricted(form.hessian, edges)).negative is None:
        return True
    return signs_on_cone(form.hessian, edges).negative is None if _few(form, edges) else None


def _falls_within_face(form: StandardForm, loose: list[int], active: list[Constraint]) -> bool:
    """Along its own face a point can move either way, so there one elimination decides."""
    rows = tuple(tuple(row.a[j] for j in loose) for row in active)
    directions = linalg.null_space(rows, len(loose))
    hessian = linalg.submatrix(form.hessian, loose)
    return any(exact.form(hessian, d) < 0 for d in directions) or (
        complete_squares(_restricted(hessian, directions)).negative is not None
    )


def _restricted(S: Matrix, directions: Sequence[Vector]) -> Matrix:
    return tuple(exact.times(tuple(directions), exact.times(S, d)) for d in directions)
