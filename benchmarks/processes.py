"""The service in a process of its own, and a client for its API."""

import http.cookiejar
import json
import re
import subprocess
import sys
import time
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any


class Service:
    def __init__(self, process: "subprocess.Popen[str]", address: str, said: str) -> None:
        self.process, self.address, self.said = process, address, said
        cookies = urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar())
        self._opener = urllib.request.build_opener(cookies, urllib.request.ProxyHandler({}))
        self._csrf = ""

    def ask(self, method: str, path: str, data: object = None, wait_s: float = 60) -> Any:
        headers = {"Content-Type": "application/json", "X-CSRF-Token": self._csrf}
        body = None if data is None else json.dumps(data).encode()
        request = urllib.request.Request(
            f"{self.address}api/v1/{path}", body, headers, method=method
        )
        with self._opener.open(request, timeout=wait_s) as reply:
            return json.load(reply)

    def get(self, path: str) -> Any:
        return self.ask("GET", path)

    def log_in(self, name: str, password: str) -> None:
        self._csrf = self.ask("POST", "login", {"name": name, "password": password})["csrf"]

    def until(self, holds: Callable[[Any], object], seconds: float = 30) -> Any:
        """The first status that satisfies it. The time is a generous limit, not a measurement."""
        deadline_s = time.monotonic() + seconds
        while not holds(status := self.get("status?brief")):
            if time.monotonic() > deadline_s:
                raise TimeoutError(f"it did not happen in time: {status['assessment']['reasons']}")
            time.sleep(0.05)
        return status

    def until_verdict(self, verdict: str) -> Any:
        return self.until(lambda status: status["verdict"] == verdict)


@contextmanager
def started(*arguments: object, env: dict[str, str] | None = None) -> Iterator[Service]:
    listen = () if "--listen" in arguments else ("--listen", "127.0.0.1:0")
    command = [sys.executable, "-m", "keelwatch", *map(str, arguments), *listen]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=env) as process:
        try:
            assert process.stdout
            said = ""
            while not (found := re.search(r"http://\S+", said)):
                line = process.stdout.readline()
                if not line:
                    raise RuntimeError(f"the service ended with status {process.wait()}")
                said += line
            yield Service(process, found[0], said)
        finally:
            process.terminate()
            try:
                process.wait(20)
            except subprocess.TimeoutExpired:
                process.kill()
                raise
