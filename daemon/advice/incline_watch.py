"""Notices when a ballast transfer makes an inclining test, and guides one that is asked for."""

import math
from collections import deque
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from daemon.advice.observation import Observation
from daemon.gauges.accuracy import accuracy_of
from daemon.gauges.averages import mean_and_error
from daemon.gauges.live_condition import value_of
from daemon.workers.worker import guarded
from stability.advice.cross_check import WeightCheck
from stability.advice.inclining import Stand, Transfer, inclined_gm
from stability.advice.measured_gm import MeasuredGm
from stability.advice.spread import Spread, width
from stability.serialise import as_json
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.words import heel_words, sentence

STAND_S, EVERY_S = 60.0, 10.0
MOST_APART_S = 2 * 3600.0
MOST_WIND_M_S, MOST_ROLL_DEG = 8.0, 0.5


@dataclass(frozen=True)
class _Rest:
    at_s: float
    stand: Stand
    weight: WeightCheck | None
    spread: Spread


@dataclass
class _Guided:
    transfer: Transfer
    rests: list[_Rest] = field(default_factory=list)


class InclineWatch:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._window: deque[tuple[float, float, float, dict[str, float]]] = deque()
        self._basis: object = None
        self._looked_s = -math.inf
        self._last: _Rest | None = None
        self._guided: _Guided | None = None
        self.waiting = ""
        """Why she does not stand still enough just now."""
        self.declined = "no transfer has heeled her yet"
        self.result: tuple[float, MeasuredGm, bool] | None = None
        """When, what, and whether it was guided. It stands until the entered condition changes."""

    def guide(self, transfer: Transfer | None) -> None:
        self._guided = _Guided(transfer) if transfer else None

    def observe(self, seen: Observation, weight: WeightCheck | None) -> None:
        if seen.basis != self._basis:
            if self._basis is not None and (self._guided or self.result):
                self.declined, self._guided = "the entered condition has changed", None
            self._basis, self._last, self.result = seen.basis, None, None
            self._window.clear()
        inclinometer = seen.working("heel")
        if not (inclinometer and seen.compared) or seen.is_under_way:
            self._window.clear()
            self.waiting = (
                "no inclinometer is working"
                if not inclinometer
                else "she is under way"
                if seen.compared
                else "her loading is not known"
            )
            return
        wind_m_s = value_of(seen.gauges, "wind-speed") or 0.0
        self._window.append((seen.at_s, inclinometer.value or 0.0, wind_m_s, dict(seen.volumes_m3)))
        while seen.at_s - self._window[0][0] > STAND_S:
            self._window.popleft()
        if seen.at_s - self._looked_s >= EVERY_S:
            self._looked_s = seen.at_s
            stand = self._stand(seen, accuracy_of(inclinometer.sensor))
            self.waiting = stand if isinstance(stand, str) else ""
            if isinstance(stand, Stand):
                self._at_rest(_Rest(seen.at_s, stand, weight, seen.spread))

    def _stand(self, seen: Observation, accuracy_deg: float) -> Stand | str:
        rows = [each for each in self._window if each[3].keys() == seen.volumes_m3.keys()]
        if len(rows) < 0.75 * STAND_S or rows[-1][0] - rows[0][0] < STAND_S - 2:
            return "readings are being gathered"
        _, heels_deg, winds_m_s, volumes = zip(*rows, strict=True)
        table_m3 = np.array([[each[id_] for id_ in seen.volumes_m3] for each in volumes])
        errors_m3 = seen.volume_errors_m3(self._ship)
        parts_m3 = np.array([part.mean(axis=0) for part in np.array_split(table_m3, 4)])
        drifts_m3 = np.ptp(parts_m3, axis=0).tolist()
        for id_, drift_m3 in zip(seen.volumes_m3, drifts_m3, strict=True):
            if drift_m3 > errors_m3[id_] + 1e-6:
                return f"the level in {id_} is moving"
        if max(winds_m_s) > MOST_WIND_M_S:
            return f"the wind is over {MOST_WIND_M_S:g} m/s"
        if np.std(heels_deg) > MOST_ROLL_DEG:
            return "she is rolling"
        heel_deg, error_deg = mean_and_error(heels_deg)
        means_m3 = dict(zip(seen.volumes_m3, table_m3.mean(axis=0).tolist(), strict=True))
        # Half of an inclinometer's error is taken to be the same at every stand.
        error_deg = math.hypot(error_deg, accuracy_deg / math.sqrt(2))
        # A tank whose gauge is lost may fill or empty between two stands.
        error_deg += width(seen.spread.heel_deg)
        return Stand(seen.condition, means_m3, errors_m3, heel_deg, error_deg)

    def _at_rest(self, rest: _Rest) -> None:
        last, self._last = self._last, rest
        if guided := self._guided:
            rests, wanted_m3 = guided.rests, guided.transfer.volume_m3
            receiver = guided.transfer.receiver
            share = _gain_m3(rests[0], rest, receiver) / wanted_m3 if rests else 0.0
            if len(rests) == 2 and abs(share) < 0.2:
                self._guided = None
                self._measure([*rests, rest], is_guided=True)
            elif share > 0.7:
                rests[1:] = [rest]
            elif len(rests) < 2 and abs(share) < 0.02:
                rests[:] = [rest]
        elif last and rest.at_s - last.at_s < MOST_APART_S and self._is_a_transfer(last, rest):
            self._measure([last, rest], is_guided=False)

    def _is_a_transfer(self, before: _Rest, after: _Rest) -> bool:
        """Of ballast alone. While cargo is worked, weights move that no gauge sees."""
        moved = [
            self._ship.spaces[id_].kind
            for id_, error_m3 in after.stand.volume_errors_m3.items()
            if abs(_gain_m3(before, after, id_)) > 3 * error_m3 + 1e-6
        ]
        return "ballast" in moved and "cargo" not in moved

    def _measure(self, rests: list[_Rest], *, is_guided: bool) -> None:
        found = guarded(lambda: self._gm(rests))
        if isinstance(found, NotKnown):
            self.declined = found.reason
        else:
            self.declined, self.result = "", (rests[-1].at_s, found, is_guided)

    def _gm(self, rests: list[_Rest]) -> MeasuredGm:
        first, last = rests[0].weight, rests[-1].weight
        if first and last and abs(last.unexplained_t - first.unexplained_t) > last.uncertainty_t:
            raise NotKnown("her draughts show that another weight came or went meanwhile")
        stands = [each.stand for each in rests]
        spread = max((each.spread for each in rests), key=lambda each: width(each.gm_m))
        if last:
            error_t = last.uncertainty_t + last.unseen_t
            found = inclined_gm(self._ship, stands, last.unexplained_t, error_t)
        else:
            found = inclined_gm(self._ship, stands, 0.0, None)
        return found.against(spread.gm_m)

    def _instruction(self, seen: Observation) -> dict[str, Any] | None:
        if not (guided := self._guided):
            return None
        transfer, rests = guided.transfer, guided.rests
        there = f"from {transfer.source} to {transfer.receiver}"
        back = f"from {transfer.receiver} back to {transfer.source}"
        before_m3 = rests[0].stand.volumes_m3.get(transfer.receiver, 0.0) if rests else 0.0
        moved_m3 = seen.volumes_m3.get(transfer.receiver, before_m3) - before_m3
        hold = "Stop the pumps and all cargo work, slacken the moorings, and wait a minute."
        if not rests:
            step, words = 1, hold
        elif len(rests) == 1 and moved_m3 < 0.97 * transfer.volume_m3:
            heel = heel_words(transfer.heel_change_deg)
            step = 2
            words = f"Pump {transfer.volume_m3 - moved_m3:.0f} m³ {there}. She should heel {heel}."
            words += " Stop if she heels much more."
        elif len(rests) == 1:
            step, words = 3, hold
        elif moved_m3 > 0.03 * transfer.volume_m3:
            step, words = 4, f"Pump {moved_m3:.0f} m³ {back}."
        else:
            step, words = 5, hold
        return {"step": step, "steps": 5, "words": words, "transfer": as_json(transfer)}

    def to_dict(self, seen: Observation) -> dict[str, Any]:
        result = None
        if self.result:
            at_s, found, is_guided = self.result
            result = measured_keys(found, seen.at_s - at_s) | {"guided": is_guided}
        return {
            "result": result,
            "declined": sentence(self.declined) if self.declined else None,
            "waiting": sentence(self.waiting) if self.waiting else None,
            "guide": self._instruction(seen),
        }


def measured_keys(found: MeasuredGm, age_s: float) -> dict[str, Any]:
    return {
        **as_json(found),
        "words": found.in_words(),
        "low": found.is_credibly_low,
        "age_s": round(age_s),
    }


def _gain_m3(before: _Rest, after: _Rest, id_: str) -> float:
    return after.stand.volumes_m3.get(id_, 0.0) - before.stand.volumes_m3.get(id_, 0.0)
