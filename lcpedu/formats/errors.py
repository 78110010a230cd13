"""An error in something typed, which knows where it is."""


class ReadError(ValueError):
    """`line` and `column` count from 1, and are 0 if the fault is in no one place."""

    def __init__(self, message: str, line: int = 0, column: int = 0) -> None:
        super().__init__(message)
        self.line, self.column = line, column


def position(text: str, offset: int) -> tuple[int, int]:
    return text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)


def error_at(text: str, offset: int, what: str) -> ReadError:
    line, column = position(text, offset)
    return ReadError(f"Line {line}, column {column}: {what}", line, column)


def blanked(text: str) -> str:
    """As many spaces, with the line ends kept, so that what follows stays where it was."""
    return "\n".join(" " * len(line) for line in text.split("\n"))
