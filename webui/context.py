"""What every route works with, and how it reads a request."""

import dataclasses
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import Lock, Semaphore
from typing import Any, TypeVar

from flask import Response, abort, jsonify, request

from daemon.clocks import utc_text
from daemon.desk import Desk
from daemon.monitor import Monitor
from daemon.service import Installation
from shipconfig.condition_file import condition_from
from shipconfig.seal import changed_since_loading
from shipconfig.toml_file import Document
from stability.condition import Condition
from stability.ship import Ship
from webui.access import Access
from webui.printouts import Printouts

T = TypeVar("T")
MOST_CALCULATIONS = 5
"""Of the server's eight threads, three stay free for the status and the alerts."""


@dataclass(frozen=True)
class Context:
    installation: Installation
    desk: Desk
    access: Access
    printouts: Printouts = dataclasses.field(default_factory=Printouts)
    _turns: tuple[Lock, Lock] = dataclasses.field(default_factory=lambda: (Lock(), Lock()))
    _waiting: Semaphore = dataclasses.field(default_factory=lambda: Semaphore(MOST_CALCULATIONS))

    @property
    def ship(self) -> Ship:
        return self.installation.ship

    @property
    def monitor(self) -> Monitor:
        return self.desk.monitor

    def condition(self, data: dict[str, Any]) -> Condition:
        return condition_from(Document("the plan", data), self.ship)

    def time_in_words(self) -> str:
        iso = utc_text(self.monitor.clock().unix_s)
        return f"{iso[:10]} {iso[11:19]} UTC"

    def ship_as_on_disk(self) -> Ship:
        """For a printout, whose seal must show a change made since the service started."""
        seal = self.ship.seal
        changed = changed_since_loading(self.installation.ship_folder, seal)
        if not changed or seal.status == "unsealed":
            return self.ship
        names = tuple(sorted({*seal.changed, *changed}))
        return dataclasses.replace(
            self.ship, seal=dataclasses.replace(seal, status="changed", changed=names)
        )

    @contextmanager
    def calculating(self, *, slow: bool = False) -> Iterator[None]:
        """One quick and one slow job at a time, so that neither the cycle nor the status starves."""
        if not self._waiting.acquire(blocking=False):
            abort(503, "The instrument is busy with other calculations. Try again in a moment.")
        try:
            with self._turns[slow]:
                yield
        finally:
            self._waiting.release()

    def confirmed(self, data: dict[str, Any]) -> Response:
        """Answers once the change is on the disk. With a failed log it holds, but `stored` is false."""
        return jsonify(data | {"stored": self.monitor.log.committed()})


def body() -> dict[str, Any]:
    try:
        data = request.get_json(silent=True)
    except RecursionError:
        data = None
    if not isinstance(data, dict):
        abort(400, "Send a JSON object, with the content type application/json.")
    return data


def field(name: str, kind: type[T]) -> T:
    value = body().get(name)
    if kind is float and type(value) is int and abs(value) < 1e15:
        value = float(value)
    if type(value) is not kind or (isinstance(value, float) and not math.isfinite(value)):
        words = {
            str: "text",
            float: "a number",
            int: "a whole number",
            list: "a list",
            dict: "an object",
        }
        abort(400, f"{name} must be {words.get(kind, kind.__name__)}.")
    return value
