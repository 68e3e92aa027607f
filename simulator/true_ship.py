"""The simulated ship as she really is, and what her imperfect gauges make of it."""

import math

import numpy as np

from drivers.settings import CONTENTS, DRAUGHTS, GaugeSettings, Quantity
from simulator.gauge_values import gauge_values
from simulator.scenario import Scenario, by_volume
from simulator.sea import Motion
from stability.afloat.equilibrium import State, floated
from stability.condition import Condition
from stability.geometry.waterplane import Waterplane
from stability.quantities import GRAVITY_M_S2
from stability.ship.model import Ship

NOISE: dict[Quantity, tuple[float, float]] = {
    "draught": (0.012, 0.01),
    "heel": (0.02, 0.01),
    "pitch": (0.002, 0.003),
    "sounding": (0.003, 0.002),
    "ullage": (0.002, 0.001),
}
"""Standard deviations: of a gauge's fixed offset, and of each reading."""
SCALE_ERROR = 0.003
OPEN_CIRCUIT = 65.535
AIR_T_M3 = 0.00123


class TrueShip:
    def __init__(
        self,
        ship: Ship,
        settings: GaugeSettings,
        start: Condition,
        scenario: Scenario,
        seed: int = 0,
    ) -> None:
        self._ship, self._sensors, self._scenario = ship, settings.sensors, scenario
        self._start = by_volume(ship, start)
        chance = self._chance = np.random.default_rng(seed)
        gyradius_m = scenario.gyradius_share * ship.breadth_m
        self._motion = Motion(scenario.sea, ship.lpp_m, gyradius_m, chance)
        self._offsets = {
            each.id: chance.normal(0, NOISE.get(each.measures, (0, 0))[0]) for each in self._sensors
        }
        self._scales = {each.id: chance.normal(1, SCALE_ERROR) for each in self._sensors}
        self._stuck: dict[str, float] = {}
        self.state: State = floated(ship, scenario.truth(self._start, 0.0))

    def readings(self, elapsed_s: float) -> dict[str, float]:
        """By sensor id, in each sensor's own unit. Time must not go back."""
        ship, scenario, sea = self._ship, self._scenario, self._scenario.sea
        if (truth := scenario.truth(self._start, elapsed_s)) != self.state.condition:
            self.state = floated(ship, truth)
        state, rest, middle_m = self.state, self.state.waterplane, ship.lpp_m / 2
        roll_deg, pitch_deg, rise_m = self._motion.advance(
            elapsed_s, state.gm_m, self._wind_lever_m()
        )
        plane = Waterplane.through(
            (middle_m, 0.0, rest.draught_m(middle_m) + rise_m),
            rest.heel_deg + roll_deg,
            rest.trim_slope + math.tan(math.radians(pitch_deg)),
        )
        values = gauge_values(state, self._sensors, plane)
        navigation: dict[Quantity, float] = {
            "speed": sea.speed_kn,
            "heading": sea.heading_deg,
            "wind-speed": self._motion.wind_m_s,
            "wind-angle": 90.0,
        }
        for sensor in self._sensors:
            value = navigation.get(sensor.measures, values.get(sensor.id, 0.0))
            if sensor.measures in DRAUGHTS and sensor.position_m:
                value += scenario.sag_m * (2 / 3 - (sensor.position_m[0] / middle_m - 1) ** 2)
            if scenario.is_noisy and sensor.measures in NOISE and value:
                value *= self._scales[sensor.id] if sensor.measures == "heel" else 1
                value += self._offsets[sensor.id] + self._chance.normal(
                    0, NOISE[sensor.measures][1]
                )
                value = max(value, 0.0) if sensor.measures in CONTENTS else value
            if sensor.space in scenario.stuck:
                value = self._stuck.setdefault(sensor.id, value)
            if elapsed_s >= dict(scenario.broken).get(sensor.space or "", math.inf):
                value = OPEN_CIRCUIT
            values[sensor.id] = value
        return values

    def _wind_lever_m(self) -> float:
        if not (self._scenario.sea.wind_m_s and self._ship.windage):
            return 0.0
        windage, pressure_kpa = self.state.windage, 0.6 * AIR_T_M3 * self._motion.wind_m_s**2
        moment_tm = pressure_kpa * windage.area_m2 * windage.lever_m / GRAVITY_M_S2
        return moment_tm / self.state.displacement_t
