"""Keeps the latest comparison by the gauges and by the marks, while the entry is unchanged."""

import math
from collections.abc import Iterator
from typing import Any

from daemon.advice.draughts.alerts import mismatch_causes, mismatch_lingers
from daemon.advice.draughts.averages import GaugeAverages, why_draughts_are_left_out
from daemon.advice.draughts.comparison import Comparison, list_by_gauges, weight_by_gauges
from daemon.advice.draughts.what_if import WhatIf, WhatIfWorker
from daemon.advice.observation import Observation
from daemon.alerts.kinds import Cause
from stability.advice.cross_check import WeightCheck
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.words import sentence

EVERY_S = 5.0


class DraughtWatch:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._averages = GaugeAverages(ship)
        self._manual_inputs: object = None
        self._was_edited = False
        self._is_gathering = True
        self._compared_at_s = -math.inf
        self.declined = ""
        """Why her weight is not being compared, if it is not."""
        self.by_gauges: Comparison | None = None
        self.by_marks: Comparison | None = None
        self.what_if = WhatIfWorker(ship)

    def observe(self, seen: Observation) -> None:
        if seen.manual_inputs != self._manual_inputs:
            self._was_edited = self._manual_inputs is not None
            self._manual_inputs, self.by_gauges = seen.manual_inputs, None
            self._averages.clear()
        if self.by_marks and self.by_marks.seen.manual_inputs != seen.manual_inputs:
            self.by_marks = None
        self._read_gauges(seen)
        self.what_if.follow(self.governing, seen.at_s)

    def _read_gauges(self, seen: Observation) -> None:
        try:
            self._averages.add(seen)
        except NotKnown as gap:
            self.declined, self._is_gathering = gap.reason, False
            return
        self._is_gathering = not self._averages.has_enough_readings
        if self._is_gathering:
            self.declined = "readings are being gathered"
        elif seen.at_s - self._compared_at_s >= EVERY_S:
            self._compared_at_s = seen.at_s
            self._compare_gauges(seen)

    def _compare_gauges(self, seen: Observation) -> None:
        means = self._averages.means(seen)
        heel = list_by_gauges(self._ship, seen, means)
        # A weight that was found in harbour is still aboard at sea, where it cannot be measured.
        weight, why_not = self.by_gauges.weight if self.by_gauges else None, ""
        try:
            weight = weight_by_gauges(self._ship, seen, means, heel)
        except NotKnown as gap:
            why_not = gap.reason
        self.declined = why_draughts_are_left_out(seen) or why_not
        self.by_gauges = Comparison("gauges", seen, weight, heel)

    @property
    def comparisons(self) -> list[Comparison]:
        return [each for each in (self.by_gauges, self.by_marks) if each]

    @property
    def weight(self) -> WeightCheck | None:
        """By the gauges, or by the marks where the gauges give only her list."""
        return next((each.weight for each in self.comparisons if each.weight), None)

    @property
    def governing(self) -> Comparison | None:
        """Of the gauges and the marks, whichever disagrees more with the entry. A tie goes to the marks."""
        return max(
            reversed(self.comparisons),
            key=lambda each: (each.is_evidence, each.alert_ratio),
            default=None,
        )

    def causes(self) -> Iterator[Cause]:
        answer = self.what_if.answer
        return mismatch_causes(self.comparisons, answer if isinstance(answer, WhatIf) else None)

    def lingers(self, cause: Cause) -> bool:
        """With no result the alert stays, unless the entry has been changed and cannot be checked."""
        stays = self._is_gathering or not self._was_edited
        return mismatch_lingers(cause, self.comparisons, unchecked=stays)

    def to_dict(self, now_s: float) -> dict[str, Any]:
        return {
            "declined": sentence(self.declined) if self.declined else None,
            "gauges": self.by_gauges and self.by_gauges.to_dict(now_s),
            "marks": self.by_marks and self.by_marks.to_dict(now_s),
            "what_if": self.what_if.to_dict(),
        }
