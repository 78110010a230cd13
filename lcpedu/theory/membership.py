"""The test for each class of matrices. A "no" always carries its witness."""

import itertools
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property

from ..core import exact, linalg, spelling
from ..core.exact import ONE, Matrix, Vector
from ..pivoting.enumeration import spread, subsets
from ..pivoting.feasibility import positive_image
from . import covering, sufficiency
from .cones import sectors
from .forms import Squares, complete_squares, stationary_points
from .verdict import TOO_LARGE, MatrixEntry, Minor, Verdict, no, yes

# Up to these sizes a question is always settled. Above, only a theorem or a witness settles it.
MINORS_N, SUFFICIENT_N, HANDICAP_N = 13, 8, 4
# For each size, how many regions the search for a q with no solution may look at.
_REGIONS = {1: 3000, 2: 3000, 3: 3000, 4: 3000, 5: 400, 6: 150}
_LISTED, _SQUARES_WRITTEN = 7, 4


def _numbers(values: Vector) -> str:
    return f" ({', '.join(map(spelling.number, values))})" if len(values) <= _LISTED else ""


def _times(size: Fraction, symbol: str) -> str:
    digits = spelling.number(size)
    return symbol if size == 1 else digits + "·" * (not digits.isdigit()) + symbol


def _square(weight: Fraction, form: dict[int, int]) -> str:
    lead = next(iter(form.values()))
    terms = (
        f"{'+' if a > 0 else '−'} {_times(Fraction(abs(a), lead), spelling.name(f'x{j + 1}'))}"
        for j, a in form.items()
    )
    inside = " ".join(terms).removeprefix("+ ")
    return _times(weight, f"({inside})²" if len(form) > 1 else f"{inside}²")


def _rows(alpha: tuple[int, ...]) -> str:
    return f"row{'s' * (len(alpha) > 1)} {spelling.series(str(i + 1) for i in alpha)}"


def _because(verdict: Verdict, name: str) -> Verdict | None:
    return yes(f"Every {name} matrix is.") if verdict.holds else None


