"""The American put: the Black-Scholes equation with an obstacle, and one LCP for each time step."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core import entries, floats
from ..core.display import Shown
from ..core.floats import Array
from ..core.problem import LCP
from ..core.progress import tick
from ..core.result import FloatResult, Status
from ..core.spelling import count
from ..iterative.sweep import Sweep, default_scaling

MAX_POINTS, MAX_STEPS = 2000, 2000
_TOLERANCE, _MOST_SWEEPS = 1e-8, 20_000


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class PutResult(FloatResult):
    """`values[k]` is the put's value at each of the `spots`, with `times[k]` years left to run.

    It is exercised at or below `boundary[k]`. `problem`, `z` and `w` are those of the last time step,
    and `iterations` counts the sweeps of all steps.
    """

    model: AmericanPut
    spots: Array
    times: Array
    values: Array
    boundary: Array

    @property
    def price(self) -> float:
        return self.price_at(self.model.spot)

    def price_at(self, spot: Any, step: int = -1) -> float:
        """Between grid points, by the parabola through the three nearest."""
        model, s = self.model, entries.positive(spot, "spot")
        if not self.spots[0] < s < self.spots[-1]:
            return float(model._floor(s, self.times[step]))
        j = min(max(int(abs(np.log(self.spots / s)).argmin()), 1), len(self.spots) - 2)
        near = slice(j - 1, j + 2)
        parabola = np.polynomial.polynomial.polyfit(
            self.spots[near] / s - 1, self.values[step, near], 2
        )
        return max(float(parabola[0]), model.strike - s, 0.0)


class AmericanPut(Shown):
    """The right to sell at `strike` at any time up to `maturity`, in years. `rate` is continuous.

    The grid has `points` prices, evenly spaced in their logarithm, and `steps` Crank-Nicolson steps.
    In each, z is the value above the payoff, and w the loss from holding on.

    >>> round(AmericanPut(spot=36, strike=40, rate=0.06, volatility=0.2, maturity=1).solve().price, 2)
    4.49
    """

    def __init__(
        self,
        *,
        spot: Any,
        strike: Any,
        rate: Any,
        volatility: Any,
        maturity: Any,
        points: int = 100,
        steps: int = 30,
        title: str = "",
    ) -> None:
        self.spot, self.strike = (
            entries.positive(spot, "spot", at_most=1e12),
            entries.positive(strike, "strike", at_most=1e12),
        )
        self.volatility, self.maturity = (
            entries.positive(volatility, "volatility", at_most=2),
            entries.positive(maturity, "maturity", at_most=50),
        )
        self.rate, self.title = (
            entries.to_float(entries.number(rate, "rate"), "rate"),
            entries.title(title),
        )
        self.points, self.steps = (
            entries.whole(points, "points", least=10),
            entries.whole(steps, "steps", least=1),
        )
        if not -0.02 <= self.rate <= 1:
            raise ValueError(f"rate is {self.rate:g}; expected −0.02 to 1, such as 0.06 for 6%.")
        if self.volatility**2 * self.maturity < 1e-10:
            raise ValueError(
                "volatility and maturity are too small for a grid; the put is worth its payoff."
            )
        if self.points > MAX_POINTS or self.steps > MAX_STEPS:
            raise ValueError(
                f"The grid is {points}×{steps}; expected at most {MAX_POINTS}×{MAX_STEPS}."
            )

    def _floor(self, spots: Any, time: float) -> Any:
        """The value far from the strike, where the stock's moves no longer matter."""
        return np.maximum(self.strike * max(1, math.exp(-self.rate * time)) - spots, 0)

    @cached_property
    def _spots(self) -> Array:
        """The strike is one of them. The perpetual put's formula says how far they need to reach."""
        variance, drift = self.volatility**2, self.rate - self.volatility**2 / 2
        high = 4 * math.sqrt(variance * self.maturity) + max(-drift, 0) * self.maturity
        low = -high
        if self.rate > 0:
            low, high = (
                max(low, -math.log1p(variance / (2 * self.rate))),
                min(high, 5 * variance / self.rate),
            )
        width = (high - low) / (self.points - 1)
        return self.strike * np.exp(width * (math.floor(low / width) + np.arange(self.points + 2)))

    @cached_property
    def _times(self) -> Array:
        """Short steps first, where the boundary moves fastest."""
        return self.maturity * np.linspace(0, 1, self.steps + 1) ** 2

    def _steps(self) -> Iterator[tuple[Any, Array, Array, Array, int]]:
        """M, q, the solution z, the put's values and the sweeps, for each time step."""
        from scipy import sparse

        spots, n, dx = self._spots, self.points, math.log(self._spots[1] / self._spots[0])
        # The drift is fitted so that the stock itself is priced exactly, however coarse the grid.
        spread = self.volatility**2 / (2 * dx**2)
        drift = (self.rate - spread * (2 * math.cosh(dx) - 2)) / (2 * math.sinh(dx))
        bands = np.array([spread - drift, -2 * spread - self.rate, spread + drift])
        pattern = sparse.csr_array(
            sparse.diags_array([1.0, 2.0, 3.0], offsets=[-1, 0, 1], shape=(n, n))
        )
        values, z = (payoff := np.maximum(self.strike - spots, 0)), np.zeros(n)
        # The payoff's mean around its kink stands for it better than its value there.
        values = values + self.strike * dx / 8 * (spots == self.strike)
        for before, time in zip(self._times, self._times[1:]):
            half, base = (time - before) / 2 * bands, payoff.copy()
            base[[0, -1]] = self._floor(spots[[0, -1]], time)
            M = pattern.copy()
            M.data = (np.array([0, 1, 0]) - half)[pattern.data.astype(int) - 1]
            q = (base - values)[1:-1] - np.correlate(base + values, half)
            jacobi = 2 * math.sqrt(max(half[0] * half[2], 0)) / (1 - half[1])
            sweep = Sweep(M, q, 2 / (1 + math.sqrt(1 - jacobi**2)) * default_scaling(M))
            z, sweeps = z.copy(), 0
            while (
                abs(np.minimum(z, M @ z + q)).max() > _TOLERANCE * self.strike
                and sweeps < _MOST_SWEEPS
            ):
                sweep(z, 1)
                sweeps += 1
            values = base + np.pad(z, 1)
            yield M, q, z, values, sweeps

    def to_lcp(self, step: int | None = None) -> LCP:
        """The LCP of a time step, counted from 1 at expiry; by default the last, which is today's."""
        k = self.steps if step is None else entries.whole(step, "step", least=1)
        if k > self.steps:
            raise ValueError(f"step is {k}; expected 1 to {self.steps}.")
        return LCP(*self._solved[k - 1][:2], title=self.title)

    @cached_property
    def _solved(self) -> list[tuple[Any, Array, Array, Array, int]]:
        found = []
        for k, step in enumerate(self._steps()):
            tick("time steps", k, self.steps)
            found.append(step)
        return found

    def solve(self) -> PutResult:
        """By projected SOR, each time step starting from the answer of the one before."""
        _, _, zs, values, sweeps = zip(*self._solved)
        (M, q, z, *_), inner = self._solved[-1], self._spots[1:-1]
        stopped = [
            inner[(each == 0) & (inner < self.strike)] if self.rate > 0 else () for each in zs
        ]
        boundary = [self.strike, *(max(x, default=self._spots[0]) for x in stopped)]
        is_done = max(sweeps) < _MOST_SWEEPS
        words = "Solved" if is_done else "Stopped without converging"
        return PutResult(
            problem=self.to_lcp(),
            status=Status.SOLVED if is_done else Status.ITERATION_LIMIT,
            message=f"{words}: {count(self.steps, 'LCP')} in {count(sum(sweeps), 'sweep')}.",
            iterations=sum(sweeps),
            z=floats.frozen(z),
            w=floats.frozen(M @ z + q),
            model=self,
            spots=floats.frozen(self._spots),
            times=floats.frozen(self._times),
            values=floats.frozen([self._floor(self._spots, 0), *values]),
            boundary=floats.frozen(np.multiply(boundary, [1] + [self.rate > 0] * self.steps)),
        )

    def __repr__(self) -> str:
        return f"<AmericanPut, strike {self.strike:g}, spot {self.spot:g}>"
