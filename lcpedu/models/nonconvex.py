"""What it takes to be sure about a nonconvex quadratic program."""

import itertools
import math
from collections.abc import Sequence

from .. import exact, linalg
from ..exact import Vector
from ..pivoting.enumeration import Face, complementary_bases, largest
from ..problem import LCP
from ..theory.forms import signs_on_cone
from .standard_form import StandardForm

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
    blends = sum(math.comb(len(edges), k) for k in range(len(form.names) + 1))
    return edges if blends <= _MAX_BLENDS else None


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


def is_local_minimum(form: StandardForm, x: Vector, free: Sequence[str]) -> bool:
    """At a KKT point: whether the objective curves up along each feasible direction that is level."""
    loose = [name for name, value in zip(form.names, x) if value or name in free]
    active = [row for row in form.constraints if row.slack(x) == 0]
    local = StandardForm(form.names, loose, form.hessian, form.gradient(x), active)
    edges = linalg.cone_edges(exact.negated(local.G), len(local.columns), (local.c,))
    return signs_on_cone(form.hessian, _distinct(local, edges)).negative is None
