"""The continuous draught survey: whether she floats as her entered condition says."""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from daemon.advice.draught_comparison import (
    Comparison,
    WhatIf,
    at_worst_words,
    comparison_keys,
    has_moved,
    what_if,
    what_if_keys,
)
from daemon.advice.observation import Observation
from daemon.alerts.kinds import Cause
from daemon.gauges.accuracy import accuracy_of
from daemon.gauges.averages import mean_and_error, mean_and_error_in_a_seaway
from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import measured_draught, value_of
from daemon.gauges.validation import why_draughts_are_unusable
from daemon.workers.worker import Worker
from drivers.settings import DRAUGHTS
from stability.advice.cross_check import ListCheck, WeightCheck, weight_check
from stability.advice.draught_survey import MarkReadings, heel_from, marked_draughts
from stability.advice.spread import Spread, mean_spread
from stability.condition import MeasuredDraught
from stability.quantities import GRAVITY_M_S2, SEA_WATER_T_M3
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt
from stability.words import sentence

WINDOW_S, LEAST_READINGS, EVERY_S = 60.0, 20, 5.0
CLEARS_AT = 0.8
"""The share of the threshold under which a mismatch is over."""
MARK_ERROR_M = 0.02
WHAT_IF_EVERY_S = 60.0
TYPED_LASTS_S = 300.0
"""For how long a typed draught or heel is a measurement. She may be loading meanwhile."""
_HEEL = ""
"""No gauge has this id."""