class Membership:
    def __init__(self, M: Matrix, kappa: Fraction | None, friedman: bool) -> None:
        self.M, self.n, self.kappa, self.friedman = M, len(M), kappa, friedman
        self.S = exact.symmetric_part(M)

    def _supports(self) -> Iterator[tuple[int, ...]]:
        """Every set of rows, or for a large matrix the smallest sets."""
        return itertools.islice(subsets(self.n, 1), 2**MINORS_N)

    def _form_at(self, x: Vector, more: str = "") -> Verdict:
        x = exact.primitive(x)
        value = spelling.number(exact.form(self.M, x))
        return no(f"x = {spelling.vector(x)} has xᵀMx = {value}{more}.", x)

    def _entrywise(self, faulty: Callable[[int, int], bool], reason: str, mirror: bool) -> Verdict:
        def entry(i: int, j: int) -> str:
            return f"{spelling.number(self.M[i][j])} in row {i + 1}, column {j + 1}"

        for i, j in itertools.product(range(self.n), repeat=2):
            if faulty(i, j):
                other = f", and {entry(j, i)}" * (mirror and i != j)
                return no(f"M has {entry(i, j)}{other}.", MatrixEntry(i, j, self.M[i][j]))
        return yes(reason)

    @cached_property
    def symmetric(self) -> Verdict:
        return self._entrywise(lambda i, j: self.M[i][j] != self.M[j][i], "Mᵀ = M.", True)

    @cached_property
    def skew(self) -> Verdict:
        return self._entrywise(lambda i, j: self.S[i][j] != 0, "Mᵀ = −M.", True)

    @cached_property
    def Z(self) -> Verdict:
        reason = "No entry off the diagonal is positive."
        return self._entrywise(lambda i, j: i != j and self.M[i][j] > 0, reason, False)

    # Quadratic forms

    @cached_property
    def _squares(self) -> Squares:
        return complete_squares(self.S)

    @property
    def _squares_in_full(self) -> str:
        weights, *_, forms = self._squares
        if self.n > _SQUARES_WRITTEN:
            return _numbers(weights)
        return ": " + " + ".join(map(_square, weights, forms))

    @cached_property
    def PSD(self) -> Verdict:
        weights, negative, *_ = self._squares
        if negative:
            return self._form_at(negative)
        if not weights:
            return yes("xᵀMx is always 0.")
        return yes(f"xᵀMx is a sum of squares with positive weights{self._squares_in_full}.")

    @cached_property
    def PD(self) -> Verdict:
        _, negative, null, _ = self._squares
        if x := negative or null:
            return self._form_at(x)
        return yes(f"xᵀMx is a sum of n squares with positive weights{self._squares_in_full}.")

    @cached_property
    def _stationary(self) -> list[tuple[Fraction, Vector]]:
        return list(stationary_points(self.S, self._supports()))

    def _on_orthant(self, faulty: Callable[[Fraction], bool]) -> Verdict:
        for value, x in self._stationary:
            if faulty(value):
                return self._form_at(x, ", and x ≥ 0")
        if self.n <= MINORS_N:
            least = spelling.number(min(self._stationary)[0])
            return yes(f"The least xᵀMx over x ≥ 0 with entries that sum to 1 is {least}.")
        return yes("M + Mᵀ has no negative entry.") if min(map(min, self.S)) >= 0 else TOO_LARGE

    @cached_property
    def copositive(self) -> Verdict:
        return _because(self.PSD, "PSD") or self._on_orthant(lambda value: value < 0)

    @cached_property
    def strictly_copositive(self) -> Verdict:
        return _because(self.PD, "PD") or self._on_orthant(lambda value: value <= 0)

    @cached_property
    def copositive_plus(self) -> Verdict:
        if known := _because(self.PSD, "PSD") or _because(
            self.strictly_copositive, "strictly copositive"
        ):
            return known
        if not self.copositive:
            return self.copositive
        for x in self._zeros():
            if any(image := exact.scaled(2, exact.times(self.S, exact.primitive(x)))):
                return self._form_at(x, f" and x ≥ 0, but (M + Mᵀ)x = {spelling.vector(image)}")
        if self.n > (SUFFICIENT_N if self.friedman else MINORS_N):
            return TOO_LARGE
        premise = " and Mx ≥ 0" * self.friedman
        return yes(f"M is copositive, and each x ≥ 0 with xᵀMx = 0{premise} has (M + Mᵀ)x = 0.")

    def _zeros(self) -> Iterator[Vector]:
        """Enough x ≥ 0 with xᵀMx = 0 to blend all the others from."""
        if not self.friedman:
            yield from (x for value, x in self._stationary if value == 0)
            return
        for alpha in itertools.islice(self._supports(), 2**SUFFICIENT_N):
            columns = linalg.submatrix(self.M, range(self.n), alpha)
            for x in linalg.cone_edges(columns, len(alpha), linalg.submatrix(self.S, alpha)):
                yield spread(x, alpha, self.n)

    # Principal minors

    @cached_property
    def _minors(self) -> list[Minor]:
        return [Minor(a, linalg.determinant(linalg.submatrix(self.M, a))) for a in self._supports()]

    def _every_minor(self, good: Callable[[Fraction], bool], word: str) -> Verdict:
        for minor in self._minors:
            if not good(minor.value):
                value = spelling.number(minor.value)
                return no(f"The principal minor on {_rows(minor.indices)} is {value}.", minor)
        if self.n <= MINORS_N:
            values = tuple(minor.value for minor in self._minors)
            return yes(f"Every principal minor is {word}{_numbers(values)}.")
        if self.H and all(self.M[i][i] > 0 for i in range(self.n)):
            return yes("Every H-matrix with a positive diagonal is.")
        return TOO_LARGE

    def _large(self, verdict: Callable[[], Verdict], name: str) -> Verdict | None:
        """A theorem, where the minors are too many to be the better evidence."""
        return _because(verdict(), name) if self.n > 3 else None

    @cached_property
    def P(self) -> Verdict:
        return self._large(lambda: self.PD, "PD") or self._every_minor(lambda x: x > 0, "positive")

    @cached_property
    def P0(self) -> Verdict:
        known = self._large(lambda: self.PSD, "PSD")
        return known or self._every_minor(lambda x: x >= 0, "0 or more")

    @cached_property
    def nondegenerate(self) -> Verdict:
        return _because(self.P, "P") or self._every_minor(bool, "nonzero")

    @cached_property
    def H(self) -> Verdict:
        comparison = tuple(
            tuple(abs(a) if i == j else -abs(a) for j, a in enumerate(row))
            for i, row in enumerate(self.M)
        )
        # For a matrix with no positive entry off its diagonal, the leading minors decide.
        for alpha in (tuple(range(k + 1)) for k in range(self.n)):
            if (value := linalg.determinant(linalg.submatrix(comparison, alpha))) <= 0:
                reason = f"The comparison matrix has the minor {spelling.number(value)} on {_rows(alpha)}."
                return no(reason, Minor(alpha, value))
        return yes("The comparison matrix, |Mᵢᵢ| on the diagonal and −|Mᵢⱼ| off it, is a P-matrix.")

    # Signs of the products xᵢ(Mx)ᵢ

    def _search(
        self, M: Matrix, largest: int, find: Callable[[Matrix], Vector | None]
    ) -> Vector | None:
        """A witness for a principal submatrix is one for M; small ones are the easiest to check."""
        places = [*itertools.islice(subsets(self.n, 1, 2), 400)]
        if self.P0.holds is False and len(self.P0._witness.indices) <= largest:
            places.insert(0, self.P0._witness.indices)
        for alpha in places + [tuple(range(self.n))] * (2 < self.n <= largest):
            if x := find(linalg.submatrix(M, alpha)):
                return spread(x, alpha, self.n)
        return None

    def _sufficient(self, M: Matrix, letter: str) -> Verdict:
        if known := _because(self.PSD, "PSD") or _because(self.P, "P"):
            return known
        if x := self._search(M, SUFFICIENT_N, sufficiency.reversing_vector):
            found = spelling.vector(sufficiency.products(M, x))
            return no(f"x = {spelling.vector(x)} has the products xᵢ({letter}x)ᵢ = {found}.", x)
        if self.n <= SUFFICIENT_N:
            return yes(f"In every orthant, products xᵢ({letter}x)ᵢ that are all ≤ 0 are all 0.")
        return self.P0 if self.P0.holds is False else TOO_LARGE

    @cached_property
    def column_sufficient(self) -> Verdict:
        return self._sufficient(self.M, "M")

    @cached_property
    def row_sufficient(self) -> Verdict:
        return self._sufficient(exact.transpose(self.M), "Mᵀ")

    @cached_property
    def sufficient(self) -> Verdict:
        both = self.column_sufficient, self.row_sufficient
        if all(both):
            return yes("M is both column and row sufficient.")
        return next((verdict for verdict in both if verdict.holds is False), TOO_LARGE)

    @cached_property
    def handicap(self) -> Verdict:
        kappa = self.kappa or exact.ZERO
        if self.PSD or kappa == 0:
            return _because(self.PSD, "PSD") or self.PSD
        x = self._search(self.M, HANDICAP_N, lambda A: sufficiency.handicap_vector(A, kappa))
        weight = f"weight {spelling.number(1 + 4 * kappa)} on the positive ones"
        if x:
            total = spelling.number(sufficiency.handicap_sum(self.M, x, kappa))
            found = spelling.vector(sufficiency.products(self.M, x))
            return no(
                f"x = {spelling.vector(x)} has the products {found}; with {weight} they sum to {total}.",
                x,
            )
        if self.n <= HANDICAP_N:
            return yes(
                f"With {weight}, the products xᵢ(Mx)ᵢ sum to 0 or more in every sign pattern."
            )
        return self.sufficient if self.sufficient.holds is False else TOO_LARGE

    @cached_property
    def Q(self) -> Verdict:
        if known := _because(self.P, "P") or _because(
            self.strictly_copositive, "strictly copositive"
        ):
            return known
        if self.n == 2 and all(sector.solutions for sector in sectors(self.M)):
            return yes("The complementary cones cover the plane.")
        if (z := positive_image(self.M)) is None:
            return no("For q = −e no z ≥ 0 is even feasible.", (-ONE,) * self.n)
        if self.copositive_plus or self.row_sufficient:
            kind = "copositive-plus" if self.copositive_plus else "row sufficient"
            return yes(
                f"z = {spelling.vector(exact.primitive(z))} has Mz > 0, so every q is feasible; "
                f"and for a {kind} M, feasible means solvable."
            )
        if self.n not in _REGIONS:
            return TOO_LARGE
        for count, q in enumerate(covering.regions(self.M)):
            if q:
                return no(f"No complementary cone holds q = {spelling.vector(q)}.", q)
            if count == _REGIONS[self.n]:
                return TOO_LARGE
        return yes("The complementary cones cover all of space.")
