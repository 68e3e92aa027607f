"""What the simulated crew does with the pumps."""

from dataclasses import dataclass, replace

import numpy as np

from stability.condition import Condition, Filling
from stability.equilibrium import settled_loading
from stability.ship import Ship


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
    pumpings: tuple[Pumping, ...]
    repeats_s: float

    def truth(self, start: Condition, elapsed_s: float) -> Condition:
        fillings = {each.space: each for each in start.fillings}
        for pumping in self.pumpings:
            before = fillings.get(pumping.space, Filling(pumping.space, "percent", 0.0))
            percent = pumping.percent(elapsed_s % self.repeats_s)
            fillings[pumping.space] = replace(before, measure="percent", value=percent)
        return replace(start, fillings=tuple(fillings.values()))


def by_volume(ship: Ship, condition: Condition) -> Condition:
    """The condition with soundings turned to volumes, which stay put when the ship heels."""
    fillings = (
        replace(each.filling, measure="volume_m3", value=each.volume_m3)
        for each in settled_loading(ship, condition).contents
    )
    return replace(condition, fillings=tuple(fillings))


def _there_and_back(space: str, start: float, end: float) -> Pumping:
    gently = start + 0.3 * (end - start)
    return Pumping(
        space, ((4, start), (16, gently), (26, end), (32, end), (42, gently), (54, start))
    )


BALLAST_TRANSFER = Scenario(
    "Ballast is pumped from port to starboard until a criterion fails, and back again.",
    "part-load",
    tuple(
        _there_and_back(f"WB{number}{side}", 50, end)
        for number in (2, 3, 4, 5)
        for side, end in (("P", 8), ("S", 92))
    ),
    repeats_s=65,
)
