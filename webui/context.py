"""What every route works with, and how it reads a request."""

import math
from dataclasses import dataclass
from typing import Any, TypeVar

from flask import Response, abort, jsonify, request

from daemon.desk import Desk
from daemon.monitor import Monitor
from daemon.service import Installation
from stability.ship import Ship
from webui.access import Access

T = TypeVar("T")


@dataclass(frozen=True)
class Context:
    installation: Installation
    desk: Desk
    access: Access

    @property
    def ship(self) -> Ship:
        return self.installation.ship

    @property
    def monitor(self) -> Monitor:
        return self.desk.monitor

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
