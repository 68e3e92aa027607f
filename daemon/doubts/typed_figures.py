"""A working gauge that contradicts the figure typed in its place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from threading import Lock
from typing import Any

from daemon.alerts.kinds import Cause
from daemon.doubts.check import Change, Doubt
from daemon.doubts.typed_angles import MeanAngles, by_inclinometers, read_again
from daemon.gauges.accuracy import accuracy_aboard
from daemon.gauges.attitude import Attitudes
from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import live_condition
from daemon.gauges.validation import why_draughts_are_unusable
from daemon.gauges.volumes import gauged_m3
from daemon.storage.distrust import Distrust
from drivers.settings import ANGLES, AUXILIARY, CONTENTS, DRAUGHTS, UNITS, Quantity, Sensor
from stability.condition import Condition
from stability.geometry.waterplane import LEVEL, Waterplane
from stability.planning.trial import HAIR, with_volumes
from stability.ship.model import Ship
from stability.ship.spaces.space import NOMINALLY_FULL

PREFIX = "gauge:"
ACCURACIES = 3.0
"""By how many times its accuracy a gauge must differ."""
USUAL_DIFFERENCE: dict[Quantity, float] = {
    "slew": 3.0,
    "outreach": 0.5,
    "temperature": 3.0,
    "vapour-pressure": 0.3,
    "heel": 0.5,
    "pitch": 0.1,
}
"""For a gauge whose file gives no accuracy. A smaller one is an alert only if her verdict depends on it."""
HOOK_SHARE = 0.02
"""The same for a hook, as a share of the least safe load in its crane's chart."""
NOTICED_SHARE = 0.01
"""Of its tank. A smaller difference is an alert only if her verdict depends on it."""


