"""The product as a user starts it, in a process of its own."""

import json
import re
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager


def wait_for(look, seconds=30):
    """Polls until `look` gives something. The time is a generous limit, not a measurement."""
    deadline = time.monotonic() + seconds
    while not (found := look()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.05)
    return found


class Service:
    def __init__(self, process, address):
        self.process, self.address = process, address

    def get(self, path):
        with urllib.request.urlopen(f"{self.address}api/v1/{path}", timeout=10) as reply:
            return json.load(reply)

    def post(self, path):
        request = urllib.request.Request(f"{self.address}api/v1/{path}", method="POST")
        with urllib.request.urlopen(request, timeout=10) as reply:
            return json.load(reply)

    def until(self, holds, seconds=30):
        return wait_for(lambda: status if holds(status := self.get("status")) else None, seconds)

    def until_verdict(self, verdict):
        return self.until(lambda status: status["verdict"] == verdict)


@contextmanager
def started(*arguments, listen="127.0.0.1:0", **options):
    command = [sys.executable, "-m", "keelwatch", *map(str, arguments), "--listen", listen]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            address = next(
                found[0] for line in process.stdout if (found := re.search(r"http://\S+", line))
            )
            yield Service(process, address)
        finally:
            process.terminate()
            try:
                process.wait(15)
            except subprocess.TimeoutExpired:
                process.kill()
                raise


def alerts_of(status, code):
    return [alert for alert in status["alerts"] if alert["code"] == code]
