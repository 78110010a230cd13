"""The one pivot operation, on integers over a common determinant.

Variables are numbered: w₁…wₙ are 0…n−1, z₁…zₙ are n…2n−1, and the artificial z₀ is 2n.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from ..exact import ONE, ZERO, Matrix, Vector, cleared


@dataclass(frozen=True, slots=True)
class Tableau:
    """The equations `determinant · basic[i] = rows[i] · (nonbasic…, 1)`.

    Each entry is a minor of the starting system, so a pivot divides without remainder and needs
    no gcd. To start from integers, variable v is stored multiplied by `scales[v]`.
    """

    basic: tuple[int, ...]
    nonbasic: tuple[int, ...]
    rows: tuple[list[int], ...]
    determinant: int
    scales: tuple[int, ...]

    @classmethod
    def start(cls, M: Matrix, q: Vector, covering: Vector | None = None) -> Tableau:
        """w = q + Mz, or w = q + Mz + d·z₀ for a covering vector d."""
        n = len(q)
        extra = [(d,) for d in covering] if covering else [()] * n
        rows, scales = zip(*(cleared((*M[i], *extra[i], q[i])) for i in range(n)))
        width = len(rows[0]) - 1
        return cls(tuple(range(n)), tuple(range(n, n + width)), rows, 1, scales + (1,) * width)

    @property
    def n(self) -> int:
        return len(self.basic)

    @property
    def artificial(self) -> int:
        return 2 * self.n

    @property
    def variables(self) -> range:
        return range(len(self.scales))

    def complement(self, variable: int) -> int:
        return (variable + self.n) % (2 * self.n)

    def pivot(self, entering: int, leaving: int) -> Tableau:
        """Solve the row of `leaving` for `entering`, and substitute it in the other rows."""
        r, s = self.basic.index(leaving), self.nonbasic.index(entering)
        sign = 1 if self.rows[r][s] > 0 else -1
        old, new = self.determinant, abs(self.rows[r][s])
        solved = [-sign * a for a in self.rows[r]]
        solved[s] = sign * old

        def substituted(row: list[int]) -> list[int]:
            factor = row[s]
            if factor == 0 and old == new:
                return row
            result = [(new * a + factor * b) // old for a, b in zip(row, solved)]
            result[s] = sign * factor
            return result

        return Tableau(
            (*self.basic[:r], entering, *self.basic[r + 1 :]),
            (*self.nonbasic[:s], leaving, *self.nonbasic[s + 1 :]),
            tuple(solved if i == r else substituted(row) for i, row in enumerate(self.rows)),
            new,
            self.scales,
        )

    def with_basis(self, basis: Collection[int]) -> Tableau | None:
        """The same system solved for other variables, or None if they are no basis."""
        tableau = self
        for entering in sorted({*basis} - {*self.basic}):
            s = tableau.nonbasic.index(entering)
            able = (v for v, row in zip(tableau.basic, tableau.rows) if row[s] and v not in basis)
            # Its complement if possible, so that each pair keeps its row.
            leaving = max(able, key=lambda v: v == self.complement(entering), default=None)
            if leaving is None:
                return None
            tableau = tableau.pivot(entering, leaving)
        return tableau

    def constant(self, row: int) -> Fraction:
        return Fraction(self.rows[row][-1], self.determinant * self.scales[self.basic[row]])

    def coefficient(self, row: int, variable: int) -> Fraction:
        """The coefficient of a nonbasic variable on the right-hand side of a row."""
        entry = self.rows[row][self.nonbasic.index(variable)] * self.scales[variable]
        return Fraction(entry, self.determinant * self.scales[self.basic[row]])

    def canonical(self, row: int, variable: int) -> Fraction:
        """The coefficient of any variable once all of them stand on the left, as in I, −M, −d."""
        if variable in self.nonbasic:
            return -self.coefficient(row, variable)
        return ONE if variable == self.basic[row] else ZERO

    def perturbed(self, row: int) -> Vector:
        """The coefficients of 1, ε, …, εⁿ in a row's constant, when qᵢ has become qᵢ + εⁱ.

        εⁱ starts out with the same column as wᵢ and so keeps it: nothing more need be stored.
        """
        return (self.constant(row), *(self.canonical(row, w) for w in range(self.n)))

    def point(self) -> Vector:
        """The basic solution (w, z, z₀)."""
        values = {variable: self.constant(i) for i, variable in enumerate(self.basic)}
        return tuple(values.get(variable, ZERO) for variable in self.variables)

    def direction(self, entering: int) -> Vector:
        """How (w, z, z₀) moves as `entering` grows by one."""
        rates = {v: self.coefficient(i, entering) for i, v in enumerate(self.basic)}
        rates[entering] = ONE
        return tuple(rates.get(variable, ZERO) for variable in self.variables)

    def z_part(self, values: Vector) -> Vector:
        return values[self.n : 2 * self.n]
