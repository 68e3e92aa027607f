"""A working gauge that contradicts the figure typed in its place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from threading import Lock
from typing import Any

from daemon.accuracy import accuracy_aboard
from daemon.alert_kinds import Cause
from daemon.attitude import Attitudes
from daemon.distrust import Distrust
from daemon.doubts import Doubt
from daemon.gauge_board import Gauge
from daemon.live_condition import live_condition
from daemon.observation import gauged_m3
from drivers.settings import AUXILIARY, CONTENTS, UNITS, Quantity, Sensor
from stability.condition import Condition
from stability.geometry.waterplane import LEVEL
from stability.ship import Ship

PREFIX = "gauge:"
ACCURACIES = 3.0
"""By how many times its accuracy a gauge must differ."""
LEAST_DIFFERENCE: dict[Quantity, float] = {
    "hook-load": 1.0,
    "slew": 3.0,
    "outreach": 0.5,
    "temperature": 3.0,
    "vapour-pressure": 0.3,
    "flooding": 0.5,
}
NOTICED_SHARE = 0.01
"""Of its tank. A smaller difference is an alert only if her verdict depends on it."""


class TypedFigures:
    """What the gauge last read stands through a silence or a restart, until the figure is typed anew."""

    def __init__(self, ship: Ship, distrust: Distrust) -> None:
        self._ship, self._distrust = ship, distrust
        self._lock = Lock()
        self._found: dict[str, dict[str, Any]] = distrust.get("typed")
        self._slight: set[str] = set()

    def dismiss(self, doubt_id: str) -> None:
        """Until the gauge moves again."""
        with self._lock:
            if found := self._found.get(id_ := doubt_id.removeprefix(PREFIX)):
                self._found[id_] = found | {"is_dismissed": True}
            self._distrust.put("typed", self._found)

    def doubts(
        self, entered: Condition, gauges: Sequence[Gauge], attitudes: Attitudes
    ) -> Iterator[Doubt]:
        typed = [g for g in gauges if g.override and g.sensor.measures not in AUXILIARY]
        with self._lock:
            found = {g.sensor.id: self._compared(entered, g, gauges, attitudes) for g in typed}
            self._found = standing = {id_: each for id_, each in found.items() if each}
            self._distrust.put("typed", standing)
        for gauge in typed:
            sensor, override, read = gauge.sensor, gauge.override, standing.get(gauge.sensor.id)
            if not (override and read) or read.get("is_dismissed"):
                continue
            if gauge.value is None:
                gauge = replace(
                    gauge, value=read["value"], in_tank=None, volume_m3=read["volume_m3"]
                )
            believed = replace(gauge, status="ok", override=None)
            others = [believed if each.sensor is sensor else each for each in gauges]
            other = live_condition(self._ship, entered, others, attitudes)
            typed_words = f"{override.measures} {override.value:g} {UNITS[override.measures]}"
            yield Doubt(
                PREFIX + sensor.id,
                f"Gauge {sensor.id} reads {read['value']:.2f} {sensor.unit}".rstrip()
                + f", but {typed_words.rstrip()} was typed in its place.",
                "Measure it again, or use the gauge.",
                "The gauge is wrong",
                (partial(_by_the_gauge, sensor, other),),
            )

    def causes(self, doubts: Sequence[Doubt]) -> Iterator[Cause]:
        own = [
            each
            for each in doubts
            if each.id.startswith(PREFIX)
            if each.matters or each.id.removeprefix(PREFIX) not in self._slight
        ]
        if own:
            words = " ".join(each.words for each in own)
            yield Cause("gauge-disagrees", words, members=frozenset(each.id for each in own))

    def _compared(
        self, entered: Condition, gauge: Gauge, others: Sequence[Gauge], attitudes: Attitudes
    ) -> dict[str, Any] | None:
        sensor, override, before = gauge.sensor, gauge.override, self._found.get(gauge.sensor.id)
        assert override
        if before and before["typed_at"] != override.unix_s:
            before = None
        if gauge.value is None:
            return before
        read, typed, least = gauge.value, override.value, LEAST_DIFFERENCE.get(sensor.measures, 0.0)
        allowed = max(ACCURACIES * accuracy_aboard(self._ship, sensor), least)
        if sensor.space and sensor.measures in CONTENTS:
            capacity_m3 = self._ship.spaces[sensor.space].shape.capacity_m3
            own = replace(gauge, status="ok", override=None)
            low, read, high, typed = (
                gauged_m3(self._ship, entered, each, tuple(others), by, attitudes.steady or LEVEL)
                for each, by in ((own, -allowed), (own, 0.0), (own, allowed), (gauge, 0.0))
            )
            allowed = max(high - read, read - low)
            if read <= typed <= gauge.hidden_m3:
                return None
            is_slight = abs(read - typed) < NOTICED_SHARE * capacity_m3
            (self._slight.add if is_slight else self._slight.discard)(sensor.id)
        elif sensor.measures == "slew":
            typed = read + (typed - read + 180) % 360 - 180
        if abs(read - typed) <= allowed * (0.7 if before else 1.0):
            return None
        if before and abs(read - before["figure"]) <= allowed:
            return before
        return {
            "typed_at": override.unix_s,
            "figure": read,
            "value": gauge.value if gauge.in_tank is None else gauge.in_tank,
            "volume_m3": gauge.volume_m3,
        }


def _by_the_gauge(sensor: Sensor, gauged: Condition, live: Condition) -> Condition:
    """The live condition with this gauge's part of it taken from `gauged`."""
    if sensor.measures == "flooding":
        others = [each for each in live.flooded if each != sensor.space]
        return replace(live, flooded=(*others, *(e for e in gauged.flooded if e == sensor.space)))
    if sensor.space:
        fillings = {each.space: each for each in live.fillings}
        fillings |= {each.space: each for each in gauged.fillings if each.space == sensor.space}
        return replace(live, fillings=tuple(fillings.values()))
    if sensor.crane:
        name = {"hook-load": "hook_load_t", "slew": "slew_deg"}.get(sensor.measures, "outreach_m")
        value = next(getattr(each, name) for each in gauged.lifts if each.crane == sensor.crane)
        lifts = (replace(e, **{name: value}) if e.crane == sensor.crane else e for e in live.lifts)
        return replace(live, lifts=tuple(lifts))
    draughts = {each.gauge: each for each in live.measured_draughts}
    draughts |= {each.gauge: each for each in gauged.measured_draughts if each.gauge == sensor.id}
    return replace(live, measured_draughts=tuple(draughts.values()))
