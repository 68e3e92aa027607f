"""One comparison of her draughts and her list with the entry, by the gauges or by the marks."""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal

from daemon.advice.draughts.averages import Means, measuring_gauges
from daemon.advice.observation import Observation
from daemon.gauges.accuracy import accuracy_of
from drivers.settings import DRAUGHTS
from stability.advice.cross_check import ListCheck, WeightCheck, weight_check
from stability.advice.draught_survey import MarkReadings, heel_from, marked_draughts
from stability.advice.spread import Spread
from stability.quantities import GRAVITY_M_S2, SEA_WATER_T_M3
from stability.serialise import as_json
from stability.ship.model import Ship
from stability.unknown import NotKnown

MARK_ERROR_M = 0.02
CLEARS_AT = 0.8
"""The share of its threshold under which a mismatch is over."""


@dataclass(frozen=True, eq=False)
class Comparison:
    source: Literal["gauges", "marks"]
    seen: Observation
    weight: WeightCheck | None
    heel: ListCheck | None

    @property
    def checks(self) -> dict[str, WeightCheck | ListCheck]:
        """Those that could be made, by the subject of their alert."""
        both = {"weight": self.weight, "list": self.heel}
        return {subject: check for subject, check in both.items() if check}

    @property
    def is_evidence(self) -> bool:
        """Whether no ship that is loaded as entered, with sound gauges, could show it."""
        return any(each.evidence_ratio > 1 for each in self.checks.values())

    @property
    def alert_ratio(self) -> float:
        return max((each.alert_ratio for each in self.checks.values()), default=0.0)

    @property
    def is_credible(self) -> bool:
        return self.is_evidence or any(each.is_credible for each in self.checks.values())

    def to_dict(self, now_s: float) -> dict[str, Any]:
        checks = {
            subject: as_json(check) | {"words": check.in_words(), "mismatch": check.alert_ratio > 1}
            for subject, check in self.checks.items()
        }
        return {"age_s": round(now_s - self.seen.at_s), "weight": None, "list": None, **checks}


def compare_marks(
    ship: Ship, seen: Observation, readings: MarkReadings, density_t_m3: float
) -> Comparison:
    """Raises NotKnown."""
    if seen.expected is None:
        raise NotKnown("there is nothing to compare them with while her loading is not known")
    draughts = marked_draughts(ship, readings)
    weight = weight_check(
        ship,
        seen.expected,
        draughts,
        {each.gauge: MARK_ERROR_M for each in draughts},
        (density_t_m3, seen.condition.sea_density_t_m3),
        spread=seen.spread,
    )
    heel = None
    if (heel_deg := heel_from(ship, draughts)) is not None:
        heel = _list_check(ship, seen, heel_deg, _heel_error_deg(ship, MARK_ERROR_M), seen.spread)
    return Comparison("marks", seen, _with_tank_errors(ship, seen, weight), heel)


def list_by_gauges(ship: Ship, seen: Observation, means: Means) -> ListCheck | None:
    assert seen.expected
    if means.heel_deg is None:
        return None
    inclinometers = [
        each.sensor
        for each in measuring_gauges(seen)
        if each.sensor.measures == "heel" and each.status == "ok"
    ]
    if inclinometers:
        accuracy_deg = accuracy_of(inclinometers[0])
    else:
        draught_error_m = max(_draught_errors_m(seen, means).values(), default=MARK_ERROR_M)
        accuracy_deg = _heel_error_deg(ship, draught_error_m)
    heel_deg = seen.expected.plane.heel_deg + means.heel_deg.difference
    error_deg = math.hypot(accuracy_deg, means.heel_deg.error)
    check = _list_check(ship, seen, heel_deg, error_deg, means.spread)
    return check.under_way(ship.limits.max_heel_deg) if check and means.was_under_way else check


def weight_by_gauges(
    ship: Ship, seen: Observation, means: Means, heel: ListCheck | None
) -> WeightCheck:
    """Raises NotKnown."""
    assert seen.expected
    plane, density_t_m3 = seen.expected.plane, seen.condition.sea_density_t_m3
    draughts = [
        replace(each, draught_m=plane.draught_m(each.x_m, each.y_m) + mean.difference)
        for each in seen.condition.measured_draughts
        if (mean := means.draughts_m.get(each.gauge))
    ]
    check = weight_check(
        ship,
        seen.expected,
        draughts,
        _draught_errors_m(seen, means),
        (density_t_m3, density_t_m3),
        heel.measured_deg if heel else None,
        spread=means.spread,
    )
    return _with_tank_errors(ship, seen, check)


def _draught_errors_m(seen: Observation, means: Means) -> dict[str, float]:
    """Each gauge's accuracy, with what the waves leave uncertain in its mean."""
    errors_m = {}
    for sensor in (each.sensor for each in seen.gauges):
        if sensor.measures in DRAUGHTS and (mean := means.draughts_m.get(sensor.id)):
            units_per_m = GRAVITY_M_S2 if sensor.measures == "draught-pressure" else 1
            errors_m[sensor.id] = math.hypot(accuracy_of(sensor) / units_per_m, mean.error)
    return errors_m


def _with_tank_errors(ship: Ship, seen: Observation, check: WeightCheck) -> WeightCheck:
    """Sound tank gauges are a little out too, on average a quarter of her length from amidships."""
    error_t = SEA_WATER_T_M3 * sum(seen.volume_errors_m3(ship).values())
    error_tm = error_t * ship.lpp_m / 4
    return replace(check, stray_t=check.stray_t + error_t, stray_tm=check.stray_tm + error_tm)


def _heel_error_deg(ship: Ship, draught_error_m: float) -> float:
    """Of a heel that is taken from a draught on each side."""
    return math.degrees(math.sqrt(2) * draught_error_m / ship.breadth_m)


def _list_check(
    ship: Ship, seen: Observation, heel_deg: float, error_deg: float, spread: Spread
) -> ListCheck | None:
    assert seen.expected
    if seen.expected.gm_m <= 0:
        return None  # A loll can fall to either side.
    return ListCheck(
        measured_deg=heel_deg,
        computed_deg=seen.expected.plane.heel_deg,
        uncertainty_deg=error_deg,
        threshold_deg=ship.limits.list_mismatch_deg,
        lost_tanks_deg=spread.heel_deg,
    )
