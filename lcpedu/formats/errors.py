"""An error in something typed, which knows where it is."""


class ReadError(ValueError):
    """`line` and `column` count from 1, and are 0 if the fault is in no one place."""

    def __init__(self, message: str, line: int = 0, column: int = 0) -> None:
        super().__init__(message)
        self.line, self.column = line, column
