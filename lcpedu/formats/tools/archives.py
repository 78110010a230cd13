"""Compressed files. The limit on size applies to what they unpack to."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from typing import Any

from ..decoding import MAX_BYTES, require_size
from ..errors import ReadError

ZIP = b"PK\x03\x04"
_STREAMS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"\xfd7zXZ\x00": lzma}
DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zipfile.BadZipFile,
    lzma.LZMAError,
    zlib.error,
)


def members(data: bytes) -> list[str]:
    """The files in a zip archive."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            files = [x for x in archive.infolist() if not x.is_dir()]
    except DAMAGE:
        raise ReadError(
            "The file is a workbook or an archive that cannot be opened; it may be damaged."
        ) from None
    # zipfile unpacks no more than the size that is declared.
    require_size(sum(file.file_size for file in files))
    if any(file.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for file in files):
        raise ReadError("The archive is packed in an unusual way; unpack it first.")
    return [file.filename for file in files if not file.filename.startswith("__MACOSX")]


def unpacked(data: bytes) -> bytes:
    """The content of a .gz, .bz2 or .xz file, or of a .zip with one file; anything else as it is."""
    require_size(len(data))
    codec = next((codec for magic, codec in _STREAMS.items() if data.startswith(magic)), None)
    codec = bz2 if data[:3] == b"BZh" and data[4:10] == b"1AY&SY" else codec
    names = members(data) if data.startswith(ZIP) else []
    if not codec and (len(names) != 1 or names[0].endswith(".npy")):
        return data
    try:
        with (
            codec.open(io.BytesIO(data))
            if codec
            else zipfile.ZipFile(io.BytesIO(data)).open(names[0]) as stream
        ):
            data = stream.read(MAX_BYTES + 1)
    except DAMAGE:
        raise ReadError(
            "The file is compressed, and cannot be unpacked; it may be damaged."
        ) from None
    require_size(len(data))
    return data
