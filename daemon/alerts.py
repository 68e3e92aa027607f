"""The alert list and its states, as bridge alert management names them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from threading import RLock
from typing import Any, Literal

from daemon.clocks import Moment, utc_text

Priority = Literal["alarm", "warning", "caution"]
State = Literal["V", "A", "U", "N"]
"""Active and unacknowledged; acknowledged; rectified but unacknowledged; normal."""


@dataclass(frozen=True)
class Cause:
    """Something that is wrong now. One cause gives one alert."""

    code: str
    subject: str
    priority: Priority
    title: str
    description: str
    members: frozenset[str] = frozenset()
    """What it is made of. A new member makes an acknowledged alert sound again."""

    @property
    def key(self) -> tuple[str, str]:
        return self.code, self.subject


@dataclass(frozen=True)
class Alert:
    id: int
    cause: Cause
    state: State
    raised_unix_s: float
    changed_unix_s: float

    @property
    def is_active(self) -> bool:
        return self.state in ("V", "A")

    def to_dict(self) -> dict[str, Any]:
        cause = self.cause
        return {
            "id": self.id,
            "code": cause.code,
            "subject": cause.subject,
            "priority": cause.priority,
            "state": self.state,
            "title": cause.title,
            "description": cause.description,
            "raised": utc_text(self.raised_unix_s),
            "changed": utc_text(self.changed_unix_s),
        }


class AlertList:
    """Updated by the cycle and acknowledged from the panel's threads."""

    def __init__(self, on_change: Callable[[Alert], None], last_id: int = 0) -> None:
        self._on_change = on_change
        self._last_id = last_id
        self._alerts: dict[tuple[str, str], Alert] = {}
        self._lock = RLock()

    def listed(self) -> list[Alert]:
        """Most pressing first."""
        with self._lock:
            return sorted(self._alerts.values(), key=_rank)

    def update(
        self, causes: Iterable[Cause], undecided: Callable[[Cause], bool], at: Moment
    ) -> None:
        """An alert whose cause is absent is rectified, unless that is only because it is not known."""
        present = {cause.key: cause for cause in causes}
        with self._lock:
            for key, alert in list(self._alerts.items()):
                if key not in present and alert.is_active and not undecided(alert.cause):
                    self._change(alert, "U" if alert.state == "V" else "N", at)
            for cause in present.values():
                self._raise(cause, at)

    def acknowledge(self, alert_id: int, at: Moment) -> Alert | None:
        with self._lock:
            alert = next((each for each in self._alerts.values() if each.id == alert_id), None)
            if alert is None or alert.state == "A":
                return alert
            return self._change(alert, "A" if alert.state == "V" else "N", at)

    def _raise(self, cause: Cause, at: Moment) -> None:
        alert = self._alerts.get(cause.key)
        if alert is None:
            self._last_id += 1
            self._change(Alert(self._last_id, cause, "N", at.unix_s, at.unix_s), "V", at)
            return
        worse = alert.state == "A" and not cause.members <= alert.cause.members
        if alert.is_active:
            cause = replace(cause, members=cause.members | alert.cause.members)
        alert = self._alerts[cause.key] = replace(alert, cause=cause)
        if worse or not alert.is_active:
            self._change(alert, "V", at)

    def _change(self, alert: Alert, state: State, at: Moment) -> Alert:
        alert = self._alerts[alert.cause.key] = replace(
            alert, state=state, changed_unix_s=at.unix_s
        )
        if state == "N":
            del self._alerts[alert.cause.key]
        self._on_change(alert)
        return alert


def _rank(alert: Alert) -> tuple[int, int, int]:
    priority = ("alarm", "warning", "caution").index(alert.cause.priority)
    return "VUA".index(alert.state), priority, -alert.id
