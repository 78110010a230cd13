"""Problems in files."""

import os
import shutil
import uuid
from pathlib import Path

from .decoding import MAX_BYTES, decode
from .errors import ReadError
from .reader import Problem, parse
from .saved import to_json

PathLike = str | os.PathLike[str]


def load(
    path: PathLike,
    q: PathLike | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Problem:
    """The LCP, program or game in a file; or the LCP of two files, one for M and one for q.

    The encoding and the decimal mark are found from the file, unless they are given.
    """
    files = [Path(name) for name in (path, q) if name is not None]
    try:
        texts = [decode(_head(file), encoding) for file in files]
        return parse(texts[0], texts[1] if q else None, decimal=decimal)
    except ValueError as error:
        place = getattr(error, "line", 0), getattr(error, "column", 0)
        raise ReadError(f"{' and '.join(file.name for file in files)}: {error}", *place) from None


def _head(file: Path) -> bytes:
    with file.open("rb") as stream:
        return stream.read(MAX_BYTES + 1)


def save(problem: Problem, path: PathLike) -> None:
    """Write an LCP, a program or a game as exact JSON. A failure leaves the old file whole."""
    text = to_json(problem)
    try:
        data = text.encode("utf-8")
        parse(decode(data))
    except ValueError as error:
        raise ValueError(
            f"Nothing was saved, as the file could not be opened again. {error}"
        ) from None
    write_atomically(path, data)


def write_atomically(path: PathLike, data: bytes) -> None:
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise type(error)(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        draft.unlink(missing_ok=True)
