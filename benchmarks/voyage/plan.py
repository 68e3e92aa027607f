"""What the tanker really does, hour by hour.

A laden tanker has no ballast to exchange. So she sails in ballast, exchanges it, loads, and sails
laden. The passages are far shorter than real ones, so quiet days do not water down the figures.
"""

from bisect import bisect_right
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from shipconfig import EXAMPLES
from shipconfig.readers.condition_file import condition_data, load_condition
from stability.condition import Condition, Filling
from stability.ship.model import Ship

FOLDER = EXAMPLES / "tanker"
START = FOLDER / "conditions" / "ballast-departure.toml"
HOUR_S = 3600
BALLAST_M3_H, STRIPPING_M3_H, FUEL_M3_H = 1000.0, 200.0, 0.5
"""Of each of two ballast pumps, of its eductor, and from each of two bunkers."""
CARGO_M3_H, TOPPING_OFF_M3_H, CARGO_T_M3 = 4200.0, 1000.0, 0.84
SPEED_KN = 14.0
HARBOUR_SEA = 0.02
"""Her motion alongside, as a share of that at sea."""
EXCHANGED = (("WB1P", "WB6S"), ("WB2S", "WB5P"))
"""In diagonal pairs, which keep her upright."""
DEBALLASTED = ("WB3", "WB5", "WB6", "WB2", "WB1", "WB4")
LOADED = (("CO2", "CO4", "CO6"), ("CO1", "CO3", "CO5", "SLOP"))


@dataclass(frozen=True)
class Phase:
    name: str
    from_s: int
    to_s: int
    state: Literal["sea", "harbour"]
    no_transfer: bool = False
    """Whether the officer declares that."""


class Course:
    """A figure over time, straight between its points."""

    def __init__(self, first: float) -> None:
        self.times_s, self.values = [0.0], [first]

    def move(self, from_s: float, to_s: float, value: float) -> None:
        self.times_s += [from_s, to_s]
        self.values += [self.values[-1], value]

    def at(self, at_s: float) -> float:
        return float(np.interp(at_s, self.times_s, self.values))


