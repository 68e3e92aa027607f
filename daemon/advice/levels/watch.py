"""Records the tank levels, and passes them to the forecast and to the check for rising levels."""

import math
from collections.abc import Iterator
from typing import Any

from daemon.advice.levels.forecast import LimitForecast
from daemon.advice.levels.rates import LevelHistory, trend_of
from daemon.advice.levels.rises import RisingLevels
from daemon.advice.observation import Observation
from daemon.alerts.kinds import Cause
from stability.ship.model import Ship

EVERY_S = 5.0


class LevelWatch:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._history = LevelHistory()
        self._checked_at_s = -math.inf
        self.forecast = LimitForecast(ship)
        self.rising = RisingLevels(ship)

    def observe(self, seen: Observation) -> None:
        self._history.add(seen)
        if not seen.entry.no_transfer:
            self.rising.clear()
        if seen.at_s - self._checked_at_s < EVERY_S:
            return
        self._checked_at_s = seen.at_s
        errors_m3, trends = seen.volume_errors_m3(self._ship), {}
        for id_, record in self._history.records().items():
            if trend := trend_of(record, seen.at_s, errors_m3[id_]):
                trends[id_] = trend
            if seen.entry.no_transfer:
                self.rising.observe(id_, record, seen.at_s, errors_m3[id_])
        self.forecast.follow(seen, trends)

    def causes(self, now_s: float) -> Iterator[Cause]:
        yield from self.forecast.causes(now_s)
        yield from self.rising.causes()

    def to_dict(self, seen: Observation) -> dict[str, Any]:
        return self.forecast.to_dict(seen.at_s) | {
            "no_transfer": seen.entry.no_transfer,
            "rises_m3": dict(self.rising.rises_m3),
        }
