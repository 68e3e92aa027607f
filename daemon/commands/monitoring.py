"""What people and other systems can ask of the monitor. Each action is logged before it is confirmed."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from threading import Lock
from typing import Any

from daemon.alerts.alert_list import Alert
from daemon.entry import Conflict, Entry, Override
from daemon.gauges.board import Gauge
from daemon.gauges.validation import impossibility
from daemon.gauges.volumes import level_m3
from daemon.monitor import ENTRIES_LOST, Monitor
from drivers.settings import CONTENTS, UNITS, Quantity, Sensor
from shipconfig.errors import BadInput, suggestion
from shipconfig.readers.condition_file import condition_from
from shipconfig.text.toml_file import Document

_ACTIONS = {"A": "acknowledge", "S": "silence", "O": "transfer", "V": "take back"}


class Commands:
    def __init__(self, monitor: Monitor) -> None:
        self.monitor = monitor
        self._lock = Lock()

    def command(self, letter: str, chosen: Callable[[Alert], bool], by: str) -> list[Alert]:
        changed = self.monitor.alerts.command(letter, chosen, self.monitor.clock())
        if changed:
            self.record(
                by,
                _ACTIONS[letter],
                ", ".join(f"alert {each.id} {each.cause.code}" for each in changed),
            )
        return changed

    def record(self, by: str, action: str, detail: str = "") -> None:
        self.monitor.log.audit(self.monitor.clock().unix_s, by, action, detail)

    def enter(
        self, data: Mapping[str, Any], based_on: int, by: str, *, confirms: bool = True
    ) -> Entry:
        """Replaces the entered condition. Raises BadInput, or Conflict if it has changed meanwhile.

        A seed or an adopted correction is no officer's word on the whole of it, so it does not make
        up for entries that were lost.
        """
        condition = condition_from(Document("the condition", data), self.monitor.ship)
        with self._lock:
            entry = self.monitor.entry
            if based_on != entry.revision:
                raise Conflict(
                    f"{entry.by or 'Somebody'} has changed the live condition since you last saw it."
                )
            stored = {**data, "format": 1, "name": condition.name}
            entry = self._store(by, "enter condition", condition.name, data=stored)
            if confirms:
                self._confirm_entries()
            return entry

    def confirm_stripped(self, spaces: list[str], by: str) -> None:
        """It holds for each tank until its gauge is wet, or is lost for long."""
        now = self.monitor.current()
        asked = {space for each in now.doubts for space in each.spaces}
        dry = {
            g.sensor.space: g
            for g in now.gauges
            if g.sensor.measures in CONTENTS and (g.is_dry or g.sensor.space in asked)
        }
        if wrong := [str(each) for each in spaces if not isinstance(each, str) or each not in dry]:
            why = "only a tank whose gauge reads dry, or that was sounded as nil, can be confirmed."
            raise BadInput(", ".join(wrong), why)
        if not spaces:
            raise BadInput("the tanks", "none is chosen. Tick those that are stripped.")
        self.monitor.dry_sensors.confirm([dry[each] for each in spaces], by, self.monitor.clock())
        self.monitor.distrust.flush()
        self.record(by, "confirm stripped", ", ".join(spaces))

    def resolve(self, doubt_id: str, by: str) -> None:
        """Sets a doubt aside, on an officer's word."""
        monitor = self.monitor
        doubt = next((each for each in monitor.current().doubts if each.id == doubt_id), None)
        if not (doubt and doubt.dismissal):
            raise BadInput(doubt_id, "there is no such doubt to set aside. It may have ended.")
        self.record(by, "resolve doubt", f"{doubt.words} {doubt.dismissal}.")
        if doubt_id == ENTRIES_LOST:
            self._confirm_entries()
        monitor.typed_figures.dismiss(doubt_id)
        monitor.evidence.dismiss(doubt_id)
        monitor.distrust.flush()

    def _confirm_entries(self) -> None:
        self.monitor.log.confirm_entries()
        self.monitor.distrust.put("lost", {})

    def mark_flooded(self, spaces: list[str], by: str) -> Entry:
        with self._lock:
            if self.monitor.entry.data is None:
                raise BadInput("the live condition", "none has been entered yet. Enter one first.")
            data = {**self.monitor.entry.data, "flooded": spaces}
            condition_from(Document("the condition", data), self.monitor.ship)
            return self._store(by, "mark flooded", ", ".join(spaces) or "none", data=data)

    def override(self, sensor_id: str, measures: str | None, value: float, by: str) -> Entry:
        sensor, at = self._sensor(sensor_id), self.monitor.clock()
        choices: tuple[Quantity, ...] = (sensor.measures,)
        if sensor.measures in CONTENTS:
            choices = ("sounding", "ullage", "percent", "volume")
        measure = next((each for each in choices if each == (measures or choices[0])), None)
        if measure is None:
            raise BadInput(
                sensor_id,
                f"it cannot be replaced by a {measures}. {suggestion(str(measures), choices)}",
            )
        override = Override(measure, value, by, at.unix_s)
        with self._lock:
            entry = self.monitor.entry
            if why := impossibility(
                self.monitor.ship, entry.condition, Gauge(sensor, "manual", override=override)
            ):
                raise BadInput(sensor_id, f"{why}. Check the figure.")
            if measure in ("sounding", "ullage") and (
                attitude := self.monitor.gauges.attitudes.steady
            ):
                by_hand = Gauge(sensor, "manual", override=override)
                volume_m3 = level_m3(self.monitor.ship, entry.condition, by_hand, (), attitude)
                override = replace(override, volume_m3=volume_m3)
            overrides = {**entry.overrides_at(at.monotonic_s), sensor_id: override}
            return self._store(
                by,
                "manual sounding",
                f"{sensor_id}: {measure} {value:g} {UNITS[measure]}",
                overrides=overrides,
            )

    def release(self, sensor_id: str, by: str) -> Entry:
        self.monitor.gauges.trust_again(self._sensor(sensor_id).id)
        with self._lock:
            overrides = self.monitor.entry.overrides_at(self.monitor.clock().monotonic_s)
            overrides.pop(sensor_id, None)
            return self._store(by, "gauge back in use", sensor_id, overrides=overrides)

    def declare(self, by: str, action: str, detail: str, **changes: Any) -> Entry:
        """Changes a part of the entry that only the advice reads."""
        with self._lock:
            return self._store(by, action, detail, **changes)

    def _sensor(self, sensor_id: str) -> Sensor:
        sensors = {sensor.id: sensor for sensor in self.monitor.settings.sensors}
        if sensor_id not in sensors:
            raise BadInput(sensor_id, f"there is no such gauge. {suggestion(sensor_id, sensors)}")
        return sensors[sensor_id]

    def _store(self, by: str, action: str, detail: str, **changes: Any) -> Entry:
        monitor, at = self.monitor, self.monitor.clock()
        changes.setdefault("overrides", monitor.entry.overrides_at(at.monotonic_s))
        entry = monitor.entry = replace(
            monitor.entry,
            revision=monitor.entry.revision + 1,
            by=by,
            aged_s=at.monotonic_s,
            expects_distrust=monitor.distrust.exists,
            **changes,
        )
        monitor.log.entry(entry, at.unix_s)
        self.record(by, action, detail)
        return entry
