"""Measures GM from the stands of a guided test, or from two with a ballast transfer between them."""

from collections.abc import Sequence
from typing import Any

from daemon.advice.gm_result import GmResult
from daemon.advice.inclining.guide import GuidedTest
from daemon.advice.inclining.stands import ObservedStand, StandDetector
from daemon.advice.observation import Observation
from daemon.workers.worker import guarded
from stability.advice.cross_check import WeightCheck
from stability.advice.inclining import Transfer, inclined_gm
from stability.advice.measured_gm import MeasuredGm
from stability.advice.spread import width
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.words import sentence

MOST_APART_S = 2 * 3600.0


class InclineWatch:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._detector = StandDetector(ship)
        self._manual_inputs: object = None
        self._last_stand: ObservedStand | None = None
        self._guided: GuidedTest | None = None
        self._was_guided = False
        self.declined = "no transfer has heeled her yet"
        self.result: GmResult | None = None
        """It is in force until the entered condition changes."""

    @property
    def waiting(self) -> str:
        return self._detector.waiting

    def guide(self, transfer: Transfer | None) -> None:
        """Starts the guided test, or with None stops it."""
        self._guided = GuidedTest(transfer) if transfer else None

    def observe(self, seen: Observation, weight: WeightCheck | None) -> None:
        if seen.manual_inputs != self._manual_inputs:
            if self._manual_inputs is not None and (self._guided or self.result):
                self.declined, self._guided = "the entered condition has changed", None
            self._manual_inputs, self._last_stand, self.result = seen.manual_inputs, None, None
            self._detector.clear()
        if stand := self._detector.observe(seen):
            self._add(ObservedStand(seen.at_s, stand, weight, seen.spread))

    def _add(self, stand: ObservedStand) -> None:
        last, self._last_stand = self._last_stand, stand
        if guided := self._guided:
            guided.add(stand)
            if guided.is_complete:
                self._guided = None
                self._measure(guided.stands, is_guided=True)
        elif last and _make_a_test(self._ship, last, stand):
            self._measure([last, stand], is_guided=False)

    def _measure(self, stands: Sequence[ObservedStand], *, is_guided: bool) -> None:
        found = guarded(lambda: _measured_gm(self._ship, stands))
        if isinstance(found, NotKnown):
            self.declined = found.reason
        else:
            self.declined, self._was_guided = "", is_guided
            self.result = GmResult(stands[-1].at_s, found)

    def to_dict(self, seen: Observation) -> dict[str, Any]:
        result, guided = self.result, self._guided
        return {
            "result": result.to_dict(seen.at_s) | {"guided": self._was_guided} if result else None,
            "declined": sentence(self.declined) if self.declined else None,
            "waiting": sentence(self.waiting) if self.waiting else None,
            "guide": guided.to_dict(seen.volumes_m3) if guided else None,
        }


def _make_a_test(ship: Ship, before: ObservedStand, after: ObservedStand) -> bool:
    """Ballast must have moved, and no cargo. While cargo is worked, weights move that no gauge sees."""
    moved = [
        ship.spaces[id_].kind
        for id_, error_m3 in after.stand.volume_errors_m3.items()
        if abs(after.gain_m3(before, id_)) > 3 * error_m3 + 1e-6
    ]
    return after.at_s - before.at_s < MOST_APART_S and "ballast" in moved and "cargo" not in moved


def _measured_gm(ship: Ship, observed: Sequence[ObservedStand]) -> MeasuredGm:
    """Raises NotKnown."""
    first, last = observed[0].weight, observed[-1].weight
    if first and last and abs(last.unexplained_t - first.unexplained_t) > last.uncertainty_t:
        raise NotKnown("her draughts show that another weight came or went meanwhile")
    stands = [each.stand for each in observed]
    if last:
        found = inclined_gm(ship, stands, last.unexplained_t, last.uncertainty_t + last.unseen_t)
    else:
        found = inclined_gm(ship, stands, 0.0, None)
    return found.against(max((each.spread.gm_m for each in observed), key=width))