class Plan:
    def __init__(self, ship: Ship) -> None:
        self.ship, self._start = ship, load_condition(START)
        self.phases: list[Phase] = []
        self.speed_kn, self.seaway = Course(0.0), Course(HARBOUR_SEA)
        self.heads_m: dict[str, Course] = {}
        """How high the water stands in a tank's air pipe."""
        cargo = [id_ for id_, space in ship.spaces.items() if space.kind == "cargo"]
        self._densities = dict.fromkeys(cargo, CARGO_T_M3)
        tanks = [id_ for id_, space in ship.spaces.items() if space.kind in ("cargo", "ballast")]
        self.percents = {id_: Course(0.0) for id_ in tanks} | {
            each.space: Course(each.value or 0.0) for each in self._start.fillings
        }
        self._now_s = 0
        self._leave("ballast")
        self._exchange()
        self._press_up()
        self._arrive("ballast")
        self._load()
        self._leave("laden")
        self._arrive("laden")

    def phase_at(self, at_s: float) -> Phase:
        """Before the voyage she lies alongside."""
        index = bisect_right([each.from_s for each in self.phases], at_s) - 1
        return self.phases[index] if index >= 0 else Phase("alongside", 0, 0, "harbour")

    def truth(self, at_s: float) -> Condition:
        fillings = tuple(
            Filling(id_, "percent", course.at(at_s), self._densities.get(id_))
            for id_, course in self.percents.items()
        )
        return replace(self._start, state=self.phase_at(at_s).state, fillings=fillings)

    def rates_m3_s(self, at_s: float) -> dict[str, float]:
        return {
            id_: change / 100 * self.ship.spaces[id_].shape.capacity_m3
            for id_, course in self.percents.items()
            if (change := course.at(at_s) - course.at(at_s - 1))
        }

    def entered(self, at_s: float) -> dict[str, Any]:
        """What the officer has typed: her stores, the cargo's density, and sea or harbour."""
        data = dict(condition_data(START, self.ship))
        cargo = [
            {"space": id_, "percent": 0.0, "density_t_m3": density}
            for id_, density in self._densities.items()
        ]
        return data | {"state": self.phase_at(at_s).state, "fillings": [*data["fillings"], *cargo]}

    def _end(
        self, name: str, to_s: float, state: Literal["sea", "harbour"], no_transfer: bool = False
    ) -> None:
        self.phases.append(Phase(name, self._now_s, round(to_s), state, no_transfer))
        self._now_s = round(to_s)

    def _pump(self, tanks: tuple[str, ...], from_s: float, percent: float, m3_h: float) -> float:
        """The tanks share the rate so as to finish together. Gives the time at which they do."""
        moved_m3 = sum(
            abs(percent - self.percents[id_].values[-1]) * self.ship.spaces[id_].shape.capacity_m3
            for id_ in tanks
        )
        to_s = from_s + HOUR_S * moved_m3 / 100 / m3_h
        for id_ in tanks:
            self.percents[id_].move(from_s, to_s, percent)
        return to_s

    def _empty(self, tanks: tuple[str, ...], from_s: float) -> float:
        low_s = self._pump(tanks, from_s, 3.0, len(tanks) * BALLAST_M3_H)
        return self._pump(tanks, low_s, 0.0, len(tanks) * STRIPPING_M3_H)

    def _leave(self, leg: str) -> None:
        now_s = self._now_s
        self.speed_kn.move(now_s + 300, now_s + 1500, SPEED_KN)
        self.seaway.move(now_s + 600, now_s + 1800, 1.0)
        self._end(f"{leg}-departure", now_s + 1800, "sea")
        self._end(f"{leg}-passage", self._now_s + 2.6 * HOUR_S, "sea", no_transfer=True)

    def _arrive(self, leg: str) -> None:
        now_s = self._now_s
        self.seaway.move(now_s, now_s + 900, HARBOUR_SEA)
        self.speed_kn.move(now_s + 300, now_s + 1500, 0.0)
        left_s = next(each.from_s for each in self.phases if each.name == f"{leg}-departure")
        for id_ in ("HFO1P", "HFO1S"):
            burnt = FUEL_M3_H * (now_s - left_s) / HOUR_S / self.ship.spaces[id_].shape.capacity_m3
            self.percents[id_].move(left_s, now_s, self.percents[id_].values[-1] - 100 * burnt)
        self._end(f"{leg}-arrival", now_s + 1800, "sea")
        self._end(f"{leg}-berthed", self._now_s + 600, "harbour")

    def _exchange(self) -> None:
        at_s = self._now_s + 60.0
        for pair in EXCHANGED:
            empty_s = self._empty(pair, at_s)
            at_s = self._pump(pair, empty_s + 300, 96.0, 2 * BALLAST_M3_H) + 300
        self._end("exchange", at_s, "sea")

    def _press_up(self) -> None:
        """Each pair overflows for two minutes, and is left with water standing in its pipes."""
        at_s = float(self._now_s)
        for pair in EXCHANGED:
            full_s = self._pump(pair, at_s, 100.0, BALLAST_M3_H)
            for id_ in pair:
                head_m = self.heads_m[id_] = Course(0.0)
                head_m.move(full_s, full_s + 3, 0.8)
                head_m.move(full_s + 120, full_s + 130, 0.5)
            at_s = full_s + 180
        self._end("pressing-up", at_s, "sea")

    def _load(self) -> None:
        """Two groups of tanks in turn, each begun slowly and topped off, while the ballast goes out."""
        cargo_s = float(self._now_s)
        for group in LOADED:
            tanks = tuple(name + side for name in group for side in "PS")
            for percent, m3_h in (
                (2.0, TOPPING_OFF_M3_H),
                (95.0, CARGO_M3_H),
                (98.0, TOPPING_OFF_M3_H),
            ):
                cargo_s = self._pump(tanks, cargo_s, percent, m3_h)
        ballast_s = self._empty(("FPT",), self._now_s + 1800.0)
        for name in DEBALLASTED:
            ballast_s = self._empty((name + "P", name + "S"), ballast_s + 120)
        self._end("loading", max(cargo_s, ballast_s) + 300, "harbour")
