"""One gauge's way from its samples to a believed value.

The order is fixed. Each sample is checked, and corrected for the heel and trim of its own moment.
The samples are filtered, and then the rate is checked.
"""

import math
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from daemon.gauges.accuracy import accuracy_of
from daemon.gauges.attitude import Attitudes, Series
from daemon.gauges.board import Gauge
from daemon.gauges.dryness import Dryness
from daemon.gauges.signal_checks import LEAKED_SWING, Level, SignalChecks
from daemon.gauges.smoothing import smoothed, swing
from daemon.gauges.tank_scale import TankScale
from drivers.reading import Reading
from drivers.settings import Sensor
from stability.geometry.waterplane import LEVEL, Waterplane
from stability.quantities import Floats
from stability.ship.spaces.space import NOMINALLY_FULL
from stability.unknown import NotKnown, attempt, or_none

RECENT_S = 30.0
"""Longer than a roll."""
UNWATCHED_S = 300.0
"""In a longer silence, a tank that was seen to be empty may have been used."""
SUDDEN_HEAD_M = 1.0
"""More head than this in an air pipe is believed only of a tank that was nearly full before."""
NEARLY_FULL = 0.8


class Tank(NamedTuple):
    """All that is needed to read a level gauge just now."""

    scale: TankScale
    attitudes: Attitudes
    vapour_kpa: float = 0.0


class _Sample(NamedTuple):
    at_s: float
    reading: float
    volume_m3: float = math.nan
    attitude: Waterplane | None = None
    by_itself_m3: float = math.nan
    """Its volume without regard to the samples before it."""