class DraughtWatch:
    """It averages what the gauges read less what is computed, so that loading does not blur it."""

    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._window: deque[tuple[float, dict[str, float], Spread]] = deque()
        self._basis: object = None
        self._is_edited = False
        self._judged_s = -math.inf
        self._is_gathering = True
        self._moved_s = -math.inf
        """When she was last under way, or may have been."""
        self.declined = ""
        self.by_gauges: Comparison | None = None
        """It outlasts the gauges' use: a weight found in harbour is still aboard at sea."""
        self.by_marks: Comparison | None = None
        self.what_if = Worker[Comparison, WhatIf](
            lambda found: what_if(ship, found, found.seen.condition)
        )

    def observe(self, seen: Observation) -> None:
        if seen.basis != self._basis:
            self._is_edited, self._basis = self._basis is not None, seen.basis
            self._window.clear()
            self.by_gauges = None
        if self.by_marks and self.by_marks.seen.basis != seen.basis:
            self.by_marks = None
        residuals = self._residuals(seen)
        if isinstance(residuals, str):
            self.declined, self._is_gathering = residuals, False
        else:
            self._window.append((seen.at_s, residuals, seen.spread))
            while seen.at_s - self._window[0][0] >= WINDOW_S:
                self._window.popleft()
            self._is_gathering = len(self._window) < LEAST_READINGS
            if self._is_gathering:
                self.declined = "readings are being gathered"
            elif seen.at_s - self._judged_s >= EVERY_S:
                self._judged_s = seen.at_s
                self._judge(seen, set(residuals))
        self._ask_what_if(seen.at_s)

    def _residuals(self, seen: Observation) -> dict[str, float] | str:
        if seen.compared is None:
            return "her loading or her floating position is not known"
        if in_a_flow := _why_in_a_flow(seen):
            self._moved_s = seen.at_s
        plane, draughts = seen.compared.plane, [] if in_a_flow else _draughts(seen)
        found = {
            each.gauge: each.draught_m - plane.draught_m(each.x_m, each.y_m)
            for each in draughts
            if each.draught_m is not None
        }
        heel_deg = value_of(_measuring(seen), "heel")
        if heel_deg is None:
            heel_deg = heel_from(self._ship, draughts)
        if heel_deg is not None:
            found[_HEEL] = heel_deg - plane.heel_deg
        return found or in_a_flow or "no draught gauge or inclinometer is working"

    def _judge(self, seen: Observation, working: set[str]) -> None:
        assert seen.compared
        ship, plane, condition = self._ship, seen.compared.plane, seen.condition
        series = {id_: [each[id_] for _, each, _ in self._window if id_ in each] for id_ in working}
        spread = mean_spread([each for _, _, each in self._window])
        mean_of = mean_and_error_in_a_seaway if _why_in_a_flow(seen) else mean_and_error
        means = {id_: mean_of(s) for id_, s in series.items() if len(s) >= LEAST_READINGS}
        draughts = [
            replace(each, draught_m=plane.draught_m(each.x_m, each.y_m) + means[each.gauge][0])
            for each in condition.measured_draughts
            if each.gauge in means
        ]
        errors_m = {
            gauge.sensor.id: math.hypot(
                accuracy_of(gauge.sensor)
                / (GRAVITY_M_S2 if gauge.sensor.measures == "draught-pressure" else 1),
                means[gauge.sensor.id][1],
            )
            for gauge in seen.gauges
            if gauge.sensor.measures in DRAUGHTS and gauge.sensor.id in means
        }
        heel = None
        if _HEEL in means:
            inclinometers = (g for g in _measuring(seen) if g.sensor.measures == "heel")
            inclinometer = next((g for g in inclinometers if g.status == "ok"), None)
            error_deg = (
                accuracy_of(inclinometer.sensor)
                if inclinometer
                else self._across_deg(max(errors_m.values(), default=MARK_ERROR_M))
            )
            heel = self._list_check(
                seen,
                plane.heel_deg + means[_HEEL][0],
                math.hypot(error_deg, means[_HEEL][1]),
                spread,
            )
        if heel and seen.at_s - self._moved_s < WINDOW_S:
            heel = heel.under_way(ship.limits.max_heel_deg)
        densities, computed = (condition.sea_density_t_m3,) * 2, seen.compared
        heel_deg = heel.measured_deg if heel else None
        weight = attempt(
            lambda: weight_check(
                ship, computed, draughts, errors_m, densities, heel_deg, spread=spread
            )
        )
        self.declined = _why_in_a_flow(seen) or (
            weight.reason if isinstance(weight, NotKnown) else ""
        )
        before = self.by_gauges.weight if self.by_gauges else None
        now = None if isinstance(weight, NotKnown) else self._with_tank_errors(weight, seen)
        self.by_gauges = Comparison("gauges", seen, now or before, heel)

    def _with_tank_errors(self, check: WeightCheck, seen: Observation) -> WeightCheck:
        """Sound tank gauges are a little out too, on average a quarter of her length from amidships."""
        error_t = SEA_WATER_T_M3 * sum(seen.volume_errors_m3(self._ship).values())
        error_tm = error_t * self._ship.lpp_m / 4
        return replace(check, stray_t=check.stray_t + error_t, stray_tm=check.stray_tm + error_tm)

    def _across_deg(self, error_m: float) -> float:
        return math.degrees(math.sqrt(2) * error_m / self._ship.breadth_m)

    def _list_check(
        self, seen: Observation, heel_deg: float, error_deg: float, spread: Spread
    ) -> ListCheck | None:
        assert seen.compared
        if seen.compared.gm_m <= 0:
            return None  # A loll can fall to either side.
        threshold_deg = self._ship.limits.list_mismatch_deg
        return ListCheck(
            heel_deg, seen.compared.plane.heel_deg, error_deg, threshold_deg, spread.heel_deg
        )

    def read_marks(
        self, seen: Observation, readings: MarkReadings, density_t_m3: float
    ) -> Comparison:
        """It stands until the entered condition changes. Raises NotKnown."""
        if seen.compared is None:
            raise NotKnown("there is nothing to compare them with while her loading is not known")
        draughts = marked_draughts(self._ship, readings)
        heel_deg = heel_from(self._ship, draughts)
        weight = weight_check(
            self._ship,
            seen.compared,
            draughts,
            {each.gauge: MARK_ERROR_M for each in draughts},
            (density_t_m3, seen.condition.sea_density_t_m3),
            spread=seen.spread,
        )
        error_deg = self._across_deg(MARK_ERROR_M)
        heel = (
            None if heel_deg is None else self._list_check(seen, heel_deg, error_deg, seen.spread)
        )
        self.by_marks = Comparison("marks", seen, self._with_tank_errors(weight, seen), heel)
        return self.by_marks

    @property
    def governing(self) -> Comparison | None:
        """Of the gauges and the marks, whichever disagrees more with the entry."""
        return max(
            filter(None, (self.by_marks, self.by_gauges)),
            key=lambda each: (
                each.evidence > 1,
                max((c.excess for c in (each.weight, each.heel) if c), default=0.0),
            ),
            default=None,
        )

    def _ask_what_if(self, now_s: float) -> None:
        found, asked = self.governing, self.what_if.asked
        if not (found and found.evidence > 1):
            self.what_if.ask(None)
        elif (
            asked is None
            or (asked.source, asked.seen.basis) != (found.source, found.seen.basis)
            or (found.source == "marks" and asked is not found)
            or (now_s - asked.seen.at_s >= WHAT_IF_EVERY_S and has_moved(asked, found))
        ):
            self.what_if.ask(found)

    def _answer(self) -> WhatIf | NotKnown | None:
        asked, done = self.what_if.asked, self.what_if.done
        return done[1] if asked and done and done[0].seen.basis == asked.seen.basis else None

    def causes(self) -> Iterator[Cause]:
        answer = self._answer()
        at_worst = at_worst_words(answer.assessment) if isinstance(answer, WhatIf) else ""
        for subject in ("weight", "list"):
            check = max(self._checks(subject), key=lambda each: each.excess, default=None)
            if check and check.excess > 1:
                yield Cause("draught-mismatch", f"Advice: {check.in_words()}{at_worst}", subject)

    def lingers(self, cause: Cause) -> bool:
        """Without a result it stands, unless the entry has been changed and cannot be checked."""
        checks = self._checks(cause.subject)
        if not checks:
            return self._is_gathering or not self._is_edited
        return any(each.excess > CLEARS_AT for each in checks)

    def _checks(self, subject: str) -> list[WeightCheck | ListCheck]:
        found = filter(None, (self.by_gauges, self.by_marks))
        return [c for each in found if (c := each.weight if subject == "weight" else each.heel)]

    def to_dict(self, now_s: float) -> dict[str, Any]:
        asked, answer = self.what_if.asked, self._answer()
        return {
            "declined": sentence(self.declined) if self.declined else None,
            "gauges": self.by_gauges and comparison_keys(self.by_gauges, now_s),
            "marks": self.by_marks and comparison_keys(self.by_marks, now_s),
            "what_if": answer and asked and what_if_keys(self._ship, asked, answer),
        }


def _why_in_a_flow(seen: Observation) -> str:
    """Her draughts are not compared then, but her list is."""
    if seen.is_under_way:
        return "she is under way"
    has_draughts = any(each.sensor.measures in DRAUGHTS for each in seen.gauges)
    return why_draughts_are_unusable(seen.condition, seen.gauges, seen.under_way_kn) * has_draughts


def _measuring(seen: Observation) -> Iterator[Gauge]:
    """A working gauge is the measurement, whatever is typed, until an officer declares it wrong."""
    for gauge in seen.gauges:
        is_wrong = seen.disputed.get(gauge.sensor.id)
        if not gauge.override:
            yield gauge
        elif gauge.value is not None and not is_wrong:
            yield replace(gauge, status="ok", override=None)
        elif is_wrong is not False and gauge.override.age_s <= TYPED_LASTS_S:
            yield gauge


def _draughts(seen: Observation) -> list[MeasuredDraught]:
    return [
        measured_draught(each, seen.condition, seen.condition.sounded_heel_deg or 0.0)
        for each in _measuring(seen)
        if each.sensor.measures in DRAUGHTS
    ]
