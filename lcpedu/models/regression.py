"""The best convex fit to equally spaced data (Murty, note 9.1)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core import entries, floats, spelling
from ..core.display import Shown
from ..core.exact import ZERO, Vector, rationals
from ..core.floats import Array
from ..core.problem import LCP
from ..pivoting.lemke import lemke
from .model_result import ModelResult, inherited

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FitResult(ModelResult):
    _x: Vector

    @property
    def x(self) -> tuple[sympy.Rational, ...]:
        """The fitted values."""
        return rationals(self._x)


class ConvexRegression(Shown):
    """Minimize Σ(xᵢ − aᵢ)² over the x whose second differences Ax are ≥ 0.

    >>> ConvexRegression([0, 3, 0]).solve().x
    (1, 1, 1)
    """

    def __init__(self, data: Any, *, title: str = "") -> None:
        self._data, self.title = entries.vector(data, "data"), entries.title(title)
        if len(self._data) < 3:
            raise ValueError(f"data has {len(self._data)} entries; expected at least 3.")

    def to_lcp(self) -> LCP:
        """M = AAᵀ and q = Aa. The chapter misprints q as the first differences."""
        from scipy.sparse import diags_array

        a, n = self._data, len(self._data) - 2
        bands = {k: v for k, v in zip(range(-2, 3), (1, -4, 6, -4, 1)) if abs(k) < n}
        M = diags_array(list(bands.values()), offsets=list(bands), shape=(n, n), dtype=float)
        return LCP(M.tocsr(), [a[i] - 2 * a[i + 1] + a[i + 2] for i in range(n)], title=self.title)

    def fit(self, z: Any) -> Array:
        """x = a + Aᵀz, for the z of any method."""
        z = floats.vector(z, "z", len(self._data) - 2)
        return np.array(self._data, float) + np.convolve(z, [1, -2, 1])

    def solve(self) -> FitResult:
        run = lemke(self.to_lcp())
        z = (ZERO, ZERO, *(run._z or ()), ZERO, ZERO)
        x = tuple(a + z[i] - 2 * z[i + 1] + z[i + 2] for i, a in enumerate(self._data))
        kinks = spelling.count(sum(map(bool, run.problem._exact.w(z[2:-2]))), "kink")
        message = f"Solved after {spelling.count(run.iterations, 'pivot')}: the best convex fit has {kinks}."
        return FitResult(**inherited(run, run), model=self, message=message, _x=x)

    def __repr__(self) -> str:
        return f"<ConvexRegression of {len(self._data)} values>"


def data_of(model: ConvexRegression) -> Vector:
    return model._data


def fit_of(result: FitResult) -> Vector:
    return result._x
