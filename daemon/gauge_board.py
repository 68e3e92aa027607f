"""The latest word from every gauge, and whether it can still be believed."""

from dataclasses import dataclass
from threading import Lock
from typing import Any, Literal

from drivers.reading import Reading
from drivers.settings import GaugeSettings, Sensor

GaugeStatus = Literal["ok", "waiting", "stale", "fault"]


@dataclass(frozen=True)
class Gauge:
    sensor: Sensor
    status: GaugeStatus
    value: float | None = None
    """None unless the status is ok."""
    age_s: float | None = None
    fault: str = ""

    def to_dict(self) -> dict[str, Any]:
        sensor = self.sensor
        return {
            "id": sensor.id,
            "bus": sensor.bus,
            "measures": sensor.measures,
            "space": sensor.space,
            "unit": sensor.unit,
            "status": self.status,
            "value": self.value,
            "age_s": None if self.age_s is None else round(self.age_s, 2),
            "fault": self.fault or None,
        }


class GaugeBoard:
    """Written by the bus threads and read by the cycle."""

    def __init__(self, settings: GaugeSettings, started_s: float) -> None:
        self._sensors = settings.sensors
        self._started_s = started_s
        self._lock = Lock()
        self._answers: dict[str, Reading] = {}
        self._silences: dict[str, str] = {}

    def report(self, reading: Reading) -> None:
        with self._lock:
            if reading.answered:
                self._answers[reading.sensor] = reading
                self._silences.pop(reading.sensor, None)
            else:
                self._silences[reading.sensor] = reading.fault

    def gauges(self, now_s: float) -> tuple[Gauge, ...]:
        with self._lock:
            return tuple(self._gauge(sensor, now_s) for sensor in self._sensors)

    def _gauge(self, sensor: Sensor, now_s: float) -> Gauge:
        answer = self._answers.get(sensor.id)
        age_s = max(now_s - answer.at_s, 0.0) if answer else None
        if (now_s - self._started_s if age_s is None else age_s) > sensor.stale_after_s:
            why = self._silences.get(sensor.id, "nothing is being received")
            return Gauge(sensor, "stale", None, age_s, why)
        if answer is None:
            return Gauge(sensor, "waiting", fault="waiting for its first reading")
        if answer.value is None:
            return Gauge(sensor, "fault", None, age_s, answer.fault)
        return Gauge(sensor, "ok", answer.value, age_s)
