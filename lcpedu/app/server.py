"""The lessons as Voila pages."""

import asyncio
import contextlib
import errno
import logging
import os
import re
import signal
import socket
import sys
import threading
import webbrowser
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.base.handlers import JupyterHandler
from nbconvert.filters.markdown_mistune import markdown2html_mistune
from tornado import httpserver, ioloop, netutil, web
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

from .lessons import HOME, lessons_folder

_IDLE_SECONDS = 300


def serve(port: int, browser: bool) -> None:
    """Serve on loopback until Ctrl-C. If `port` is taken, any free port will do."""
    share = str(Path(__file__).with_name("share"))
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, [share, os.getenv("JUPYTER_PATH")]))
    app = _App(config=_config(), port=port, open_browser=browser)
    app.initialize([])
    app.start()


def _config() -> Config:
    config = Config()
    config.Voila.ip = "127.0.0.1"
    config.Voila.root_dir = str(lessons_folder())
    config.Voila.log_level = logging.ERROR
    # A voila.py that happens to lie in the working folder is none of our business.
    config.Voila.config_file_paths = []
    # Refuse a Host header that is not loopback, as a page that rebinds its DNS name would send.
    config.Voila.tornado_settings = {"allow_remote_access": False, "ws_ping_timeout": 30_000}
    config.VoilaConfiguration.template = "lcpedu"
    config.VoilaConfiguration.allow_template_override = "NO"
    config.VoilaConfiguration.allow_theme_override = "NO"
    config.VoilaConfiguration.strip_sources = False
    config.VoilaConfiguration.file_allowlist = [r"images[/\\][\w-]+\.png"]
    config.VoilaExporter.exclude_input_prompt = True
    config.VoilaExporter.exclude_output_prompt = True
    config.VoilaConfiguration.kernel_spec_manager_class = _OwnKernel
    # A closing tab shuts its kernel down; this is for the tabs that crash instead.
    config.MappingKernelManager.cull_idle_timeout = _IDLE_SECONDS
    config.MappingKernelManager.cull_interval = _IDLE_SECONDS // 5
    return config


class _OwnKernel(KernelSpecManager):
    """This very interpreter, which has lcpedu, whatever "python3" means elsewhere."""

    def find_kernel_specs(self) -> dict[str, str]:
        return {"python3": ""}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        argv += ["--log-level=ERROR", "--HistoryManager.enabled=False"]
        return KernelSpec(argv=argv, display_name="Python", language="python")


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
        # Reading the token sets the cookie without which a closing tab may not stop its kernel.
        _ = self.xsrf_token
        await super().get(path)


class _App(Voila):
    port: int

    def init_handlers(self) -> list[Any]:
        base, pages = self.server_url, f"{self.server_url}voila/render/"
        routes: list[Any] = [
            (base, web.RedirectHandler, {"url": pages + HOME, "permanent": False}),
            (pages + re.escape(HOME), _Home),
        ]
        for pattern, handler, *options in super().init_handlers():
            if handler is TornadoVoilaHandler:
                routes.append((pattern, _Lesson, *options))
            elif not re.search("/voila/(tree|api/contents)", pattern):
                routes.append((pattern, handler, *options))
        return routes

    def listen(self) -> None:
        sockets = _bind(self.ip, self.port)
        self.port = sockets[0].getsockname()[1]
        httpserver.HTTPServer(self.app).add_sockets(sockets)
        self.ioloop = ioloop.IOLoop.current()
        loop = asyncio.get_event_loop()
        for stop in signal.SIGINT, signal.SIGTERM:
            signal.signal(stop, lambda *_: loop.call_soon_threadsafe(loop.stop))
        print(f"lcpedu is at {self.display_url}  (Ctrl-C stops it)", flush=True)
        if self.open_browser:
            threading.Thread(target=webbrowser.open, args=[self.display_url], daemon=True).start()
        # On Windows, a signal is noticed only when the loop wakes up.
        ioloop.PeriodicCallback(lambda: None, 500).start()
        try:
            self.ioloop.start()
        finally:
            with contextlib.suppress(FileNotFoundError):
                self.stop()


def _bind(host: str, port: int) -> list[socket.socket]:
    try:
        return netutil.bind_sockets(port, host)
    except OSError as error:
        if error.errno not in (errno.EADDRINUSE, errno.EACCES):
            raise
        print(f"Port {port} is taken, so a free one is used.")
        return netutil.bind_sockets(0, host)
