"""Every kind of alert. docs/operation.md tells the officer what to do about each."""

from dataclasses import dataclass
from typing import Literal

Priority = Literal["alarm", "warning", "caution"]


@dataclass(frozen=True)
class Kind:
    code: str
    number: int
    """Its alert id in NMEA. It never changes, since the bridge system is set up with it."""
    priority: Priority
    title: str
    """At most 16 characters, which is what ALF carries."""
    delay_s: float = 0.0
    """For how long its cause must last before it is raised."""
    hold_s: float = 0.0
    """For how long its cause must be gone before it is rectified."""


KINDS = {
    kind.code: kind
    for kind in (
        Kind("criterion-failed", 10001, "alarm", "STABILITY FAILS", hold_s=2),
        Kind("limit-exceeded", 10002, "warning", "LIMIT EXCEEDED", hold_s=2),
        Kind("sensor-fault", 10003, "warning", "GAUGE FAULT"),
        Kind("stability-unknown", 10004, "warning", "NO VERDICT"),
        Kind("damage-failed", 10005, "alarm", "DAMAGE CASE FAIL", hold_s=2),
        Kind("flooding", 10006, "alarm", "FLOODING"),
        Kind("margin-low", 10007, "warning", "MARGIN LOW", delay_s=2, hold_s=5),
        Kind("manual-sounding", 10008, "caution", "MANUAL SOUNDING"),
        Kind("log-fault", 10009, "warning", "LOG FAULT"),
        Kind("output-fault", 10010, "warning", "OUTPUT FAULT", delay_s=3),
        Kind("data-changed", 10011, "warning", "SHIP DATA CHANGE"),
        Kind("draught-mismatch", 10012, "warning", "DRAUGHT MISMATCH", delay_s=15, hold_s=10),
        Kind("gm-measured-low", 10013, "warning", "MEASURED GM LOW"),
        Kind("limit-ahead", 10014, "warning", "LIMIT AHEAD", hold_s=10),
        Kind("level-rising", 10015, "warning", "LEVEL RISING"),
        Kind("rolling-risk", 10016, "warning", "ROLLING RISK", delay_s=30, hold_s=60),
        Kind("gm-excessive", 10017, "caution", "GM EXCESSIVE", delay_s=30, hold_s=60),
        Kind("advice-fault", 10018, "caution", "ADVICE STOPPED", hold_s=60),
        Kind("gauge-disagrees", 10019, "warning", "GAUGE DISAGREES", delay_s=2, hold_s=5),
        Kind("under-way", 10020, "warning", "HARBOUR MODE", delay_s=2, hold_s=10),
        Kind("entries-lost", 10021, "warning", "CHECK CONDITION"),
    )
}


@dataclass(frozen=True)
class Cause:
    """Something that is wrong now. One cause gives one alert."""

    code: str
    description: str
    subject: str = ""
    members: frozenset[str] = frozenset()
    """What it is made of. A new member makes an acknowledged alert sound again."""
    priority_instead: Priority | None = None
    delay_instead_s: float | None = None

    @property
    def key(self) -> tuple[str, str]:
        return self.code, self.subject

    @property
    def kind(self) -> Kind:
        return KINDS[self.code]

    @property
    def priority(self) -> Priority:
        return self.priority_instead or self.kind.priority

    @property
    def delay_s(self) -> float:
        return self.kind.delay_s if self.delay_instead_s is None else self.delay_instead_s
