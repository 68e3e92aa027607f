"""Runs `keelwatch run` on loopback, and lists its routes and what each request gives."""

import json
import os
import re
import signal
import socket
import time
import traceback
from collections.abc import Callable
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from threading import Event, Thread
from typing import Any

import flask

from tools.interface.command_line import CommandLine
from tools.interface.entries import Listing

PATIENCE_S = 60.0
"""A generous limit for each wait, not a measurement."""
_VARIABLE = re.compile(r"<[^>]*>")


class Client:
    def __init__(self, port: int, listing: Listing) -> None:
        self._port, self.listing = port, listing
        self.headers = {"Content-Type": "application/json"}
        self.asked: set[str] = set()
        self._route = ""

    def note_route(self, app: flask.Flask, **_: object) -> None:
        """Flask calls this as a request starts, which gives its routes without naming a module."""
        self._route = _VARIABLE.sub("*", str(flask.request.url_rule or "(no route)"))
        self.asked.add(f"route {flask.request.method} {self._route}")
        self.listing.entries |= {
            f"route {method} {_VARIABLE.sub('*', rule.rule)}"
            for rule in app.url_map.iter_rules()
            for method in (rule.methods or set()) - {"HEAD", "OPTIONS"}
        }

    def fetch(self, method: str, address: str, body: Any = None) -> tuple[int, str, bytes]:
        """The status, the media type and the content."""
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE_S)) as link:
            link.request(method, address, None if body is None else json.dumps(body), self.headers)
            reply = link.getresponse()
            if cookie := reply.getheader("Set-Cookie"):
                self.headers["Cookie"] = cookie.partition(";")[0]
            return reply.status, reply.headers.get_content_type(), reply.read()

    def ask(self, method: str, path: str, body: Any = None, expected: int = 200) -> Any:
        """Lists the answer's keys, and gives it. An unexpected status gives None."""
        status, _, content = self.fetch(method, f"/api/v1/{path}", body)
        if status != expected:
            self.listing.problems.append(f"{method} {path}: {status} {content[:300]!r}")
            return None
        return self._listed(f"{method} {self._route}", path, status, json.loads(content))

    def wait_for(self, path: str, what: str, is_ready: Callable[[Any], object]) -> Any:
        """Lists only the answer that is ready, so that a list does not depend on timing."""
        deadline_s = time.monotonic() + PATIENCE_S
        while time.monotonic() < deadline_s:
            status, _, content = self.fetch("GET", f"/api/v1/{path}")
            answer, route = json.loads(content), self._route
            try:
                if is_ready(answer):
                    break
            except (LookupError, TypeError) as error:
                self.listing.problems.append(f"GET {path} cannot show {what}: {error!r}")
                break
            time.sleep(0.4)
        else:
            self.listing.problems.append(f"GET {path} never showed {what}")
        return self._listed(f"GET {route}", path, status, answer)

    def _listed(self, route: str, path: str, status: int, answer: Any) -> Any:
        form = "?brief" if path.endswith("?brief") else ""
        self.listing.add_json(f"{route}{form} {status}", answer)
        return answer


def visit_service(
    line: CommandLine, listing: Listing, ship: Path, data: Path, visit: Callable[[Client], None]
) -> set[str]:
    """Gives the routes that were asked. The service needs the main thread, for its signals."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    client, ended = Client(port, listing), Event()

    def visitor() -> None:
        while not ended.wait(0.1):
            with suppress(OSError):
                client.fetch("GET", "/")
                break
        if ended.is_set():
            return
        try:
            visit(client)
        except Exception:
            listing.problems.append(f"The visit stopped early. {traceback.format_exc()}")
        if not ended.is_set():
            os.kill(os.getpid(), signal.SIGTERM)

    thread = Thread(target=visitor, daemon=True)
    seed = ship / "conditions/departure.toml"
    with flask.request_started.connected_to(client.note_route):
        thread.start()
        line.run("run", ship, "--data", data, "--listen", f"127.0.0.1:{port}", "--condition", seed)
        ended.set()
        thread.join()
    return client.asked
