"""When a float method may stop, and how its ending becomes a status."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core import floats, spelling
from ..core.float_check import LOOSEST, Point
from ..core.floats import Array
from ..core.iterates import CONVERGED, OUT_OF_ITERATIONS, Ending, History
from ..core.problem import LCP
from ..core.result import Status
from .certificates import infeasibility_certificate
from .confirmation import is_confirmed

# A method's own stopping rule has other units than the check, so the check allows this much more.
_SLACK = 10
# A run that broke off can still stand on a solution, but then it has to be a clear one.
_CLEAR = 1e-12
# Beyond this, checking a point that the method itself found wanting would only cost memory.
_SECOND_LOOK_N = 50_000


class Judge:
    """Passes a z that is right row by row, and that fractions confirm where they are cheap.

    With `products`, each zᵢwᵢ has to be within the tolerance, not the smaller of the two.
    """

    def __init__(self, problem: LCP, tol: float, products: bool = False) -> None:
        self.problem, self.tol, self.products = problem, min(_SLACK * tol, LOOSEST), products
        self._passed: Array | None = None
        self._doubt = self._wait = 0

    @np.errstate(all="ignore")
    def solution(self, z: Array, tol: float | None = None) -> Array | None:
        """z if it passes, perhaps with 0 in place of rounding dust."""
        tol, raw = tol or self.tol, Point(self.problem._floats, z)
        point = raw
        if not raw.solves(tol, self.products):
            point = raw.without_dust(tol, self.products)
            if point is raw or not point.solves(tol, self.products):
                return None
        if is_confirmed(self.problem, point, tol):
            return point.z
        self._doubt += 5
        return None

    def accepts(self, z: Array) -> bool:
        """Whether a run may stop at z. After many refusals it looks only now and then."""
        if self._wait:
            self._wait -= 1
            return False
        self._passed = self.solution(np.array(z))
        self._doubt += 1
        self._wait = int(1.15**self._doubt / 8)
        return self._passed is not None

    @np.errstate(all="ignore")
    def verdict(
        self,
        history: History,
        ending: Ending,
        *,
        causes: Callable[[], list[str]],
        noun: str = "iteration",
        keep_diverged: bool = False,
        z: Array | None = None,
    ) -> dict[str, Any]:
        """The fields that all float runs share. `causes()` lists the hypotheses that fail.

        A method that iterates on something else than z passes the z that it has reached.
        """
        z = history.last if z is None else z
        after = f"after {spelling.count(history.iterations, noun)}"
        status, certificate, solution = ending.status, None, self._passed
        if solution is None and (ending != OUT_OF_ITERATIONS or len(z) <= _SECOND_LOOK_N):
            solution = self.solution(z, self.tol if ending == CONVERGED else min(self.tol, _CLEAR))
        if solution is not None:
            z, status, message = solution, Status.SOLVED, f"Solved {after}."
        else:
            if status == Status.SOLVED:
                ending = Ending(Status.NUMERICAL_FAILURE, "the point reached is no solution")
                status = ending.status
            verb = "Diverged" if status == Status.DIVERGED else "Stopped"
            message, reasons = f"{verb} {after}: {ending.what}.", causes()
            if (v := infeasibility_certificate(self.problem)) is not None:
                reasons = [*reasons, "the problem is infeasible: no z ≥ 0 has q + Mz ≥ 0"]
                if not (keep_diverged and status == Status.DIVERGED):
                    status, certificate = Status.INFEASIBLE, v
            if reasons:
                message += f" Note that {spelling.series(reasons)}."
        return {
            "problem": self.problem,
            "status": status,
            "message": message,
            "iterations": history.iterations,
            "z": floats.frozen(z),
            "w": floats.frozen(self.problem._floats.w(z)),
            "certificate": certificate,
            "iterates": history.rows,
            "kept": history.kept,
        }
