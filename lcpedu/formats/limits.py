"""How much typed algebra is read."""

from .errors import ReadError

MAX_CHARACTERS, MAX_VARIABLES = 100_000, 200


def require_short(text: str) -> None:
    if len(text) > MAX_CHARACTERS:
        raise ReadError(
            f"The text has over {MAX_CHARACTERS:,} characters; give a problem this large by its matrices."
        )


def require_small(variables: int, constraints: int) -> None:
    if variables + constraints > MAX_VARIABLES:
        raise ReadError(
            f"The program has over {MAX_VARIABLES} variables and constraints, more than exact pivoting takes."
        )
