"""A real JupyterHub on loopback."""

import os
import socket
import sys
from pathlib import Path

from browser import Server
from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[1]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def hub(folder):
    """The shipped configuration, with made-up accounts in place of this machine's."""
    (folder / "config.py").write_text(
        f"""load_subconfig({str(ROOT / "hub/jupyterhub_config.py")!r})
c.JupyterHub.authenticator_class, c.JupyterHub.spawner_class = "dummy", "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {str(folder)!r} + "/{{username}}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{free_port()}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{free_port()}"
c.Spawner.args = c.Spawner.args + ["--allow-root"]
c.Spawner.http_timeout = 90
"""
    )
    url = f"http://127.0.0.1:{free_port()}/"
    env = os.environ | {"LCPEDU_HUB_URL": url}
    return url, Server(
        "-f", "config.py", command=[sys.executable, "-m", "jupyterhub"], cwd=folder, env=env
    )


def log_in(page, url, user):
    page.goto(url)
    page.locator("[name=username]").fill(user)
    page.locator("[name=password]").press("Enter")
    expect(
        page.get_by_role("heading", name="The linear complementarity problem").first
    ).to_be_visible(timeout=120_000)
