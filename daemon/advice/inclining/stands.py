"""Recognises a stand: a minute with steady levels, little roll and little wind."""

import math
from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from daemon.advice.observation import Observation
from daemon.gauges.accuracy import accuracy_of
from daemon.gauges.averages import mean_and_error
from daemon.gauges.live_condition import value_of
from stability.advice.cross_check import WeightCheck
from stability.advice.inclining import Stand
from stability.advice.spread import Spread, width
from stability.ship.model import Ship
from stability.unknown import NotKnown

STAND_S, EVERY_S = 60.0, 10.0
MOST_WIND_M_S, MOST_ROLL_DEG = 8.0, 0.5


@dataclass(frozen=True)
class ObservedStand:
    """A stand, with what her draughts showed then and what lost tank gauges left open."""

    at_s: float
    stand: Stand
    weight: WeightCheck | None
    spread: Spread

    def gain_m3(self, before: "ObservedStand", tank: str) -> float:
        return self.stand.volumes_m3.get(tank, 0.0) - before.stand.volumes_m3.get(tank, 0.0)


class _Sample(NamedTuple):
    at_s: float
    heel_deg: float
    wind_m_s: float
    volumes_m3: Mapping[str, float]


class StandDetector:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._window: deque[_Sample] = deque()
        self._checked_at_s = -math.inf
        self.waiting = ""
        """Why there is no stand just now."""

    def clear(self) -> None:
        self._window.clear()

    def observe(self, seen: Observation) -> Stand | None:
        """While she lies still it gives a stand every ten seconds."""
        inclinometer = seen.working("heel")
        if not inclinometer:
            self._interrupt("no inclinometer is working")
        elif not seen.expected:
            self._interrupt("her loading is not known")
        elif seen.is_under_way:
            self._interrupt("she is under way")
        else:
            self._add(seen, inclinometer.value or 0.0)
            if seen.at_s - self._checked_at_s >= EVERY_S:
                self._checked_at_s, self.waiting = seen.at_s, ""
                try:
                    return self._stand(seen, accuracy_of(inclinometer.sensor))
                except NotKnown as gap:
                    self.waiting = gap.reason
        return None

    def _interrupt(self, why: str) -> None:
        self.clear()
        self.waiting = why

    def _add(self, seen: Observation, heel_deg: float) -> None:
        wind_m_s = value_of(seen.gauges, "wind-speed") or 0.0
        self._window.append(_Sample(seen.at_s, heel_deg, wind_m_s, dict(seen.volumes_m3)))
        while seen.at_s - self._window[0].at_s > STAND_S:
            self._window.popleft()

    def _stand(self, seen: Observation, accuracy_deg: float) -> Stand:
        """Raises NotKnown."""
        tanks = seen.volumes_m3.keys()
        samples = [each for each in self._window if each.volumes_m3.keys() == tanks]
        if len(samples) < 0.75 * STAND_S or samples[-1].at_s - samples[0].at_s < STAND_S - 2:
            raise NotKnown("readings are being gathered")
        table_m3 = np.array([[each.volumes_m3[id_] for id_ in tanks] for each in samples])
        quarters_m3 = np.array([part.mean(axis=0) for part in np.array_split(table_m3, 4)])
        errors_m3 = seen.volume_errors_m3(self._ship)
        for id_, drift_m3 in zip(tanks, np.ptp(quarters_m3, axis=0).tolist(), strict=True):
            if drift_m3 > errors_m3[id_] + 1e-6:
                raise NotKnown(f"the level in {id_} is moving")
        if max(each.wind_m_s for each in samples) > MOST_WIND_M_S:
            raise NotKnown(f"the wind is over {MOST_WIND_M_S:g} m/s")
        heels_deg = [each.heel_deg for each in samples]
        if np.std(heels_deg) > MOST_ROLL_DEG:
            raise NotKnown("she is rolling")
        heel_deg, error_deg = mean_and_error(heels_deg)
        # Half of an inclinometer's error is taken to be the same at every stand.
        error_deg = math.hypot(error_deg, accuracy_deg / math.sqrt(2))
        # A tank whose gauge is lost may fill or empty between two stands.
        error_deg += width(seen.spread.heel_deg)
        means_m3 = dict(zip(tanks, table_m3.mean(axis=0).tolist(), strict=True))
        return Stand(seen.condition, means_m3, errors_m3, heel_deg, error_deg)
