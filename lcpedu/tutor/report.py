"""What a check finds, and how it adds up to a score."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

from ..core import spelling
from ..core.display import Shown
from ..core.exact import rational
from ..formats.work.figures import Figure

Verdict = Literal["complete", "incomplete", "wrong"]

# Each likely cause, as a summary of a class lists it.
CAUSES = {
    "sign": "a sign",
    "division": "a row not divided",
    "substitution": "the entering variable not substituted",
    "transpose": "a matrix transposed",
    "largest ratio": "the largest ratio, not the smallest",
    "ratio": "the ratio test",
    "complement": "the wrong complement",
    "rule": "not the pivot that the rule takes",
    "tie": "the tie rule",
    "cycle": "a cycle",
    "ray": "too much read into a ray",
    "scaling": "strategies not scaled to sum to 1",
    "projection": "a negative value not set to 0",
    "old values": "old values in a sweep of SOR",
    "new values": "new values in a sweep of Jacobi",
    "omega": "ω left out or misplaced",
    "target": "µ left out",
    "residual": "the residual left out",
}


@dataclass(frozen=True, repr=False)
class Mistake(Shown):
    """A slip. `kind` is "entering", "leaving", "basis", "entry", "cycle" or "answer".

    `pivot` counts pivots or sweeps from 1, and is 0 for the start. `found` and `expected` are
    names, or for an entry sympy Rationals. `cause` is the likely one, such as "sign", or is empty.
    `line` is where the slip stands in a text.
    """

    pivot: int
    kind: str
    message: str
    found: Any = None
    expected: Any = None
    cause: str = ""
    line: int | None = None

    def __repr__(self) -> str:
        return f"<{self.message}>"


def wrong_entry(
    pivot: int,
    what: str,
    found: Figure,
    right: Fraction,
    line: int,
    cause: str = "",
    remark: str = "",
) -> Mistake:
    message = f"{what} is {found.spelled(right)}, not {found.spelled()}. {remark}".strip()
    return Mistake(
        pivot, "entry", message, rational(found.value), rational(right), cause, line or None
    )


@dataclass(frozen=True, repr=False)
class Report(Shown):
    """`verdict` is "complete", "incomplete" or "wrong", and `score` runs from 0 to 1.

    `message` sums it up, and says what comes next. `notes` say what was passed over.
    """

    verdict: Verdict
    mistakes: list[Mistake]
    score: float
    message: str
    notes: list[str]
    # The share of the pivots that stand behind a right answer.
    _shown: float = 1

    def __repr__(self) -> str:
        return f"<{self.verdict}: {self.message}>"


@dataclass
class Marks:
    """The task has `steps` steps. A wrong choice costs one of them, and any other slip half of one."""

    steps: int = 1
    done: float = 0
    to_do: str = ""
    achieved: str = ""
    shown: float = 1
    extra_cost: float = 0
    mistakes: list[Mistake] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def then(self, other: "Marks") -> "Marks":
        """Two pieces of work as one."""
        return replace(
            other,
            steps=self.steps + other.steps,
            done=self.done + other.done,
            shown=self.shown,
            mistakes=self.mistakes + other.mistakes,
            notes=self.notes + other.notes,
        )

    def report(self) -> Report:
        cost = self.extra_cost + sum(
            0.5 if m.kind in ("entry", "answer") else 1 for m in self.mistakes
        )
        progress = min(self.done, self.steps - 0.5) / self.steps if self.to_do else 1.0
        score = round(max(0.0, progress - cost / self.steps), 4)
        verdict: Verdict
        if self.mistakes:
            verdict, message = (
                "wrong",
                f"There {'are' if self.mistakes[1:] else 'is'} "
                f"{spelling.count(len(self.mistakes), 'mistake')}.",
            )
            message += " Each later step was checked from your own numbers." * (
                self.done > self.mistakes[0].pivot > 0
            )
            message += " The work is not finished yet." * bool(self.to_do and self.done)
            score = min(score, 0.99)
        elif self.to_do:
            verdict, message = "incomplete", "Right so far. " * bool(self.done) + self.to_do
        else:
            verdict, message = "complete", f"Complete and right. {self.achieved}".strip()
        return Report(verdict, self.mistakes, score, message, self.notes, self.shown)
