"""The alert list and its state machine, as bridge alert management has them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import count
from threading import RLock
from typing import Any, Literal, Self

from daemon.alerts.kinds import Cause
from daemon.clocks import Moment, utc_text

State = Literal["V", "S", "A", "O", "U", "N"]
"""Active; silenced; acknowledged; responsibility transferred; rectified but unacknowledged; normal."""

SILENCE_S = 30.0
ESCALATION_S = 60.0
"""An unacknowledged warning sounds again after this long."""

_COMMANDS: dict[str, dict[State, State]] = {
    "A": {"V": "A", "S": "A", "U": "N"},
    "S": {"V": "S"},
    "O": {"V": "O", "S": "O", "A": "O"},
    "V": {"O": "V"},
}


@dataclass(frozen=True)
class Alert:
    id: int
    cause: Cause
    instance: int
    state: State
    raised_unix_s: float
    changed_unix_s: float
    revision: int = 0
    escalation: int = 0
    changed_s: float = 0.0
    """Monotonic, for the silence and the escalation."""

    @property
    def is_active(self) -> bool:
        return self.state not in ("U", "N")

    def to_dict(self) -> dict[str, Any]:
        cause = self.cause
        return {
            "id": self.id,
            "code": cause.code,
            "subject": cause.subject,
            "priority": cause.priority,
            "state": self.state,
            "title": cause.kind.title,
            "description": cause.description,
            "number": cause.kind.number,
            "instance": self.instance,
            "revision": self.revision,
            "escalation": self.escalation,
            "raised": utc_text(self.raised_unix_s),
            "changed": utc_text(self.changed_unix_s),
        }

    def to_stored(self) -> dict[str, Any]:
        times = {"raised": self.raised_unix_s, "changed": self.changed_unix_s}
        return self.to_dict() | times | {"members": sorted(self.cause.members)}

    @classmethod
    def from_stored(cls, data: Mapping[str, Any], at: Moment) -> Self:
        """A silence does not outlast a restart, and nor does a transfer."""
        cause = Cause(
            data["code"],
            data["description"],
            data["subject"],
            frozenset(data["members"]),
            data["priority"],
        )
        state: State = "V" if data["state"] in "SO" else data["state"]
        revision = data["revision"] if state == data["state"] else data["revision"] % 99 + 1
        times = data["raised"], data["changed"]
        return cls(
            data["id"],
            cause,
            data["instance"],
            state,
            *times,
            revision,
            data["escalation"],
            at.monotonic_s,
        )


class AlertList:
    """Updated by the cycle, and commanded from the panel's and the outputs' threads."""

    def __init__(
        self, on_change: Callable[[Alert], None], last_id: int = 0, restored: Iterable[Alert] = ()
    ) -> None:
        self._on_change = on_change
        self._ids = count(last_id + 1)
        self._alerts = {alert.cause.key: alert for alert in restored}
        self._present_since_s: dict[tuple[str, str], float] = {}
        self._absent_since_s: dict[tuple[str, str], float] = {}
        self._lock = RLock()

    def listed(self) -> list[Alert]:
        """Most pressing first."""
        with self._lock:
            return sorted(self._alerts.values(), key=_rank)

    def update(self, causes: Iterable[Cause], lingers: Callable[[Cause], bool], at: Moment) -> None:
        """An alert whose cause is absent is rectified, unless it lingers: in doubt, or at its limit."""
        present, now_s = {cause.key: cause for cause in causes}, at.monotonic_s
        with self._lock:
            self._present_since_s = {key: self._present_since_s.get(key, now_s) for key in present}
            gone = [
                key
                for key, alert in self._alerts.items()
                if alert.is_active and key not in present and not lingers(alert.cause)
            ]
            self._absent_since_s = {key: self._absent_since_s.get(key, now_s) for key in gone}
            for key, since_s in self._absent_since_s.items():
                alert = self._alerts[key]
                if now_s - since_s >= alert.cause.kind.hold_s:
                    self._change(alert, "U" if alert.state in "VS" else "N", at)
            for key, cause in present.items():
                if key in self._alerts or now_s - self._present_since_s[key] >= cause.delay_s:
                    self._raise(cause, at)
            self._run_timers(at)

    def command(self, letter: str, chosen: Callable[[Alert], bool], at: Moment) -> list[Alert]:
        """Acknowledge (A), silence (S), transfer (O) or take back (V). Gives the alerts that it changed."""
        moves = _COMMANDS[letter]
        with self._lock:
            return [
                self._change(alert, moves[alert.state], at)
                for alert in list(self._alerts.values())
                if chosen(alert) and alert.state in moves and alert.cause.priority != "caution"
            ]

    def _raise(self, cause: Cause, at: Moment) -> None:
        alert = self._alerts.get(cause.key)
        first: State = "A" if cause.priority == "caution" else "V"
        if alert is None:
            taken = {
                each.instance for each in self._alerts.values() if each.cause.code == cause.code
            }
            instance = next(number for number in count(1) if number not in taken)
            self._change(
                Alert(next(self._ids), cause, instance, "N", at.unix_s, at.unix_s), first, at
            )
            return
        grown = not cause.members <= alert.cause.members
        anew = not alert.is_active or cause.priority != alert.cause.priority
        if alert.is_active:
            cause = replace(cause, members=cause.members | alert.cause.members)
        alert = self._alerts[cause.key] = replace(alert, cause=cause)
        if anew or grown:
            self._change(alert, first, at)

    def _run_timers(self, at: Moment) -> None:
        for alert in list(self._alerts.values()):
            waited_s = at.monotonic_s - alert.changed_s
            if alert.state == "S" and waited_s >= SILENCE_S:
                self._change(alert, "V", at)
            elif (
                alert.state == "V"
                and alert.cause.priority == "warning"
                and waited_s >= ESCALATION_S
            ):
                self._change(replace(alert, escalation=alert.escalation % 9 + 1), "V", at)

    def _change(self, alert: Alert, state: State, at: Moment) -> Alert:
        alert = self._alerts[alert.cause.key] = replace(
            alert,
            state=state,
            revision=alert.revision % 99 + 1,
            changed_unix_s=at.unix_s,
            changed_s=at.monotonic_s,
        )
        if state == "N":
            del self._alerts[alert.cause.key]
        self._on_change(alert)
        return alert


def _rank(alert: Alert) -> tuple[bool, int, int, int]:
    priority = ("alarm", "warning", "caution").index(alert.cause.priority)
    return priority == 2, {"V": 0, "S": 0, "U": 1}.get(alert.state, 2), priority, -alert.id
