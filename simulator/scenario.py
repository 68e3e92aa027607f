"""What the simulated crew does with the pumps, and what they do not know."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from drivers.settings import GaugeSettings, Sensor
from simulator.sea import Sea
from stability.afloat.equilibrium import settled_loading
from stability.condition import Condition, Filling, Weight
from stability.ship.model import Ship

CALM_M = 0.5


@dataclass(frozen=True)
class Pumping:
    """The filling of one tank over time, as (seconds, percent), straight between the points."""

    space: str
    course: tuple[tuple[float, float], ...]

    def percent(self, elapsed_s: float) -> float:
        seconds, percents = np.array(self.course).T
        return float(np.interp(elapsed_s, seconds, percents))


@dataclass(frozen=True)
class Scenario:
    title: str
    condition: str
    """The file in the example's conditions folder that the officer has entered."""
    pumpings: tuple[Pumping, ...] = ()
    repeats_s: float = math.inf
    hidden: tuple[Weight, ...] = ()
    """Aboard, but not entered."""
    ungauged: tuple[str, ...] = ()
    stuck: tuple[str, ...] = ()
    """Tanks whose gauges keep their first reading."""
    broken: tuple[tuple[str, float], ...] = ()
    """Tanks whose gauges fail, with when."""
    no_transfer: bool = False
    """Whether the officer has declared that."""
    sea: Sea = field(default_factory=Sea)
    is_noisy: bool = False
    sag_m: float = 0.0
    gyradius_share: float = 0.38
    """Her radius of gyration in roll, with the water that moves with her, over her breadth."""
    density_error_t_m3: float = 0.0

    def fitted(self, settings: GaugeSettings) -> GaugeSettings:
        """The ship's gauges less those she lacks here, and under way with a log and a compass."""
        sensors = [each for each in settings.sensors if each.space not in self.ungauged]
        if self.sea.height_m < CALM_M:
            # The demo's pumps are far faster than real ones, and a filter would only blur them.
            sensors = [each.model_copy(update={"filter_s": None}) for each in sensors]
        if self.sea.speed_kn:
            bus = next(each.id for each in settings.buses if not each.is_modbus)
            sensors += [
                Sensor.model_validate({"id": each, "bus": bus, "measures": each})
                for each in ("speed", "heading")
                if not any(sensor.measures == each for sensor in settings.sensors)
            ]
        return settings.model_copy(update={"sensors": tuple(sensors)})

    def truth(self, start: Condition, elapsed_s: float) -> Condition:
        fillings = {each.space: each for each in start.fillings}
        for pumping in self.pumpings:
            before = fillings.get(pumping.space, Filling(pumping.space, "percent", 0.0))
            percent = pumping.percent(elapsed_s % self.repeats_s)
            fillings[pumping.space] = replace(before, measure="percent", value=percent)
        return replace(
            start,
            fillings=tuple(fillings.values()),
            weights=start.weights + self.hidden,
            sea_density_t_m3=start.sea_density_t_m3 + self.density_error_t_m3,
        )


def by_volume(ship: Ship, condition: Condition) -> Condition:
    """The condition with soundings turned to volumes, which stay put when the ship heels."""
    fillings = settled_loading(ship, condition).fillings_by_volume()
    return replace(condition, fillings=fillings)


def _there_and_back(space: str, start: float, end: float) -> Pumping:
    gently = start + 0.3 * (end - start)
    return Pumping(
        space, ((12, start), (21, gently), (30, end), (36, end), (45, gently), (52, start))
    )


BALLAST_TRANSFER = Scenario(
    "Ballast is pumped from port to starboard until a criterion fails, and back again.",
    "part-load",
    tuple(
        _there_and_back(f"WB{number}{side}", 50, end)
        for number in (2, 3, 4, 5)
        for side, end in (("P", 8), ("S", 92))
    ),
    repeats_s=68,
)