class TypedFigures:
    """What the gauge last read is kept through a silence or a restart, until the figure is typed anew."""

    def __init__(self, ship: Ship, distrust: Distrust, under_way_kn: float) -> None:
        self._ship, self._distrust, self._under_way_kn = ship, distrust, under_way_kn
        self._means = MeanAngles()
        self.attitude: Waterplane | None = None
        """How she lies by her inclinometers, while one contradicts a typed angle."""
        self._lock = Lock()
        self._found: dict[str, dict[str, Any]] = distrust.get("typed")
        self._slight: set[str] = set()

    def dismiss(self, doubt_id: str) -> None:
        """Until the gauge moves again."""
        with self._lock:
            if found := self._found.get(id_ := doubt_id.removeprefix(PREFIX)):
                self._found[id_] = found | {"is_dismissed": True}
            self._distrust.put("typed", self._found)

    @property
    def disputed(self) -> dict[str, bool]:
        """The gauges that contradict their typed figures, and whether each was declared wrong."""
        with self._lock:
            return {id_: bool(each.get("is_dismissed")) for id_, each in self._found.items()}

    def doubts(
        self, now_s: float, entered: Condition, gauges: Sequence[Gauge], attitudes: Attitudes
    ) -> Iterator[Doubt]:
        self._means.observe(now_s, gauges)
        in_a_flow = why_draughts_are_unusable(entered, gauges, self._under_way_kn)
        typed = [
            replace(g, value=None) if in_a_flow and g.sensor.measures in DRAUGHTS else g
            for g in gauges
            if g.override and (g.sensor.measures not in AUXILIARY or g.sensor.measures in ANGLES)
        ]
        with self._lock:
            found = {g.sensor.id: self._compared(entered, g, gauges, attitudes) for g in typed}
            self._found = {id_: each for id_, each in found.items() if each}
            self._distrust.put("typed", self._found)
            in_force = {id_: e for id_, e in self._found.items() if not e.get("is_dismissed")}
        typed = [each for each in typed if each.sensor.id in in_force]
        angles = {
            g.sensor.measures: in_force[g.sensor.id]["figure"]
            for g in typed
            if g.sensor.measures in ANGLES
        }
        gauged = by_inclinometers(attitudes, angles) if angles else attitudes
        self.attitude = gauged.likeliest if angles else None
        for gauge in typed:
            sensor, override, read = gauge.sensor, gauge.override, in_force[gauge.sensor.id]
            assert override
            changes: tuple[Change, ...]
            if sensor.measures in ANGLES:
                changes = (partial(read_again, self._ship, gauges, gauged, override.unix_s),)
            else:
                changes = self._by_its_gauge(entered, gauge, read, gauges, attitudes)
            typed_words = f"{override.measures} {override.value:g} {UNITS[override.measures]}"
            yield Doubt(
                PREFIX + sensor.id,
                f"Gauge {sensor.id} reads {read['value']:.2f} {sensor.unit}".rstrip()
                + f", but {typed_words.rstrip()} was typed in its place.",
                "Measure it again, or use the gauge.",
                "The gauge is wrong",
                changes,
                "attitude" * (sensor.measures in ANGLES),
            )

    def _by_its_gauge(
        self,
        entered: Condition,
        gauge: Gauge,
        read: dict[str, Any],
        gauges: Sequence[Gauge],
        attitudes: Attitudes,
    ) -> tuple[Change, ...]:
        """A dry gauge says only that the tank holds no more than could lie below it."""
        sensor = gauge.sensor
        if gauge.value is None:
            gauge = replace(gauge, value=read["value"], in_tank=None, volume_m3=read["volume_m3"])
        believed = replace(gauge, status="ok", override=None)
        others = [believed if each.sensor is sensor else each for each in gauges]
        as_read = partial(
            _by_the_gauge, sensor, live_condition(self._ship, entered, others, attitudes)
        )
        if not (sensor.space and (hidden_m3 := read.get("hidden_m3"))):
            return (as_read,)
        slack_m3 = min(HAIR * self._ship.spaces[sensor.space].shape.capacity_m3, hidden_m3)
        below = (
            partial(with_volumes, volumes_m3={sensor.space: m3}) for m3 in (slack_m3, hidden_m3)
        )
        return as_read, *below

    def _differences(self, sensor: Sensor) -> tuple[float, float]:
        """That which is a contradiction, and that which is an alert whatever her verdict."""
        if sensor.measures == "flooding":
            return 0.5, 0.5
        usual = noticed = USUAL_DIFFERENCE.get(sensor.measures, 0.0)
        if sensor.crane and sensor.measures == "hook-load":
            loads_t = [load_t for _, load_t in self._ship.cranes[sensor.crane].load_chart if load_t]
            usual, noticed = (HOOK_SHARE * end(loads_t, default=0.0) for end in (min, max))
        own = ACCURACIES * accuracy_aboard(self._ship, sensor)
        return own if sensor.accuracy else max(own, usual), noticed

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
        read, typed, (allowed, noticed) = gauge.value, override.value, self._differences(sensor)
        value, is_across = gauge.value if gauge.in_tank is None else gauge.in_tank, False
        if sensor.space and sensor.measures in CONTENTS:
            capacity_m3 = self._ship.spaces[sensor.space].shape.capacity_m3
            own = replace(gauge, status="ok", override=None)
            low, read, high, typed = (
                gauged_m3(self._ship, entered, each, tuple(others), by, attitudes.steady or LEVEL)
                for each, by in ((own, -allowed), (own, 0.0), (own, allowed), (gauge, 0.0))
            )
            # Where the floor falls away from the gauge, its first centimetre is a whole wedge.
            allowed = max(high - read, read - low if low else 0.0)
            is_across = _is_across_a_step(gauge, read + allowed / ACCURACIES, typed, capacity_m3)
            if read <= typed <= gauge.hidden_m3:
                return None
            noticed = NOTICED_SHARE * capacity_m3
        elif sensor.measures in ANGLES:
            if (mean := self._means.of(sensor.id)) is None:
                return before
            read, unsure_deg = mean
            value, allowed = read, allowed + unsure_deg
        elif sensor.measures == "slew":
            typed = read + (typed - read + 180) % 360 - 180
        (self._slight.add if abs(read - typed) < noticed else self._slight.discard)(sensor.id)
        if abs(read - typed) <= allowed * (0.7 if before else 1.0) and not is_across:
            return None
        if before and abs(read - before["figure"]) <= allowed:
            return before | {"hidden_m3": gauge.hidden_m3}
        return {
            "typed_at": override.unix_s,
            "figure": read,
            "value": value,
            "hidden_m3": gauge.hidden_m3,
            "volume_m3": gauge.volume_m3,
        }


def _is_across_a_step(gauge: Gauge, most_m3: float, typed_m3: float, capacity_m3: float) -> bool:
    """The gauge shows a free surface that the typed figure has not, however close the two are."""
    is_slack = not gauge.is_dry and most_m3 < NOMINALLY_FULL * capacity_m3
    return is_slack and not 0 < typed_m3 < NOMINALLY_FULL * capacity_m3 * (1 - 1e-9)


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
