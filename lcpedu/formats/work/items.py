"""What a piece of work consists of. Variables are numbered as in a tableau."""

from typing import Literal, NamedTuple

from .figures import Figure

# A term's key is a variable, `CONSTANT − k` for εᵏ, or a name that the problem does not have.
Key = int | str
CONSTANT = -1
Terms = dict[Key, Figure]
Finding = Literal["ray", "infeasible", "no solution", "unbounded", "no optimum"]


def is_epsilon(key: Key) -> bool:
    return isinstance(key, int) and key < CONSTANT


class Enters(NamedTuple):
    line: int
    variable: int


class Leaves(NamedTuple):
    """No variable means that nothing leaves."""

    line: int
    variable: int | None


class Pivot(NamedTuple):
    line: int
    entering: int
    leaving: int | None


class Equation(NamedTuple):
    """The terms sum to 0, so in a right row the basic variable's is −1. A tableau may not name it."""

    line: int
    basic: int | None
    terms: Terms


class Rows(NamedTuple):
    """Books differ on the signs in a `condensed` tableau, which has no basic columns."""

    line: int
    equations: list[Equation]
    condensed: bool = False


class Gap(NamedTuple):
    """Steps are left out here."""

    line: int


class Value(NamedTuple):
    """`label = figures`, with `step` for a label such as z⁽²⁾. A bare vector has no label."""

    line: int
    label: str
    figures: tuple[Figure, ...]
    step: int | None = None


class Conclusion(NamedTuple):
    line: int
    finding: Finding


class Dropped(NamedTuple):
    """A game's label, counted from 1: the rows and then the columns, or within `among`."""

    line: int
    number: int
    among: str = "label"


class Stance(NamedTuple):
    """The point on this line is said to be a solution, or was tried and rejected."""

    line: int
    is_accepted: bool


class Unread(NamedTuple):
    """Mathematics that is none of the above."""

    line: int


class Garbled(NamedTuple):
    """A value for `label` that starts like numbers, and cannot be read."""

    line: int
    label: str


Step = Enters | Leaves | Pivot | Rows | Gap
Item = Step | Value | Conclusion | Dropped | Stance | Unread | Garbled
