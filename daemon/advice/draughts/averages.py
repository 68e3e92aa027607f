"""The last minute's mean of her draught gauges and inclinometer, less the computed waterline.

The difference is averaged, and not the reading, so that loading does not blur the mean.
"""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from daemon.advice.observation import Observation
from daemon.gauges.averages import mean_and_error, mean_and_error_in_a_seaway
from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import measured_draught, value_of
from daemon.gauges.validation import why_draughts_are_unusable
from drivers.settings import DRAUGHTS
from stability.advice.draught_survey import heel_from
from stability.advice.spread import Spread, mean_spread
from stability.condition import MeasuredDraught
from stability.ship.model import Ship
from stability.unknown import NotKnown

WINDOW_S = 60.0
LEAST_READINGS = 20
TYPED_LASTS_S = 300.0
"""For how long a typed draught or heel is a measurement. She may be loading meanwhile."""


class Mean(NamedTuple):
    """Of what is measured less what is computed. The error is a bound of about 95 %."""

    difference: float
    error: float


class Means(NamedTuple):
    """Only of the gauges that are working now and have given enough readings."""

    draughts_m: dict[str, Mean]
    heel_deg: Mean | None
    spread: Spread
    was_under_way: bool
    """Whether she was, or may have been, at any time that the means cover."""


class _Differences(NamedTuple):
    at_s: float
    draughts_m: dict[str, float]
    heel_deg: float | None
    spread: Spread


class GaugeAverages:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._window: deque[_Differences] = deque()
        self._under_way_at_s = -math.inf

    @property
    def has_enough_readings(self) -> bool:
        return len(self._window) >= LEAST_READINGS

    def clear(self) -> None:
        self._window.clear()

    def add(self, seen: Observation) -> None:
        """Raises NotKnown if there is nothing to compare."""
        if seen.expected is None:
            raise NotKnown("her loading or her floating position is not known")
        if why_not := why_draughts_are_left_out(seen):
            self._under_way_at_s = seen.at_s
        plane, draughts = seen.expected.plane, [] if why_not else _measured_draughts(seen)
        draughts_m = {
            each.gauge: each.draught_m - plane.draught_m(each.x_m, each.y_m)
            for each in draughts
            if each.draught_m is not None
        }
        heel_deg = value_of(measuring_gauges(seen), "heel")
        if heel_deg is None:
            heel_deg = heel_from(self._ship, draughts)
        if heel_deg is None and not draughts_m:
            raise NotKnown(why_not or "no draught gauge or inclinometer is working")
        more_heel_deg = None if heel_deg is None else heel_deg - plane.heel_deg
        self._window.append(_Differences(seen.at_s, draughts_m, more_heel_deg, seen.spread))
        while seen.at_s - self._window[0].at_s >= WINDOW_S:
            self._window.popleft()

    def means(self, seen: Observation) -> Means:
        """`seen` is the observation that was added last."""
        window, latest = self._window, self._window[-1]
        average = mean_and_error_in_a_seaway if why_draughts_are_left_out(seen) else mean_and_error

        def mean_of(values: list[float | None]) -> Mean | None:
            known = [each for each in values if each is not None]
            return Mean(*average(known)) if len(known) >= LEAST_READINGS else None

        draughts_m = {
            gauge: mean
            for gauge in latest.draughts_m
            if (mean := mean_of([each.draughts_m.get(gauge) for each in window]))
        }
        return Means(
            draughts_m,
            None if latest.heel_deg is None else mean_of([each.heel_deg for each in window]),
            mean_spread([each.spread for each in window]),
            was_under_way=seen.at_s - self._under_way_at_s < WINDOW_S,
        )


def why_draughts_are_left_out(seen: Observation) -> str:
    """The flow along the hull falsifies them, and only her list is compared. Empty if she lies still."""
    if seen.is_under_way:
        return "she is under way"
    if not any(each.sensor.measures in DRAUGHTS for each in seen.gauges):
        return ""
    return why_draughts_are_unusable(seen.condition, seen.gauges, seen.under_way_kn)


def measuring_gauges(seen: Observation) -> Iterator[Gauge]:
    """A working gauge is the measurement, whatever is typed, until an officer declares it wrong."""
    for gauge in seen.gauges:
        is_declared_wrong = seen.disputed.get(gauge.sensor.id, False)
        is_disputed = gauge.sensor.id in seen.disputed and not is_declared_wrong
        if not gauge.override:
            yield gauge
        elif gauge.value is not None and not is_declared_wrong:
            yield replace(gauge, status="ok", override=None)
        elif not is_disputed and gauge.override.age_s <= TYPED_LASTS_S:
            yield gauge


def _measured_draughts(seen: Observation) -> list[MeasuredDraught]:
    return [
        measured_draught(each, seen.condition, seen.condition.sounded_heel_deg or 0.0)
        for each in measuring_gauges(seen)
        if each.sensor.measures in DRAUGHTS
    ]
