"""The routes that the app has of its own."""

import re
from typing import Any
from urllib.parse import parse_qs

import nbformat
from jupyter_server.auth.decorator import allow_unauthenticated
from jupyter_server.auth.login import LoginFormHandler
from jupyter_server.base.handlers import JupyterHandler
from nbconvert.filters.markdown_mistune import markdown2html_mistune
from tornado import web
from voila.tornado.handler import TornadoVoilaHandler

from .lessons import HOME, lessons_folder

IMAGE = r"images[/\\][\w-]+\.png"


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
        cells = nbformat.read(lessons_folder() / HOME, as_version=4).cells
        content = markdown2html_mistune("\n\n".join(cell.source for cell in cells))
        self.finish(_page(self, "home.html", content=content))


class Lesson(TornadoVoilaHandler):
    async def get(self, path: str | None = None) -> None:
        lessons = {file.name for file in lessons_folder().glob("*.ipynb")}
        if path not in lessons and not re.fullmatch(IMAGE, path or ""):
            raise web.HTTPError(404)
        # Reading the token sets the cookie without which a closing tab may not stop its kernel.
        _ = self.xsrf_token
        await super().get(path)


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
