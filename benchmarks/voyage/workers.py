"""The monitor's background threads on a turned clock, each taking as long as it really would."""

from copy import copy
from typing import Any

from daemon.monitor import Monitor

USUAL_S = 3.0
"""The tanker's damage set, and any work that is not named below."""
TAKES_S = {"the dead gauges": 30.0, "the forecast of damage cases": 30.0, "the forecast": 1.0}
GIVES_UP = ("the dead gauges",)
"""These stop as soon as their question is withdrawn."""


class Worker:
    """It answers the question that stood when it began, and takes no other meanwhile."""

    def __init__(self, name: str, watch: Any) -> None:
        self._name, self._watch = name, watch
        self._begun: tuple[float, Any] | None = None

    def turn(self, now_s: float) -> None:
        watch = self._watch
        if self._begun:
            begun_s, then = self._begun
            is_withdrawn = self._name in GIVES_UP and then.asked is not watch.asked
            if now_s - begun_s < TAKES_S.get(self._name, USUAL_S) and not is_withdrawn:
                return
            before = dict(vars(then))
            then.work()
            for name, value in vars(then).items():
                if value is not before.get(name):
                    setattr(watch, name, value)
            self._begun = None
        if watch._wake.is_set():
            watch._wake.clear()
            self._begun = now_s, copy(watch)


def workers_of(monitor: Monitor) -> list[Worker]:
    watches = {"the damage cases": monitor.damage, **monitor.errands}
    return [Worker(name, watch) for name, watch in watches.items()]
