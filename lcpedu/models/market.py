"""Market equilibrium (Drummer, §2.3)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from ..core import entries, exact, spelling
from ..core.display import Shown
from ..core.exact import Vector, rationals
from ..core.problem import LCP, numbered
from ..core.result import ExactResult, Status
from ..pivoting.enumeration import MAX_ENUMERATION_N, enumerate_solutions
from ..pivoting.lemke import lemke
from .model_result import ModelResult, inherited

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MarketResult(ModelResult):
    """Each of these is None if no equilibrium was found."""

    def _part(self, name: str) -> tuple[sympy.Rational, ...] | None:
        return self._z and rationals(self.model._read(self._z)[name])

    @property
    def x(self) -> tuple[sympy.Rational, ...] | None:
        """The level of each activity."""
        return self._part("x")

    @property
    def multipliers(self) -> tuple[sympy.Rational, ...] | None:
        """The shadow prices of Ax ≥ b."""
        return self._part("v")

    @property
    def prices(self) -> tuple[sympy.Rational, ...] | None:
        return self._part("p")

    @property
    def quantities(self) -> tuple[sympy.Rational, ...] | None:
        """The demand at those prices."""
        return self._part("r")


class Market(Shown):
    """Suppliers minimize cᵀx with Ax ≥ b and Bx ≥ r, while buyers demand r = Dp + d.

    In equilibrium the prices p are the suppliers' shadow prices for Bx ≥ r.

    >>> Market(c=[2], B=[[1]], D=[[-1]], d=[10]).solve().quantities
    (8,)
    """

    def __init__(
        self, *, c: Any, B: Any, D: Any, d: Any, A: Any = None, b: Any = None, title: str = ""
    ) -> None:
        self._B = entries.matrix(B, "B")
        goods, activities = len(self._B), len(self._B[0])
        self._c, self._d = entries.vector(c, "c", activities), entries.vector(d, "d", goods)
        self._D = entries.shaped(D, "D", goods, goods)
        limited = A is not None or b is not None
        self._A = entries.shaped(A, "A", None, activities) if limited else ()
        self._b = entries.vector(b, "b", len(self._A)) if limited else ()
        self.title = entries.title(title)

    @property
    def _sizes(self) -> tuple[int, int, int]:
        return len(self._c), len(self._b), len(self._d)

    def _read(self, z: Vector) -> dict[str, Vector]:
        n, m, _ = self._sizes
        p = z[n + m :]
        return {
            "x": z[:n],
            "v": z[n : n + m],
            "p": p,
            "r": exact.plus(exact.times(self._D, p), self._d),
        }

    def to_lcp(self) -> LCP:
        """Equation (2.28), in z = (x, v, p)."""
        n, m, k = self._sizes
        M = exact.blocks(
            [exact.zeros(n, n), exact.negated(exact.transpose(self._A + self._B))],
            [self._A, exact.zeros(m, m + k)],
            [self._B, exact.zeros(k, m), exact.negated(self._D)],
        )
        w, z = (
            [name for letter, size in zip(letters, self._sizes) for name in numbered(letter, size)]
            for letters in ("yuδ", "xvp")
        )
        return LCP(
            M, self._c + exact.scaled(-1, self._b + self._d), w_names=w, z_names=z, title=self.title
        )

    def solve(self) -> MarketResult:
        run = lemke(self.to_lcp())
        found: ExactResult = run
        if run.status == Status.RAY and run.problem.n <= MAX_ENUMERATION_N:
            # Only demand that rises with the price can stop Lemke's method like this.
            found = enumerate_solutions(run.problem)
        message = f"No equilibrium was found. {found.message}"
        if found._z:
            parts = self._read(found._z)
            prices, amounts = spelling.vector(parts["p"]), spelling.vector(parts["r"])
            message = f"Solved: at the prices {prices}, supply meets the demand {amounts}."
        return MarketResult(**inherited(found, run), model=self, message=message)

    def __repr__(self) -> str:
        return f"<Market with {spelling.count(len(self._d), 'good')}>"


class Economy(NamedTuple):
    c: Vector
    A: exact.Matrix
    b: Vector
    B: exact.Matrix
    D: exact.Matrix
    d: Vector
    sizes: tuple[int, int, int]


def economy_of(market: Market) -> Economy:
    return Economy(market._c, market._A, market._b, market._B, market._D, market._d, market._sizes)


def parts_of(result: MarketResult) -> dict[str, Vector]:
    """The solution, cut into x, v, p and r."""
    return result.model._read(result._z)
