"""What every model's answer has."""

from dataclasses import dataclass
from typing import Any

from ..core.result import ExactResult
from ..pivoting.run import LemkeRun


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ModelResult(ExactResult):
    """`problem` is the model's LCP, `z` and `w` solve it, and `run` is Lemke's run on it."""

    model: Any
    run: LemkeRun


def inherited(result: ExactResult, run: LemkeRun) -> dict[str, Any]:
    """The fields that a model's result takes over from the result beneath it."""
    return {
        "problem": result.problem,
        "status": result.status,
        "iterations": result.iterations,
        "run": run,
        "_z": result._z,
        "_certificate": result._certificate,
    }
