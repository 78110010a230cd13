"""Compressed replies. Voila's scripts are large and never change, so each is compressed once."""

import gzip
from typing import Any, ClassVar

from tornado import httputil, web


class Compressed(web.GZipContentEncoding):
    _kept: ClassVar[dict[tuple[str, ...], bytes]] = {}

    def __init__(self, request: httputil.HTTPServerRequest) -> None:
        super().__init__(request)
        self._gzipping &= "/voila/" in request.path or "/lcpedu/assets/" in request.path
        self._path, self._chunks = request.path, list[bytes]()
        self._key: tuple[str, ...] = ()

    def transform_first_chunk(
        self, status_code: int, headers: httputil.HTTPHeaders, chunk: bytes, finishing: bool
    ) -> Any:
        kind = headers.get("Content-Type", "").partition(";")[0]
        is_file = (
            status_code == 200
            and chunk
            and "Last-Modified" in headers
            and "Content-Encoding" not in headers
        )
        if not (is_file and self._gzipping and self._compressible_type(kind)):
            return super().transform_first_chunk(status_code, headers, chunk, finishing)
        self._key = (self._path, headers["Last-Modified"], headers.pop("Content-Length", ""))
        headers["Content-Encoding"], headers["Vary"] = "gzip", "Accept-Encoding"
        return status_code, headers, self.transform_chunk(chunk, finishing)

    def transform_chunk(self, chunk: bytes, finishing: bool) -> bytes:
        if not self._key:
            return super().transform_chunk(chunk, finishing)
        self._chunks.append(chunk)
        if not finishing:
            return b""
        if self._key not in self._kept:
            whole = b"".join(self._chunks)
            packed = gzip.compress(whole, 6)
            # Many spellings of a path lead to one file, and a reply can be cut short.
            if len(self._kept) > 400 or str(len(whole)) != self._key[2]:
                return packed
            self._kept[self._key] = packed
        return self._kept[self._key]
