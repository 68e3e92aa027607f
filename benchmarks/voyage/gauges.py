"""Sound gauges: each a little out, noisy and coarse, read at its own moment, with a reply lost at times."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from benchmarks.voyage.afloat import TICK_S, Afloat
from drivers.reading import Reading
from drivers.settings import GaugeSettings, Quantity, Sensor


@dataclass(frozen=True)
class Errors:
    offset: float
    """The standard deviation of a gauge's fixed error. It is cut off at twice this."""
    noise: float
    step: float


ERRORS: dict[Quantity, Errors] = {
    "ullage": Errors(0.002, 0.001, 0.001),
    # A pressure transmitter of 16 m, good to 0.05 % and read with 12 bits.
    "sounding": Errors(0.004, 0.003, 0.004),
    "draught": Errors(0.012, 0.01, 0.004),
    "heel": Errors(0.02, 0.01, 0.01),
    "pitch": Errors(0.01, 0.005, 0.01),
    "speed": Errors(0.05, 0.05, 0.1),
}
LOST_REPLIES = 1 / 300
"""The share of requests or sentences that are lost. Its bus then waits out the timeout."""


class SoundGauges:
    def __init__(self, settings: GaugeSettings, seed: int, noise_seed: int) -> None:
        """The same seed gives the same fixed errors, in whichever stretch of the voyage."""
        fitted, self._chance = np.random.default_rng(seed), np.random.default_rng(noise_seed)
        self._sensors, self._buses = settings.sensors, {bus.id: bus for bus in settings.buses}
        self._offsets = {
            each.id: ERRORS[each.measures].offset * min(max(fitted.normal(), -2), 2)
            for each in self._sensors
        }
        self._due_s = {
            each.id: fitted.uniform(0, self._buses[each.bus].poll_interval_s)
            for each in self._sensors
        }
        self._requests_s: dict[tuple[str, int], float] = {}
        self._silent_until_s = dict.fromkeys(self._buses, 0.0)
        self.lost = 0

    def polled(self, afloat: Afloat, clock_s: float) -> Iterator[Reading]:
        """Those that come in during the tick that begins now, and so are up to a tick old."""
        due = [each for each in self._sensors if self._due_s[each.id] < clock_s + TICK_S]
        for sensor in sorted(due, key=lambda each: self._due_s[each.id]):
            at_s, bus = self._due_s[sensor.id], self._buses[sensor.bus]
            self._due_s[sensor.id] += bus.poll_interval_s * self._chance.uniform(1.0, 1.04)
            if at_s < self._silent_until_s[bus.id]:
                continue
            if self._is_lost(sensor, at_s):
                self.lost += 1
                self._silent_until_s[bus.id] = at_s + bus.timeout_s
                for each in self._sensors:
                    if bus.is_modbus and (each.bus, each.device) == (bus.id, sensor.device):
                        yield Reading(each.id, at_s, None, "it does not answer", answered=False)
            else:
                yield Reading(sensor.id, at_s, self._read(sensor, afloat.seen_by(sensor)))

    def _is_lost(self, sensor: Sensor, at_s: float) -> bool:
        """One request serves all the gauges of a device."""
        device = sensor.bus, sensor.device
        if at_s < self._requests_s.get(device, 0.0):
            return False
        self._requests_s[device] = at_s + 0.99 * self._buses[sensor.bus].poll_interval_s
        return self._chance.random() < LOST_REPLIES

    def _read(self, sensor: Sensor, true: float) -> float:
        errors = ERRORS[sensor.measures]
        value = true + self._offsets[sensor.id] + self._chance.normal(0, errors.noise)
        value = round(round(value / errors.step) * errors.step, 6)
        return value if sensor.measures in ("heel", "pitch") else max(value, 0.0)
