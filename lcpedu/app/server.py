"""The lessons as Voila pages."""

import asyncio
import errno
import ipaddress
import logging
import os
import re
import secrets
import shutil
import signal
import socket
import threading
import webbrowser
from pathlib import Path
from typing import Any

import nbformat
from jupyter_core.utils import run_sync
from jupyter_server.base.handlers import JupyterHandler
from nbconvert.filters.markdown_mistune import markdown2html_mistune
from tornado import httpserver, ioloop, netutil, web
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

from .kernels import OwnKernel, WarmKernels
from .lessons import HOME, lessons_folder

_IDLE_SECONDS = 120
_IMAGE = r"images[/\\][\w-]+\.png"


def serve(host: str, port: int, token: str | None, browser: bool) -> None:
    """Serve until Ctrl-C. If `port` is taken, any free port will do.

    Off loopback there is always a token. An empty `token` asks for a random one.
    """
    use_template()
    # Popped, so that no kernel inherits it.
    from_environment = os.environ.pop("LCPEDU_TOKEN", None)
    token = token or from_environment or token
    if token == "" or (token is None and not is_loopback(host)):
        token = secrets.token_urlsafe(18)
    if token and not re.fullmatch(r"[\w.~-]+", token, re.ASCII):
        raise ValueError(
            "The token has a character that a link cannot hold; expected letters, digits, - and _."
        )
    app = _App(config=_config(host), ip=host, port=port, token=token or "", open_browser=browser)
    app.initialize([])
    app.start()


def use_template() -> None:
    """Let Voila find the template, which lies in the package and not in a Jupyter folder."""
    share = str(Path(__file__).with_name("share"))
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, [share, os.getenv("JUPYTER_PATH")]))


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def page_settings(config: Config) -> None:
    """How a lesson looks as a page, under `lcpedu serve` and on a hub alike."""
    config.VoilaConfiguration.template = "lcpedu"
    config.VoilaConfiguration.allow_template_override = "NO"
    config.VoilaConfiguration.allow_theme_override = "NO"
    config.VoilaConfiguration.strip_sources = False
    config.VoilaConfiguration.file_allowlist = [_IMAGE]
    config.VoilaExporter.exclude_input_prompt = True
    config.VoilaExporter.exclude_output_prompt = True


def _config(host: str) -> Config:
    config = Config()
    page_settings(config)
    config.Voila.root_dir = str(lessons_folder())
    config.Voila.log_level = logging.ERROR
    # A voila.py that happens to lie in the working folder is none of our business.
    config.Voila.config_file_paths = []
    # On loopback, refuse any other Host header, as a page that rebinds its DNS name would send.
    config.Voila.tornado_settings = {
        "allow_remote_access": not is_loopback(host),
        "ws_ping_timeout": 30_000,
    }
    config.VoilaConfiguration.kernel_spec_manager_class = OwnKernel
    config.VoilaConfiguration.multi_kernel_manager_class = WarmKernels
    # Other extensions are for JupyterLab, and would only be loaded for nothing.
    config.VoilaConfiguration.extension_denylist = ["@voila-dashboards/jupyterlab-preview"]
    # A restarted kernel would have no widgets, and the page would look alive but do nothing.
    config.KernelManager.autorestart = False
    # A closing tab shuts its kernel down; this is for the tabs that crash instead.
    config.MappingKernelManager.cull_idle_timeout = _IDLE_SECONDS
    config.MappingKernelManager.cull_interval = _IDLE_SECONDS // 5
    return config


class _Home(JupyterHandler):
    """The home page has no code, so it needs no kernel and opens at once."""

    @web.authenticated
    def get(self) -> None:
        cells = nbformat.read(lessons_folder() / HOME, as_version=4).cells
        content = markdown2html_mistune("\n\n".join(cell.source for cell in cells))
        template = self.settings["voila_jinja2_env"].get_template("home.html")
        self.finish(template.render(content=content, base_url=self.base_url))


class _Lesson(TornadoVoilaHandler):
    async def get(self, path: str | None = None) -> None:
        lessons = {file.name for file in lessons_folder().glob("*.ipynb")}
        if path not in lessons and not re.fullmatch(_IMAGE, path or ""):
            raise web.HTTPError(404)
        # Reading the token sets the cookie without which a closing tab may not stop its kernel.
        _ = self.xsrf_token
        await super().get(path)


class _Pulse(JupyterHandler):
    """Tells a page whether its kernel still lives."""

    @web.authenticated
    async def get(self, kernel: str) -> None:
        kernels: Any = self.kernel_manager
        alive = kernel in kernels and await kernels.get_kernel(kernel).is_alive()
        self.finish({"alive": alive})


class _Front(JupyterHandler):
    """Takes the token from the shared link, as a cookie, and leaves it out of the address."""

    @web.authenticated
    def get(self) -> None:
        self.redirect(f"{self.base_url}voila/render/{HOME}")


class _App(Voila):
    port: int

    def init_handlers(self) -> list[Any]:
        base = self.server_url
        routes: list[Any] = [
            (base, _Front),
            (f"{base}voila/render/{re.escape(HOME)}", _Home),
            (f"{base}lcpedu/pulse/([\\w-]+)", _Pulse),
        ]
        for pattern, handler, *options in super().init_handlers():
            if handler is TornadoVoilaHandler:
                routes.append((pattern, _Lesson, *options))
            elif not re.search("/voila/(tree|api/contents)", pattern):
                routes.append((pattern, handler, *options))
        return routes

    @property
    def link(self) -> str:
        host = socket.gethostname() if self.ip in ("", "0.0.0.0", "::") else self.ip
        address = f"[{host}]" if ":" in host else host
        return f"http://{address}:{self.port}/" + (f"?token={self.token}" if self.token else "")

    def listen(self) -> None:
        try:
            sockets = _bind(self.ip, self.port)
        except OSError as error:
            self.stop()
            raise ValueError(
                f"--host is {self.ip!r}; expected an address of this machine ({error.strerror})."
            ) from None
        self.port = sockets[0].getsockname()[1]
        httpserver.HTTPServer(self.app).add_sockets(sockets)
        self.ioloop = ioloop.IOLoop.current()
        loop = asyncio.get_event_loop()
        for stop in signal.SIGINT, signal.SIGTERM:
            signal.signal(stop, lambda *_: loop.call_soon_threadsafe(loop.stop))
        logging.getLogger("tornado.access").setLevel(logging.ERROR)
        print(f"lcpedu is at {self.link}  (Ctrl-C stops it)", flush=True)
        if self.open_browser:
            threading.Thread(target=webbrowser.open, args=[self.link], daemon=True).start()
        self.ioloop.add_callback(self.kernel_manager.warm_up)
        # On Windows, a signal is noticed only when the loop wakes up.
        ioloop.PeriodicCallback(lambda: None, 500).start()
        try:
            self.ioloop.start()
        finally:
            self.stop()

    def stop(self) -> None:
        run_sync(self.kernel_manager.shutdown_all)(now=True)
        shutil.rmtree(self.connection_dir, ignore_errors=True)


def _bind(host: str, port: int) -> list[socket.socket]:
    try:
        return netutil.bind_sockets(port, host)
    except OSError as error:
        if error.errno not in (errno.EADDRINUSE, errno.EACCES):
            raise
        print(f"Port {port} is taken, so a free one is used.")
        return netutil.bind_sockets(0, host)
