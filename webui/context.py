"""What every route works with, and how it reads a request."""

import dataclasses
import math
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, TypeVar

from flask import Response, abort, jsonify, request

from daemon.clocks import utc_text
from daemon.commands.monitoring import Commands
from daemon.monitor import Monitor
from daemon.service import Installation
from shipconfig.readers.seal import changed_since_loading
from stability.condition import Condition
from stability.progress import Progress
from stability.ship.model import Ship
from webui.access import Access
from webui.forms.form import planned_condition
from webui.forms.refusal import refuse_field
from webui.printouts import Printouts
from webui.turns import Turns

T = TypeVar("T")


@dataclass(frozen=True)
class Context:
    installation: Installation
    commands: Commands
    access: Access
    printouts: Printouts = dataclasses.field(default_factory=Printouts)
    turns: Turns = dataclasses.field(default_factory=Turns)

    @property
    def ship(self) -> Ship:
        return self.installation.ship

    @property
    def monitor(self) -> Monitor:
        return self.commands.monitor

    def condition(self, data: dict[str, Any]) -> Condition:
        return planned_condition(data, self.ship)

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

    def calculating(self, *, slow: bool = False) -> AbstractContextManager[Progress]:
        """The turn of one assessment. It is slow if it has damage cases."""
        return self.turns.taking("damage" if slow else "quick")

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
        message = f"{name} must be {words.get(kind, kind.__name__)}."
        if kind is float:
            refuse_field(name, message, "This figure cannot be right. Enter it again.")
        abort(400, message)
    return value
