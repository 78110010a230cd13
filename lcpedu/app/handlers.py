"""The routes that the app has of its own."""

import asyncio
import re
from collections.abc import Callable
from mimetypes import guess_type
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs

from jupyter_server.auth.decorator import allow_unauthenticated
from jupyter_server.auth.login import LoginFormHandler
from jupyter_server.base.handlers import JupyterHandler
from tornado import web
from voila.tornado.handler import TornadoVoilaHandler

from .book.assets import ASSETS
from .book.course import read_course
from .book.pages import Place, home_page
from .lessons import HOME

IMAGE = r"images[/\\][\w -]+\.(png|svg|jpe?g|gif)"


def _page(handler: JupyterHandler, name: str, **fields: Any) -> str:
    template = handler.settings["voila_jinja2_env"].get_template(name)
    return template.render(base_url=handler.base_url, **fields)


class Front(JupyterHandler):
    """Takes the token from the shared link, as a cookie, and leaves it out of the address."""

    @web.authenticated
    def get(self) -> None:
        self.redirect(f"{self.base_url}voila/render/{HOME}")


class Home(JupyterHandler):
    """The home page has no code, so it needs no kernel and opens at once."""

    @web.authenticated
    def get(self) -> None:
        self.finish(home_page(read_course(), Place.served(self.base_url)))


def assets_route(base_url: str) -> tuple[str, type[JupyterHandler]]:
    return base_url + f"lcpedu/assets/({'|'.join(map(re.escape, ASSETS))})", _Asset


class _Asset(JupyterHandler):
    @web.authenticated
    async def get(self, name: str) -> None:
        kind, make = ASSETS[name]
        self.set_header("Content-Type", kind)
        self.set_header("Cache-Control", "no-cache")
        self.finish(await asyncio.to_thread(make))


class Lesson(TornadoVoilaHandler):
    @web.authenticated
    async def get(self, path: str | None = None) -> None:
        course, name = read_course(), path or ""
        if not (name.endswith(".ipynb") and course.has(name[:-6])) and not re.fullmatch(
            IMAGE, name
        ):
            await self._download(course.download, name)
            return
        # Reading the token sets the cookie without which a closing tab may not stop its kernel.
        _ = self.xsrf_token
        await super().get(path)

    async def _download(self, find: Callable[[str], Path | None], name: str) -> None:
        if not (file := await asyncio.to_thread(find, name)):
            raise web.HTTPError(404)
        self.set_header("Content-Type", guess_type(name)[0] or "application/octet-stream")
        if file.suffix != ".pdf":
            # A page among the files must not act as the app. Browsers show no PDF in a sandbox.
            self.set_header("Content-Security-Policy", "sandbox allow-scripts")
        await self.finish(await asyncio.to_thread(file.read_bytes))


class Login(LoginFormHandler):
    """The form posts to its own address, so the `#problem=…` of a link comes through it."""

    def _render(self, message: Any = None) -> None:
        self.write(_page(self, "login.html", refused=bool(message), xsrf=self.xsrf_token.decode()))

    @allow_unauthenticated
    def post(self) -> None:
        typed = self.get_argument("password", "")
        if "token=" in typed:
            typed = parse_qs(typed.partition("?")[2].partition("#")[0]).get("token", [""])[0]
        self.request.arguments["password"] = [typed.encode()]
        super().post()
