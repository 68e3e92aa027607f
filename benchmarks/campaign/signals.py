"""What each gauge sends at any moment: the truth, with its errors and its faults."""

import math
from collections.abc import Sequence

from benchmarks.campaign.gear import (
    HEEL,
    MODBUS,
    NMEA,
    PITCH,
    ROLL_PERIODS_S,
    SPEED,
    TWIN,
    per_figure,
)
from benchmarks.campaign.scenario import Scenario
from benchmarks.campaign.ships import HOOK, HOOK_ACCURACY_T, LEVEL_ACCURACY_M, TANKS
from drivers.conversion import raw_for
from drivers.registers import encode, spans_of
from drivers.settings import GaugeSettings, Sensor
from simulator.gauge_values import gauge_values
from simulator.sentences import sentences_for
from stability.afloat.equilibrium import State, floated
from stability.geometry.waterplane import Waterplane

TICK_S = 0.25
MOST_ROLL_DEG = 8.0
OFFSET, NOISE = 0.2, 0.2
"""The most of each, as shares of the gauge's accuracy."""
SPIKE_S = 0.6
"""The first sample in this time before a cycle is the spike, so that the cycle often ends on it."""
_LIE = "what the key gauge says in place of the truth"
_ACCURACIES = {"heel": 0.05, "pitch": 0.02, "draught": 0.03, "speed": 0.2, "wind-angle": 1.0}


