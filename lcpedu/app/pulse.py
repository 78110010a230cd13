"""The route at which a page asks how its kernel is."""

from datetime import UTC, datetime
from typing import Any

from jupyter_server.base.handlers import JupyterHandler
from tornado import web


def pulse_route(base_url: str) -> tuple[str, type[JupyterHandler]]:
    return base_url + r"lcpedu/pulse/([\w-]+)", _Pulse


class _Pulse(JupyterHandler):
    @web.authenticated
    async def get(self, kernel: str) -> None:
        kernels: Any = self.kernel_manager
        self.set_header("Cache-Control", "no-store")
        if not (kernel in kernels and await kernels.get_kernel(kernel).is_alive()):
            self.finish({"alive": False})
            return
        model = kernels.kernel_model(kernel)
        if not model["connections"]:
            # The page is still open, and may yet get its connection back.
            kernels.get_kernel(kernel).last_activity = datetime.now(UTC)
        busy = model["execution_state"] == "busy"
        self.finish({"alive": True, "connected": model["connections"] > 0, "busy": busy})