class GaugeSignal:
    def __init__(self, sensor: Sensor, latched: Mapping[str, float]) -> None:
        self._sensor = sensor
        self.checks = SignalChecks(sensor, latched)
        self._waiting: deque[Reading] = deque()
        self._samples: deque[_Sample] = deque()
        self._table: Floats | None = None
        """The samples as an array, until they next change."""
        self._level: Level | None = None
        self._scale: TankScale | None = None
        self._dryness = Dryness()
        self._was_rough = False
        self._uncorrected_s = -math.inf
        """When she last lay beyond her tank's tables of corrections."""
        self._may_have_jumped = False
        self._gaps_since_s = math.inf
        """Since when its filter has had no whole window."""
        self._refusal = ""
        """Why the latest sample cannot be true."""

    @property
    def recent(self) -> Series:
        """As they came, whatever the filter."""
        times_s, readings, _ = self._columns(RECENT_S)
        return times_s, readings

    def believed(
        self,
        gauge: Gauge,
        readings: Sequence[Reading],
        now_s: float,
        why_impossible: Callable[[float], str],
        tank: Tank | None = None,
        nothing: float = 0.0,
    ) -> Gauge:
        """`gauge` is its latest answer, and `readings` are all its values since the last cycle.

        A gauge of volume or percentage may read up to `nothing` below zero, as a level gauge may.
        """
        self._waiting.extend(
            replace(each, value=0.0) if -nothing <= (each.value or 0.0) < 0 else each
            for each in readings
        )
        if tank:
            self._rescale(tank.scale)
            if self._was_rough and not tank.attitudes.is_rough:
                self._forget_volumes()
            self._was_rough = tank.attitudes.is_rough
        until_s = tank.attitudes.known_until_s(now_s) if tank else math.inf
        before = self._samples[-1] if self._samples else None
        while self._waiting and (self._waiting[0].at_s <= until_s or self._is_old(now_s)):
            self._take(self._waiting.popleft(), why_impossible, tank)
        if self._sensor.filter_s and self._samples and self._samples[-1] is not before:
            self._settle(tank)
        if gauge.status != "ok":
            return gauge
        # Sloshing can throw a sample out of the tank, so a filter bears that as it bears silence.
        is_borne = self._sensor.filter_s and not self._is_old(now_s)
        if fault := self.checks.fault or ("" if is_borne else self._refusal):
            has_jumped = bool({"jump", "overhead"} & self.checks.latched.keys())
            return replace(gauge, status="fault", value=None, fault=fault, has_jumped=has_jumped)
        if (level := self._level) is None or self._may_have_jumped:
            why = (
                "it has moved, and its rate is being checked"
                if level
                else "waiting for its next reading"
            )
            return replace(gauge, status="waiting", value=None, fault=why)
        gauge = replace(gauge, value=level.reading, age_s=max(now_s - level.at_s, 0.0))
        return self._in_its_tank(gauge, level, tank) if tank else gauge

    def _is_old(self, now_s: float) -> bool:
        return not self._samples or now_s - self._samples[-1].at_s > self._sensor.stale_after_s

    def _take(
        self, read: Reading, why_impossible: Callable[[float], str], tank: Tank | None
    ) -> None:
        assert read.value is not None
        reading = read.value - (tank.vapour_kpa if tank else 0.0)
        if tank:
            found = attempt(lambda: self._corrected(read.at_s, reading, tank))
        else:
            why = why_impossible(reading)
            found = NotKnown(why) if why else _Sample(read.at_s, reading)
        if isinstance(found, NotKnown):
            self._refusal = found.reason
            return
        self._refusal, self._table, samples = "", None, self._samples
        if samples and read.at_s - samples[-1].at_s > UNWATCHED_S:
            self._dryness.forget()
        if self._has_moved_unheard(found):
            samples.clear()
        samples.append(found)
        while read.at_s - samples[0].at_s > max(self._sensor.filter_s or 0.0, RECENT_S):
            samples.popleft()
        is_dry = tank is not None and tank.scale.height_m(reading) <= tank.scale.floor_m
        self.checks.check_freeze(read.at_s, read.value, may_rest=is_dry or not read.value)
        if not self._sensor.filter_s:
            self._settle(tank)

    def _has_moved_unheard(self, sample: _Sample) -> bool:
        """The filter would then give its level from before the silence as if that were new."""
        if not (self._sensor.filter_s and self._samples and self._is_old(sample.at_s)):
            return False
        readings, error = [each.reading for each in self._samples], accuracy_of(self._sensor)
        return not min(readings) - error <= sample.reading <= max(readings) + error

    def _corrected(self, at_s: float, reading: float, tank: Tank) -> _Sample:
        """Raises NotKnown for a reading that the tank cannot give."""
        scale, attitude, level = tank.scale, tank.attitudes.at(at_s), self._level
        try:
            volume_m3 = scale.volume_m3(reading, attitude or LEVEL)
        except NotKnown:
            volume_m3, attitude = scale.volume_m3(reading, LEVEL), None
            self._uncorrected_s = at_s
        by_itself_m3, height_m = volume_m3, scale.height_m(reading)
        latched = self.checks.latched
        is_high = scale.head_m(reading) > SUDDEN_HEAD_M
        if is_high and ("overhead" in latched or self._was_low(at_s, scale)):
            latched["overhead"] = 1.0
            raise NotKnown(f"it reads {height_m:.2f} m, above its top of {scale.top_m:.2f} m")
        latched.pop("overhead", None)
        if attitude is None:
            return _Sample(at_s, reading)
        if level and level.volume_m3 is not None and tank.attitudes.is_rolling:
            # At either end of its range a sample is only a bound, for the liquid has rolled away.
            if height_m <= scale.floor_m + scale.accuracy_m and level.volume_m3:
                volume_m3 = min(level.volume_m3, max(volume_m3, scale.under_its_floor_m3(attitude)))
            elif height_m >= scale.top_m - scale.accuracy_m:
                of_late_m3 = (each.by_itself_m3 for each in self._samples if each.attitude)
                volume_m3 = max(volume_m3, min(level.volume_m3, max(of_late_m3, default=0.0)))
        return _Sample(at_s, reading, volume_m3, attitude, by_itself_m3)

    def _was_low(self, at_s: float, scale: TankScale) -> bool:
        """Too low to have been filled since it was last heard."""
        if not (level := self._level):
            return False
        unheard_s, rate = at_s - level.at_s, self._sensor.max_rate_per_s
        if not rate and unheard_s > UNWATCHED_S:
            return False
        rise_m = (rate or 0.0) * unheard_s * abs(scale.m_per_unit)
        return scale.height_m(level.reading) + rise_m < NEARLY_FULL * scale.top_m

    def _rescale(self, scale: TankScale) -> None:
        """With another density, the pressures that are in the filter mean other volumes."""
        before, self._scale = self._scale, scale
        if before is None or before.m_per_unit == scale.m_per_unit:
            return
        samples, self._samples, self._table = self._samples, deque(), None
        for each in samples:
            found = attempt(lambda: scale.volume_m3(each.reading, each.attitude or LEVEL))  # noqa: B023
            if not isinstance(found, NotKnown):
                volume_m3 = found if each.attitude else math.nan
                self._samples.append(each._replace(volume_m3=volume_m3, by_itself_m3=volume_m3))
        if self._level:
            self._level = self._level._replace(volume_m3=None)

    def _forget_volumes(self) -> None:
        self._samples = deque(_Sample(each.at_s, each.reading) for each in self._samples)
        self._table = None
        self._level = self._level and self._level._replace(volume_m3=None)
        self.checks.begin_again()

    def _columns(self, span_s: float) -> tuple[Floats, Floats, Floats]:
        if self._table is None:
            self._table = np.array([each[:3] for each in self._samples]).reshape(-1, 3)
        table = self._table
        times_s, readings, volumes_m3 = table[table[:, 0] >= table[-1:, 0] - span_s].T
        return times_s, readings, volumes_m3

    def _settle(self, tank: Tank | None) -> None:
        """Filters the samples, and checks the rate."""
        at_s, reading, volume_m3, *_ = self._samples[-1]
        filter_s, top = self._sensor.filter_s, math.inf
        if tank and self._sensor.measures != "ullage":
            top = tank.scale.reading_at(tank.scale.top_m)  # An air pipe fills faster than its tank.
        to_check, can_tell = Level(at_s, min(reading, top)), True
        if filter_s:
            times_s, readings, volumes_m3 = self._columns(filter_s)
            reading, is_known = smoothed(times_s, readings), np.isfinite(volumes_m3)
            if at_s - self._uncorrected_s <= filter_s:
                volume_m3 = math.nan  # Then the filtered level is read at her mean heel.
            elif is_known[-1]:
                volume_m3 = smoothed(times_s[is_known], volumes_m3[is_known])
            if self._sensor.max_rate_per_s:
                to_check, can_tell = self._to_check(times_s, np.minimum(readings, top), filter_s)
        self._level = Level(at_s, reading, None if math.isnan(volume_m3) else volume_m3)
        to_check = to_check._replace(volume_m3=self._level.volume_m3)
        upright = tank.scale.upright_reading if tank else None
        self._may_have_jumped = self.checks.could_be_a_spike(to_check) or (
            not can_tell and self.checks.suspects(to_check, upright)
        )
        if can_tell:
            self.checks.check_rate(to_check, upright)

    def _to_check(self, times_s: Floats, readings: Floats, filter_s: float) -> tuple[Level, bool]:
        """The filtered level, and whether a jump can be told from it.

        A line through part of a roll can point anywhere, so that waits for a gap to pass. Gaps that
        keep coming, as on a slowly polled bus, are allowed all of the sloshing instead.
        """
        at_s = float(times_s[-1])
        is_whole = np.diff(times_s, prepend=at_s - filter_s).max() < filter_s / 5
        self._gaps_since_s = math.inf if is_whole else min(self._gaps_since_s, at_s)
        slack = (LEAKED_SWING if is_whole else 1.0) * swing(times_s, readings)
        can_tell = bool(is_whole or at_s - self._gaps_since_s >= filter_s)
        return Level(at_s, smoothed(times_s, readings), None, slack), can_tell

    def _in_its_tank(self, gauge: Gauge, level: Level, tank: Tank) -> Gauge:
        scale, volume_m3 = tank.scale, None if tank.attitudes.is_rough else level.volume_m3
        head_m, readings = scale.head_m(level.reading), (each.reading for each in self._samples)
        dry = self._dryness.of(level, readings, self.recent[1], scale, tank.attitudes)
        if head_m:
            if volume_m3 is None and (attitude := tank.attitudes.likeliest):
                volume_m3 = or_none(attempt(lambda: scale.volume_m3(level.reading, attitude)))
        elif dry:
            volume_m3 = 0.0
        is_full = volume_m3 is None or volume_m3 >= NOMINALLY_FULL * scale.space.shape.capacity_m3
        reading = scale.reading_at(scale.top_m) if head_m else level.reading
        return replace(
            gauge,
            value=level.reading + tank.vapour_kpa,
            in_tank=reading + tank.vapour_kpa,
            volume_m3=volume_m3,
            is_dry=dry is not None,
            hidden_m3=dry.hidden_m3 if dry else 0.0,
            was_seen_empty=dry is not None and dry.was_seen_empty,
            head_m=head_m if is_full else 0.0,
            ripple_m3=0.0 if dry else self._ripple_m3(scale),
        )

    def _ripple_m3(self, scale: TankScale) -> float:
        if not self._sensor.filter_s:
            return 0.0
        times_s, readings, volumes_m3 = self._columns(self._sensor.filter_s)
        if np.isfinite(volumes_m3).all():
            return swing(times_s, volumes_m3)
        area_m2 = scale.space.shape.capacity_m3 / scale.top_m
        return swing(times_s, readings) * abs(scale.m_per_unit) * area_m2
