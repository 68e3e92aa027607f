"""Serves the panel through waitress, on a thread of its own."""

import logging
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Thread
from typing import Any

from flask import Flask
from waitress import wasyncore
from waitress.server import create_server

from webui.lanes import Lanes

# Browsers that poll in step queue for a few milliseconds, which is no cause for a warning.
logging.getLogger("waitress.queue").setLevel(logging.ERROR)


def listening_socket(host: str, port: int) -> socket.socket:
    return socket.create_server(
        (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
    )


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/"


@contextmanager
def serving(app: Flask, listener: socket.socket) -> Iterator[None]:
    channels: dict[int, Any] = {}
    lanes: Any = Lanes()
    server: Any = create_server(
        app,
        channels,
        _dispatcher=lanes,
        sockets=[listener],
        ident="Keelwatch",
        channel_request_lookahead=1,  # It reads on, and so sees a browser hang up.
        connection_limit=200,
        max_request_body_size=2 * 2**20,
        channel_timeout=60,
        clear_untrusted_proxy_headers=False,
    )
    thread = Thread(target=server.run, name="panel", daemon=True)
    thread.start()
    try:
        yield
    finally:
        lanes.shutdown()
        server.trigger.pull_trigger(lambda: wasyncore.close_all(channels))
        thread.join(5)