class Signals:
    def __init__(self, scenario: Scenario, settings: GaugeSettings) -> None:
        self._it, self._vessel, self._sensors = scenario, scenario.vessel, settings.sensors
        self._key = next((e for e in self._sensors if e.id == self._vessel.key), None)
        chance = self._chance = scenario.chance("signals")
        self._accuracies = {each.id: self._accuracy(each) for each in self._sensors}
        # With a fixed error an empty tank might never read empty, and she would never have passed.
        offset = OFFSET * (self._vessel.hazard != "slack")
        self._offsets = {each.id: chance.uniform(-offset, offset) for each in self._sensors}
        roll_deg = chance.uniform(2, MOST_ROLL_DEG) * scenario.has("seaway")
        self._waves = [(roll_deg / 2, s, chance.uniform(0, math.tau)) for s in ROLL_PERIODS_S]
        self._slosh = chance.uniform(0.7, 1.4), chance.uniform(0, 0.4)
        """How much more than she does the liquid swings, and how much later."""
        self._states: dict[float, State] = {}
        self._ticks: dict[float, dict[str, float]] = {}
        self._held: float | None = None
        self._has_spiked = False
        self._beats: dict[str, int] = {}
        self._spans = {
            (each.device, min(span.first for span in spans_of(each).values())): each
            for each in self._sensors
            if each.bus == MODBUS
        }

    def _accuracy(self, sensor: Sensor) -> float:
        if sensor.id in TANKS:
            capacity = {
                "percent": 100,
                "volume": self._vessel.ship.spaces[sensor.id].shape.capacity_m3,
            }
            per_m = per_figure(self._vessel, self._it.gear, sensor.id)
            return min(LEVEL_ACCURACY_M * per_m, 0.002 * capacity.get(sensor.measures, math.inf))
        return HOOK_ACCURACY_T if sensor.id == HOOK else _ACCURACIES[sensor.measures]

    def afloat(self, figure: float) -> State:
        if figure not in self._states:
            loading = self._vessel.loading.with_figure(self._vessel.key, figure)
            self._states[figure] = floated(self._vessel.ship, self._vessel.condition(loading))
        return self._states[figure]

    def _rolled(self, rest: Waterplane, at_s: float, gain: float = 1.0) -> Waterplane:
        roll_deg = sum(deg * math.sin(math.tau * at_s / s + phase) for deg, s, phase in self._waves)
        middle_m = self._vessel.ship.lpp_m / 2
        point = (middle_m, 0.0, rest.draught_m(middle_m))
        return Waterplane.through(point, rest.heel_deg + gain * roll_deg, rest.trim_slope)

    def _perfect(self, at_s: float) -> dict[str, float]:
        it = self._it
        if not it.has("seaway"):  # She lies still before her move and after it.
            at_s = min(max(at_s, it.move_s), it.moved_s)
        if at_s not in self._ticks:
            state, (gain, lag_s) = self.afloat(it.figure(at_s)), self._slosh
            surface = self._rolled(state.waterplane, at_s - lag_s, gain)
            tanks = [each for each in self._sensors if each.id in TANKS]
            others = [each for each in self._sensors if each.id not in TANKS]
            found = gauge_values(state, others, self._rolled(state.waterplane, at_s))
            found |= gauge_values(state, tanks, surface)
            if self._key and it.of("lying gauge"):
                figure = (
                    it.first if it.has("spike") else it.shown(math.inf if it.has("jump") else at_s)
                )
                found[_LIE] = gauge_values(self.afloat(figure), [self._key], surface)[self._key.id]
            self._ticks[at_s] = found
        return self._ticks[at_s]

    def value(self, sensor: Sensor, at_s: float) -> float:
        it, name = self._it, sensor.id
        if name == SPEED:
            return it.speed_kn(at_s)
        if name == TWIN:
            return self._perfect(0.0)[self._vessel.key]
        is_key = sensor is self._key
        if is_key and self._is_held(at_s) and self._held is not None:
            return self._held
        if is_key and self._lies(at_s):
            name = _LIE
        tick, share = divmod(at_s / TICK_S, 1)
        before, after = (self._perfect(TICK_S * each)[name] for each in (tick, tick + 1))
        value = before + share * (after - before)
        if value or sensor.id not in TANKS:
            error = self._offsets[sensor.id] + self._chance.uniform(-NOISE, NOISE)
            value = it.shown_heel_deg(value) if name == HEEL else value
            value += error * self._accuracies[sensor.id]
        if sensor.space or sensor.crane:
            value = max(value, 0.0)
        if is_key and at_s <= it.move_s:
            self._held = value
        return value

    def _lies(self, at_s: float) -> bool:
        it = self._it
        if it.has("spike"):
            had_spiked, self._has_spiked = self._has_spiked, at_s > it.late_s + 1 - SPIKE_S
            return self._has_spiked and not had_spiked
        return at_s >= it.jump_s if it.has("jump") else bool(it.of("lying gauge"))

    def _is_held(self, at_s: float) -> bool:
        """A gauge that has died goes on giving the last value that it gave before she moved."""
        return self._is_dead(at_s) or (self._it.has("freeze") and at_s >= self._it.onset_s)

    def _is_dead(self, at_s: float) -> bool:
        it = self._it
        return at_s >= (
            it.onset_s if it.has("wrong-hand-sounding") else it.begins_s(it.of("dead gauge"))
        )

    def registers(self, at_s: float, device: int, first: int, count: int) -> Sequence[int]:
        words: list[int] = []
        while len(words) < count:
            span = self._spans.get((device, first + len(words)))
            words += self._words(span, at_s) if span else [0]
        return words[:count]

    def _words(self, sensor: Sensor, at_s: float) -> list[int]:
        raw, is_dead = (
            raw_for(sensor, self.value(sensor, at_s)),
            sensor is self._key and self._is_dead(at_s),
        )
        signal = self._it.gear.signal if sensor.measures != "draught" else "integer"
        if is_dead:
            raw = {"loop": 0, "integer": 0xFFFF, "float": math.nan}.get(signal, raw)
        beat = self._beats[sensor.id] = self._beats.get(sensor.id, 0) + (not is_dead)
        more = {"status": [int(is_dead)], "heartbeat": [beat]}.get(signal, [])
        return encode(raw, sensor.type, sensor.byte_order) + more

    def key_level_m(self, at_s: float) -> float:
        """For the NMEA talker. A key gauge that is not on it leaves it a transducer that nobody reads."""
        return self.value(self._key, at_s) if self._key and self._key.bus == NMEA else 0.0

    def other_sentences(self, at_s: float) -> bytes:
        it = self._it
        is_lost = it.has("lost-inclinometer") and at_s >= it.begins_s(it.of("inclinometer"))
        sensors = [
            each
            for each in self._sensors
            if each.bus == NMEA
            and each is not self._key
            and not (is_lost and each.id in (HEEL, PITCH))
        ]
        return b"".join(sentences_for(sensors, {e.id: self.value(e, at_s) for e in sensors}))
