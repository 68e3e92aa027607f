"""Levels that rise while no transfer is declared, as with a leak."""

import math
from collections.abc import Iterator, Mapping

from daemon.advice.levels.rates import MINUTE_S, SHORT_S, Record
from daemon.alerts.kinds import Cause
from stability.ship.model import Ship

LEAST_RISE = 0.01
"""The share of its capacity by which a tank must gain. Warming oil by 10 °C does as much."""


class RisingLevels:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._lowest_m3: dict[str, float] = {}
        self._watched_since_s: dict[str, float] = {}
        self.rises_m3: dict[str, float] = {}
        self.baselines_m3: dict[str, float] = {}
        """The lowest levels, for a restart. They follow in steps, so as to be seldom stored."""

    def resume(self, baselines_m3: Mapping[str, float]) -> None:
        """A tank may have been leaking while the service was stopped."""
        self.baselines_m3, self._lowest_m3 = dict(baselines_m3), dict(baselines_m3)

    def clear(self) -> None:
        self._lowest_m3, self.baselines_m3, self.rises_m3 = {}, {}, {}

    def observe(self, id_: str, record: Record, now_s: float, gauge_error_m3: float) -> None:
        if now_s - record.times_s[0] < SHORT_S:
            return
        recent_m3 = record.volumes_m3[record.times_s >= now_s - MINUTE_S]
        mean_m3, latest_m3 = float(recent_m3.mean()), float(recent_m3[-5:].mean())
        error_m3 = max(3 * gauge_error_m3, record.ripple_m3)
        # The mean lags, and pumping may have only just stopped, so at first it is no baseline.
        if id_ not in self._lowest_m3:
            self._lowest_m3[id_], self._watched_since_s[id_] = max(mean_m3, latest_m3), now_s
        elif now_s - self._watched_since_s.get(id_, -math.inf) >= MINUTE_S:
            self._lowest_m3[id_] = min(self._lowest_m3[id_], mean_m3 + error_m3 / 2)
        lowest_m3 = self._lowest_m3[id_]
        least_rise_m3 = max(LEAST_RISE * self._ship.spaces[id_].shape.capacity_m3, error_m3)
        if lowest_m3 < self.baselines_m3.get(id_, math.inf) - least_rise_m3 / 2:
            self.baselines_m3[id_] = lowest_m3
        if mean_m3 - lowest_m3 > max(least_rise_m3, self.rises_m3.get(id_, 0.0)):
            self.rises_m3[id_] = mean_m3 - lowest_m3

    def causes(self) -> Iterator[Cause]:
        if self.rises_m3:
            rises = ", ".join(f"{id_} by {m3:.0f} m³" for id_, m3 in self.rises_m3.items())
            words = f"No transfer is declared, but the level has risen in {rises}."
            yield Cause("level-rising", words, members=frozenset(self.rises_m3))
