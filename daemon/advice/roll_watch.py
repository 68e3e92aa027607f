"""Her rolling: GM from its period, and the dangers of the entered waves."""

import math
from collections import deque
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from daemon.advice.observation import Observation
from daemon.alerts.kinds import Cause
from daemon.entry import SeaState
from daemon.gauges.live_condition import value_of
from stability.advice import rolling
from stability.advice.measured_gm import MeasuredGm
from stability.advice.roll_period import RECORD_S, rolled_gm
from stability.serialise import as_json
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt
from stability.words import sentence

EVERY_S, LONGEST_GAP_S = 60.0, 3.0
RESULT_LASTS_S = 3600.0
WAVES_LAST_S = 12 * 3600.0
STEADY_GM = 0.05
"""The share by which the computed GM may move within one record."""


class RollWatch:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._record: deque[tuple[float, float, float, float]] = deque()
        self._basis: object = None
        self._looked_s = -math.inf
        self.declined = ""
        self.result: tuple[float, MeasuredGm] | None = None

    def observe(self, seen: Observation) -> None:
        record, heel, pitch = self._record, seen.working("heel"), seen.working("pitch")
        if seen.basis != self._basis or (
            self.result and seen.at_s - self.result[0] > RESULT_LASTS_S
        ):
            self._basis, self.result = seen.basis, None
        if self._ship.limits.roll_coefficient is None:
            self.declined = "the ship's file gives no roll_coefficient"
            return
        if not (heel and pitch and seen.compared) or heel.sensor.filter_s or pitch.sensor.filter_s:
            self.declined = "it needs heel and pitch gauges without filter_s, and a known loading"
            return
        at_s = seen.at_s - (heel.age_s or 0.0)
        if record and at_s - record[-1][0] > LONGEST_GAP_S:
            record.clear()
        if not record or at_s > record[-1][0] + 0.01:
            record.append((at_s, heel.value or 0.0, pitch.value or 0.0, seen.compared.gm_m))
        while at_s - record[0][0] > RECORD_S + LONGEST_GAP_S:
            record.popleft()
        if (length_s := at_s - record[0][0]) < RECORD_S:
            self.declined = f"{length_s // 60:.0f} of {RECORD_S // 60} minutes are recorded"
        elif seen.at_s - self._looked_s >= EVERY_S:
            self._looked_s = seen.at_s
            found = attempt(self._measured)
            self.declined = found.reason if isinstance(found, NotKnown) else ""
            if isinstance(found, MeasuredGm):
                self.result = seen.at_s, found.against(seen.spread.gm_m)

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

    def _period(self, seen: Observation) -> tuple[float, str]:
        if seen.computed is None:
            raise NotKnown("her loading is not known")
        if self.result and (period_s := self.result[1].period_s):
            change = seen.computed.gm_m - self.result[1].computed_gm_m
            if abs(change) < STEADY_GM * seen.computed.gm_m:
                return period_s, "measured"
        if seen.computed.gm_m <= 0:
            raise NotKnown("she has no positive GM, and so no period of roll")
        draught_m = seen.computed.plane.draught_m(self._ship.lpp_m / 2)
        return rolling.natural_period_s(self._ship, draught_m, seen.computed.gm_m), "computed"

    def warnings(self, seen: Observation, unix_s: float) -> dict[str, Any]:
        """`dangers` is None, never empty, when they cannot be told."""
        ship = self._ship
        found: dict[str, Any] = {"declined": None, "dangers": None, "excessive_gm": None}
        found["waves"] = seen.entry.sea and as_json(seen.entry.sea)
        try:
            roll_s, source = self._period(seen)
            assert seen.computed
            found |= {"roll_period_s": roll_s, "roll_period_source": source}
            found["excessive_gm"] = rolling.excessive_gm(ship, seen.computed.gm_m, roll_s) or None
            sea, speed_kn, heading_deg = _sea_of(seen, unix_s)
        except NotKnown as gap:
            return found | {"declined": sentence(gap.reason)}
        dangers = rolling.dangers(ship, sea.waves, roll_s, speed_kn, heading_deg)
        top_kn = 5.0 * math.ceil(max(ship.particulars.service_speed_kn or 20, speed_kn + 1) / 5)
        return found | {
            "speed_kn": speed_kn,
            "heading_deg": heading_deg,
            "encounter_period_s": as_json(sea.waves.encounter_s(speed_kn, heading_deg)),
            "dangers": list(dangers),
            "words": " and ".join(rolling.WORDS[each] for each in dangers),
            "top_kn": top_kn,
            "heading_step_deg": rolling.HEADING_STEP_DEG,
            "sectors": _sectors(ship, sea.waves, round(roll_s, 1), top_kn),
        }


def rolling_causes(ship: Ship, seen: Observation, warnings: dict[str, Any]) -> Iterator[Cause]:
    if seen.condition.state != "sea":
        return
    if dangers := warnings["dangers"]:
        words = f"Advice: on this heading and speed she risks {warnings['words']}."
        yield Cause("rolling-risk", words, members=frozenset(dangers))
    if warnings["excessive_gm"] and (ship.limits.max_gm_m or dangers is not None):
        yield Cause("gm-excessive", f"Advice: {warnings['excessive_gm']}")


def _sea_of(seen: Observation, unix_s: float) -> tuple[SeaState, float, float]:
    """The waves, with her speed and heading from the gauges or else as entered with them."""
    sea = seen.entry.sea
    if sea is None:
        raise NotKnown("no waves have been entered")
    if abs(unix_s - sea.unix_s) > WAVES_LAST_S:
        raise NotKnown("the waves were entered over 12 hours ago. Enter them again")
    speed_kn, heading_deg = value_of(seen.gauges, "speed"), value_of(seen.gauges, "heading")
    speed_kn = sea.speed_kn if speed_kn is None else speed_kn
    heading_deg = sea.heading_deg if heading_deg is None else heading_deg
    if speed_kn is None or heading_deg is None:
        raise NotKnown("her speed and heading are not known. Enter them with the waves")
    return sea, speed_kn, heading_deg


@lru_cache(maxsize=8)
def _sectors(ship: Ship, waves: rolling.Waves, roll_s: float, top_kn: float) -> Any:
    return as_json(rolling.polar(ship, waves, roll_s, top_kn))
