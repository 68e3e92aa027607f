"""Waiting for the product, and reading its status."""

import socket
import time

from benchmarks.processes import started

__all__ = ["alerts_of", "free_port", "started", "wait_for"]


def wait_for(look, seconds=30):
    """Polls until `look` gives something. The time is a generous limit, not a measurement."""
    deadline = time.monotonic() + seconds
    while not (found := look()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.02)
    return found


def alerts_of(status, code):
    return [alert for alert in status["alerts"] if alert["code"] == code]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]
