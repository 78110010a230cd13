"""The app behind a proxy: the address that visitors use, and their requests as they arrive."""

import re
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from tornado import httputil, routing, web

_PORTS = {"http": 80, "https": 443}


class PublicAddress(NamedTuple):
    """`origin` is spelled as a browser sends it. `prefix` starts and ends with a slash."""

    origin: str
    host: str
    prefix: str

    @classmethod
    def of(cls, url: str) -> "PublicAddress":
        refusal = ValueError(
            f"--public-url is {url!r}; expected the address that visitors type, "
            "such as https://maths.example.edu/lcp/."
        )
        try:
            parts = urlsplit(url.strip())
            name, port = (parts.hostname or "").encode("idna").decode(), parts.port
        except ValueError:
            raise refusal from None
        folders = [folder for folder in parts.path.split("/") if folder]
        if (
            parts.scheme not in _PORTS
            or not re.fullmatch(r"[\w.:-]+", name)
            or any((parts.query, parts.fragment, parts.username))
            or not all(re.fullmatch(r"[\w~-][\w.~-]*", folder, re.ASCII) for folder in folders)
        ):
            raise refusal
        host = f"[{name}]" if ":" in name else name
        origin = f"{parts.scheme}://{host}" + f":{port}" * (
            port not in (None, _PORTS[parts.scheme])
        )
        return cls(origin, host, "/".join(["", *folders, ""]))


class Proxied(routing.Router):
    """Takes a request as a proxy may pass it on: with the public Host, or without the prefix."""

    def __init__(self, app: web.Application, public: PublicAddress, patterns: list[str]) -> None:
        self._app, self._public = app, public
        self._known = [re.compile(pattern) for pattern in patterns]

    def find_handler(self, request: httputil.HTTPServerRequest, **options: Any) -> Any:
        if request.host_name == self._public.host:
            request.host = "localhost"
        prefix = self._public.prefix.rstrip("/")
        if not any(route.fullmatch(request.path) for route in self._known):
            path = f"{prefix}/" if request.path == prefix else prefix + request.path
            request.path, request.uri = path, path + f"?{request.query}" * bool(request.query)
        return self._app.find_handler(request, **options)
