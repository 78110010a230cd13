"""A question with one answer to give: a number, a vector, a choice, or a point among the cones."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ..core import entries, spelling
from ..core.exact import Vector, rationals
from ..core.problem import LCP, exact_data, require_plane, with_data
from ..formats.work.figures import Figure, values
from ..formats.work.replies import parts_of
from ..pivoting.enumeration import enumerate_solutions, faces_of
from .answers import agree
from .practice import Feedback


@dataclass(frozen=True)
class Quiz:
    """`answer` is one right answer: the index of a choice, or numbers. `accept` may allow others."""

    answer: Any
    choices: Sequence[str] = ()
    accept: Callable[[Any], Any] | None = None
    cones: LCP | None = None
    is_number: bool = False

    @classmethod
    def of(cls, answer: Any, choices: Any, accept: Any, cones: Any) -> "Quiz":
        if accept is not None and not callable(accept):
            raise ValueError(
                f"accept is {entries.quoted(accept)}; expected a function of the answer."
            )
        if choices is not None:
            names = [str(x) for x in entries.listed(choices, "choices", "a list of texts")]
            return cls(names.index(entries.choice(str(answer), "answer", names)), names, accept)
        is_number = isinstance(answer, str) or not hasattr(answer, "__len__")
        right = (
            (entries.number(answer, "answer"),) if is_number else entries.vector(answer, "answer")
        )
        if cones is not None:
            entries.require_length(
                "answer", len(right), require_plane(cones, "a question on the cones").n
            )
        quiz = cls(right, (), accept, cones, is_number)
        if accept and not quiz._accepted(right):
            raise ValueError(
                f"accept refuses the answer {quiz.spelled}; expected it to accept its own example."
            )
        return quiz

    @property
    def spelled(self) -> str:
        if self.choices:
            return self.choices[self.answer]
        return spelling.number(self.answer[0]) if self.is_number else spelling.vector(self.answer)

    def _accepted(self, x: Vector) -> Feedback:
        assert self.accept
        said = self.accept(rationals(x)[0] if self.is_number else rationals(x))
        return Feedback(False, said) if isinstance(said, str) else _plainly(bool(said))

    def judge_choice(self, k: int) -> Feedback:
        said = k == self.answer or (self.accept and self.accept(self.choices[k]))
        return Feedback(False, said) if isinstance(said, str) else _plainly(bool(said))

    def judge_text(self, text: str) -> Feedback:
        """A decimal is right if the answer rounds to it, with two figures or more."""
        n = len(self.answer)
        parts = parts_of(text[:2000], n) or []
        written = [x for part in parts for x in part]
        if len(written) != n:
            example = (
                "a number such as 2, -3/4 or 0.25"
                if n == 1
                else f"{n} numbers, with commas between them"
            )
            raise ValueError(
                f"The answer is {entries.quoted(text) if text.strip() else 'empty'}; expected {example}."
            )
        rounded = [x if abs(x.value) >= 10 * x.unit else Figure(x.value) for x in written]
        if agree(rounded, self.answer):
            return _plainly(True)
        said = self.judge_point(values(written))
        # A question does not know the student's letters, so it cannot put them in order.
        if not said and parts[1:] and agree(sorted(rounded), tuple(sorted(self.answer))):
            return Feedback(
                False, "Not yet: check which number goes where, in the order asked for."
            )
        return said

    def judge_point(self, x: Vector) -> Feedback:
        if self.accept:
            return self._accepted(x)
        if self.cones is None:
            return _plainly(x == self.answer)
        M = exact_data(self.cones).M
        found, wanted = (_solutions(with_data(self.cones, M, q)) for q in (x, self.answer))
        return Feedback(
            found == wanted,
            f"{'Right' if found == wanted else 'Not yet'}: q = {spelling.vector(x)} has {found}.",
        )


def _plainly(is_right: bool) -> Feedback:
    return Feedback(is_right, "Right." if is_right else "Not yet.")


def _solutions(problem: LCP) -> str:
    faces = faces_of(enumerate_solutions(problem))
    if any(face.kind != "point" for face in faces):
        return "infinitely many solutions"
    return spelling.count(len(faces), "solution") if faces else "no solution"
