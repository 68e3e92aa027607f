"""Records her rolling, and measures GM from its period."""

import math
from collections import deque
from typing import Any, NamedTuple

import numpy as np

from daemon.advice.gm_result import GmResult
from daemon.advice.observation import Observation
from stability.advice.measured_gm import MeasuredGm
from stability.advice.roll_period import RECORD_S, rolled_gm
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt
from stability.words import sentence

EVERY_S, LONGEST_GAP_S = 60.0, 3.0
RESULT_LASTS_S = 3600.0
STEADY_GM = 0.05
"""The share by which the computed GM may move within one record."""


class _Sample(NamedTuple):
    at_s: float
    heel_deg: float
    pitch_deg: float
    computed_gm_m: float


class RollWatch:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._record: deque[_Sample] = deque()
        self._manual_inputs: object = None
        self._measured_at_s = -math.inf
        self.declined = ""
        self.result: GmResult | None = None

    def observe(self, seen: Observation) -> None:
        record, heel, pitch = self._record, seen.working("heel"), seen.working("pitch")
        if seen.manual_inputs != self._manual_inputs or (
            self.result and seen.at_s - self.result.at_s > RESULT_LASTS_S
        ):
            self._manual_inputs, self.result = seen.manual_inputs, None
        if self._ship.limits.roll_coefficient is None:
            self.declined = "the ship's file gives no roll_coefficient"
            return
        if not (heel and pitch and seen.expected) or heel.sensor.filter_s or pitch.sensor.filter_s:
            self.declined = "it needs heel and pitch gauges without filter_s, and a known loading"
            return
        at_s = seen.at_s - (heel.age_s or 0.0)
        if record and at_s - record[-1].at_s > LONGEST_GAP_S:
            record.clear()
        if not record or at_s > record[-1].at_s + 0.01:
            record.append(_Sample(at_s, heel.value or 0.0, pitch.value or 0.0, seen.expected.gm_m))
        while at_s - record[0].at_s > RECORD_S + LONGEST_GAP_S:
            record.popleft()
        if (length_s := at_s - record[0].at_s) < RECORD_S:
            self.declined = f"{length_s // 60:.0f} of {RECORD_S // 60} minutes are recorded"
        elif seen.at_s - self._measured_at_s >= EVERY_S:
            self._measured_at_s = seen.at_s
            found = attempt(self._measured)
            self.declined = found.reason if isinstance(found, NotKnown) else ""
            if isinstance(found, MeasuredGm):
                self.result = GmResult(seen.at_s, found.against(seen.spread.gm_m))

    def _measured(self) -> MeasuredGm:
        times_s, heels_deg, pitches_deg, gms_m = np.array(self._record).T
        means_m = [part.mean() for part in np.array_split(gms_m, 10)]
        if np.ptp(means_m) > STEADY_GM * abs(gms_m.mean()):
            raise NotKnown("her loading changed during the record")
        even_s = times_s[-1] - np.arange(RECORD_S)[::-1]
        heels_deg, pitches_deg = (
            np.interp(even_s, times_s, each) for each in (heels_deg, pitches_deg)
        )
        return rolled_gm(self._ship, float(gms_m.mean()), heels_deg, pitches_deg)

    def to_dict(self, now_s: float) -> dict[str, Any]:
        return {
            "result": self.result.to_dict(now_s) if self.result else None,
            "declined": sentence(self.declined) if self.declined else None,
        }
