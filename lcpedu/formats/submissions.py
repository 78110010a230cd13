"""The files that a class handed in: a folder or a zip, as a learning platform packs them."""

import io
import os
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

from .answer_file import AnswerFile, read_answers
from .decoding import decode
from .errors import ReadError
from .tools.archives import DAMAGE, ZIP
from .work.lines import without_html

_LARGEST, _LARGEST_ZIP, _DEEPEST, _MOST_NESTED = 1_000_000, 50_000_000, 2, 200
_LITTER = ("__MACOSX", "Thumbs.db", "desktop.ini")
_NOT_TEXT = {
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
    b"\x89PNG": "a picture",
    b"\xff\xd8": "a photograph",
    b"\xd0\xcf\x11": "an Office document",
}


class Submission(NamedTuple):
    """Either `answers`, or the `fault` that kept them from being read."""

    path: str
    answers: AnswerFile | None = None
    fault: str = ""


def submissions(place: Path) -> Iterator[Submission]:
    if place.is_dir():
        for folder, folders, names in os.walk(place):
            folders.sort()
            for file in (Path(folder, name) for name in sorted(names)):
                if file.is_file() or file.is_symlink():
                    yield from _entry(
                        file.relative_to(place).as_posix(), partial(file.open, "rb"), 1
                    )
    elif zipfile.is_zipfile(place):
        with zipfile.ZipFile(place) as archive:
            yield from _members(archive, "", 1)
    elif place.is_file() and place.suffix.lower() != ".zip":
        yield from _entry(place.name, partial(place.open, "rb"), 1)
    else:
        raise ValueError(
            f"{place} is {'damaged' if place.exists() else 'not there'}; "
            "expected a folder or a zip of answers."
        )


def _members(archive: zipfile.ZipFile, prefix: str, depth: int) -> Iterator[Submission]:
    """Nothing is unpacked to the disk, so a name in the archive is only ever a name."""
    for member in sorted(archive.infolist(), key=lambda each: each.filename):
        if not member.is_dir():
            yield from _entry(
                prefix + member.filename.replace("\\", "/"), partial(archive.open, member), depth
            )


def _entry(path: str, opened: Callable[[], IO[Any]], depth: int) -> Iterator[Submission]:
    if any(
        part in _LITTER or (part.startswith(".") and part.strip("."))
        for part in PurePosixPath(path).parts
    ):
        return
    try:
        with opened() as stream:
            data = stream.read(_LARGEST + 1)
            if data.startswith(ZIP) and path.lower().endswith(".zip") and depth <= _DEEPEST:
                with zipfile.ZipFile(io.BytesIO(data + stream.read(_LARGEST_ZIP))) as archive:
                    if len(archive.infolist()) > _MOST_NESTED and depth > 1:
                        raise ReadError("It is an archive of too many files.")
                    yield from list(_members(archive, f"{path}/", depth + 1))
                return
        yield Submission(path, _answers(data))
    except ReadError as error:
        yield Submission(path, fault=str(error))
    except DAMAGE:
        yield Submission(path, fault="It cannot be opened; it may be damaged or have a password.")


def _answers(data: bytes) -> AnswerFile:
    for magic, what in (_NOT_TEXT | {ZIP: "an Office document or an archive"}).items():
        if data.startswith(magic):
            raise ReadError(f"It is {what}; expected plain text.")
    if len(data) > _LARGEST:
        raise ReadError(f"It has over {_LARGEST // 10**6} MB; expected plain text.")
    text = without_html(decode(data, warn=lambda _: None))
    if answers := read_answers(text):
        return answers
    raise ReadError('It has no heading such as "Exercise 1".' if text.strip() else "It is empty.")
