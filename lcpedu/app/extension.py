"""What lcpedu adds to a Jupyter server, under `lcpedu lab` and on a hub."""

from typing import Any

from .compression import Compressed
from .handlers import assets_route
from .pulse import pulse_route

NAME = __name__
_NEWS = "@jupyterlab/apputils-extension:announcements"


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": NAME}]


def _load_jupyter_server_extension(server: Any) -> None:
    settings = server.web_app.settings
    earlier = settings.get("page_config_hook") or (lambda handler, config: config)

    def without_news(handler: Any, config: dict[str, Any]) -> dict[str, Any]:
        """JupyterLab offers its news even when the server has none to give."""
        config = earlier(handler, config)
        return config | {"disabledExtensions": [*config.get("disabledExtensions", ()), _NEWS]}

    settings["page_config_hook"] = without_news
    server.web_app.add_handlers(
        ".*$", [pulse_route(server.base_url), assets_route(server.base_url)]
    )
    server.web_app.add_transform(Compressed)
