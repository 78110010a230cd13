"""A network between the browser and a server on loopback, which can be made to fail."""

import contextlib
import socket
import threading
from urllib.parse import urlsplit


class Relay:
    def __init__(self, url):
        self._target = ("127.0.0.1", urlsplit(url).port)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}/"
        self._sockets, self._websockets, self._deaf, self._down = set(), set(), set(), False
        # A request that holds these bytes is refused.
        self.refused = None

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *error):
        self._sockets.add(self._listener)
        self.cut()

    def cut(self):
        self._close(*self._sockets)

    def swallow(self):
        """The WebSockets that are open stay so, but carry nothing more."""
        self._deaf |= self._websockets

    @contextlib.contextmanager
    def down(self):
        self._down = True
        self.cut()
        yield
        self._down = False

    def _close(self, *ends):
        for end in ends:
            self._sockets.discard(end)
            with contextlib.suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
            end.close()

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                near, _ = self._listener.accept()
                if self._down:
                    near.close()
                    continue
                far = socket.create_connection(self._target)
                self._sockets |= {near, far}
                for end in near, far:
                    end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                for ends in (near, far), (far, near):
                    threading.Thread(target=self._carry, args=ends, daemon=True).start()

    def _carry(self, source, sink):
        with contextlib.suppress(OSError):
            while (data := source.recv(65536)) and not (self.refused and self.refused in data):
                if b"Upgrade: websocket" in data:
                    self._websockets |= {source, sink}
                if source not in self._deaf:
                    sink.sendall(data)
        self._close(source, *[sink] * (source not in self._deaf))
