"""The latest word from every gauge, and its samples until the cycle takes them."""

from collections import deque
from dataclasses import dataclass
from threading import Lock
from typing import Any, Literal

from daemon.entry import Override
from drivers.reading import Reading
from drivers.settings import AUXILIARY, GaugeSettings, Sensor

MOST_SAMPLES = 500
"""Of one gauge between two cycles."""
AHEAD_S = 10.0
"""A reading may come in while the cycle is at work. One further ahead of it would never go stale."""

GaugeStatus = Literal["ok", "manual", "unusable", "waiting", "stale", "fault"]


@dataclass(frozen=True)
class Gauge:
    sensor: Sensor
    status: GaugeStatus
    value: float | None = None
    """What it reads, if that can be believed. Under an override it is shown but not used."""
    age_s: float | None = None
    fault: str = ""
    override: Override | None = None
    claimed: float | None = None
    """When two senders disagree, the value that is further from zero."""
    is_bounded: bool = False
    """It is lost, but she passes with anything that its tank could hold."""
    in_tank: float | None = None
    """Its value, less any head in the air pipe."""
    volume_m3: float | None = None
    """What its tank holds, where that does not wait for the calculation to find her attitude."""
    has_jumped: bool = False
    """Its fault is a change faster than its tank was thought able to make."""
    is_dry: bool = False
    hidden_m3: float = 0.0
    """What could lie below it, while it is dry."""
    was_seen_empty: bool = False
    """It has been dry since she lay so that nothing could hide from it."""
    head_m: float = 0.0
    """In the air pipe of a tank that is pressed up."""
    ripple_m3: float = 0.0
    """How far its samples swing, part of which gets through the filter."""
    wavers: bool = False
    """About the filling at which its tank would count as full."""

    @property
    def is_lost(self) -> bool:
        return self.status in ("stale", "fault")

    @property
    def is_missed(self) -> bool:
        """Whether the verdict needs it and does not have it."""
        is_needed = self.sensor.measures not in AUXILIARY and not self.is_bounded
        return is_needed and self.status in ("waiting", "stale", "fault")

    @property
    def used(self) -> float | None:
        """The figure that the calculation takes."""
        if self.override:
            return self.override.value
        if self.status != "ok":
            return None
        return self.value if self.in_tank is None else self.in_tank

    def to_dict(self) -> dict[str, Any]:
        sensor = self.sensor
        return {
            **{
                name: getattr(sensor, name)
                for name in ("id", "bus", "measures", "space", "crane", "unit")
            },
            "status": self.status,
            "value": self.value,
            "age_s": None if self.age_s is None else round(self.age_s, 2),
            "fault": self.fault or None,
            "manual": self.override.to_dict() if self.override else None,
        }


class GaugeBoard:
    """Written by the bus threads and read by the cycle."""

    def __init__(self, settings: GaugeSettings, started_s: float) -> None:
        self._sensors = {sensor.id: sensor for sensor in settings.sensors}
        self._started_s = started_s
        self._lock = Lock()
        self._answers: dict[str, Reading] = {}
        self._silences: dict[str, str] = {}
        self._samples: dict[str, deque[Reading]] = {}

    def report(self, reading: Reading) -> None:
        with self._lock:
            if reading.answered:
                self._answers[reading.sensor] = reading
                self._silences.pop(reading.sensor, None)
                if reading.value is not None:
                    self._samples.setdefault(reading.sensor, deque(maxlen=MOST_SAMPLES)).append(
                        reading
                    )
            else:
                self._silences[reading.sensor] = reading.fault

    def taken(self, now_s: float) -> tuple[tuple[Gauge, ...], dict[str, list[Reading]]]:
        """The gauges, and the samples that have come since the last call."""
        with self._lock:
            samples, self._samples = self._samples, {}
            gauges = tuple(self._gauge(sensor, now_s) for sensor in self._sensors.values())
        return gauges, {id_: list(each) for id_, each in samples.items()}

    def gauges(self, now_s: float) -> tuple[Gauge, ...]:
        with self._lock:
            return tuple(self._gauge(sensor, now_s) for sensor in self._sensors.values())

    def _gauge(self, sensor: Sensor, now_s: float) -> Gauge:
        answer = self._answers.get(sensor.id)
        age_s = max(now_s - answer.at_s, 0.0) if answer else None
        if (now_s - self._started_s if age_s is None else age_s) > sensor.stale_after_s:
            return Gauge(
                sensor,
                "stale",
                None,
                age_s,
                self._silences.get(sensor.id, "nothing is being received"),
            )
        if answer is None:
            return Gauge(sensor, "waiting", fault="waiting for its first reading")
        if answer.at_s > now_s + AHEAD_S:
            return Gauge(sensor, "fault", fault="its driver times its readings by another clock")
        if answer.value is None:
            return Gauge(sensor, "fault", None, age_s, answer.fault, claimed=answer.claimed)
        return Gauge(sensor, "ok", answer.value, age_s)
