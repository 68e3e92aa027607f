"""How she lay at each moment, by her inclinometers."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from daemon.gauges.averages import tapered_mean
from stability.advice.spread import NO_SPREAD, Spread
from stability.geometry.waterplane import LEVEL, Waterplane
from stability.quantities import Floats
from stability.verdict.assessment import Assessment

LONGEST_WAIT_S = 1.5
"""For how long a tank's sample waits for the inclinometer's next one."""

ROLL_S = 20.0
MEASURED = object()

Series = tuple[Floats, Floats]
"""Times, and the angles then."""


def fixed(angle_deg: float | None) -> Series | None:
    return None if angle_deg is None else (np.zeros(1), np.array([angle_deg]))


@dataclass(frozen=True)
class Attitudes:
    lpp_m: float
    heels: Series | None
    pitches: Series | None
    computed_trim_m: float | None
    """It serves where her pitch is not measured. A tank's level hardly changes it."""
    computed_heel_deg: float | None = None
    basis: object = None
    """MEASURED, or the entries that an angle is computed from. None while an angle is in doubt."""

    def at(self, at_s: float) -> Waterplane | None:
        """None where the calculation must find her attitude from the soundings themselves."""
        if self.heels is None:
            return None
        heel_deg = float(np.interp(at_s, *self.heels))
        if self.pitches is None:
            return self._plane(heel_deg, self.computed_trim_m or 0.0)
        return self._plane(heel_deg, self._trim_m(float(np.interp(at_s, *self.pitches)), heel_deg))

    @property
    def is_rough(self) -> bool:
        """Until her trim is first worked out, `at` is good only for telling a jump from a roll."""
        return self.heels is not None and self.pitches is None and self.computed_trim_m is None

    def known_until_s(self, now_s: float) -> float:
        ends_s = [each[0][-1] for each in (self.heels, self.pitches) if each and len(each[0]) > 1]
        return math.inf if not ends_s else max(float(min(ends_s)), now_s - LONGEST_WAIT_S)

    @cached_property
    def steady_heel_deg(self) -> float | None:
        """Without her rolling, as a sounding by hand is taken."""
        return _steady(self.heels) if self.heels else None

    @cached_property
    def steady_trim_m(self) -> float | None:
        if self.pitches is None:
            return None
        return self._trim_m(_steady(self.pitches), self.steady_heel_deg or 0.0)

    @property
    def steady(self) -> Waterplane | None:
        if self.steady_heel_deg is None:
            return None
        trim_m = self.computed_trim_m if self.steady_trim_m is None else self.steady_trim_m
        return self._plane(self.steady_heel_deg, trim_m)

    @property
    def likeliest(self) -> Waterplane | None:
        """As she lies by her inclinometers, or else as last computed."""
        times_s, heels_deg = self.heels or (np.zeros(1), np.zeros(1))
        is_part_of_a_roll = np.ptp(times_s) < ROLL_S and np.ptp(heels_deg) > 1
        if (self.steady and not is_part_of_a_roll) or self.computed_heel_deg is None:
            return self.steady
        trim_m = self.computed_trim_m if self.steady_trim_m is None else self.steady_trim_m
        return self._plane(self.computed_heel_deg, trim_m)

    @cached_property
    def least_heel_deg(self) -> float | None:
        """A wedge cannot hide from a gauge by a heel that she keeps rolling out of."""
        if self.heels and self.is_rolling:
            return float(np.clip(0.0, self.heels[1].min(), self.heels[1].max()))
        return self.likeliest.heel_deg if self.heels and self.likeliest else self.steady_heel_deg

    @cached_property
    def for_a_wedge(self) -> Waterplane:
        plane = self.likeliest or LEVEL
        heel_deg = plane.heel_deg if self.least_heel_deg is None else self.least_heel_deg
        return Waterplane.through((0.0, 0.0, 0.0), heel_deg, plane.trim_slope)

    def unmeasured(self, found: Assessment, spread: Spread | None) -> list[Waterplane]:
        """How she could lie by this calculation, where an angle is not measured."""
        heel_deg, trim_m, spread = self.least_heel_deg, self.steady_trim_m, spread or NO_SPREAD
        if None not in (heel_deg, trim_m) or found.heel_deg is None or found.trim_m is None:
            return []
        computed_deg = 0.0 if found.lolls else found.heel_deg
        heels_deg = {computed_deg + e for e in spread.heel_deg} if heel_deg is None else {heel_deg}
        trims_m = {found.trim_m + e for e in spread.trim_m} if trim_m is None else {trim_m}
        return list(filter(None, (self._plane(*each) for each in product(heels_deg, trims_m))))

    @cached_property
    def greatest_heel_deg(self) -> float:
        return float(np.abs(self.heels[1]).max()) if self.heels else 0.0

    @cached_property
    def is_rolling(self) -> bool:
        return (
            self.heels is not None and _swings(self.heels[1]) and float(np.ptp(self.heels[1])) > 1
        )

    def _trim_m(self, pitch_deg: float, heel_deg: float) -> float:
        upright = math.cos(math.radians(min(abs(heel_deg), 80)))
        return self.lpp_m * math.tan(math.radians(pitch_deg)) / upright

    def _plane(self, heel_deg: float, trim_m: float | None) -> Waterplane | None:
        if trim_m is None:
            return None
        return Waterplane.through((0.0, 0.0, 0.0), heel_deg, trim_m / self.lpp_m)


def _swings(angles_deg: Floats) -> bool:
    return bool(np.abs(np.diff(angles_deg)).sum() > 1.2 * np.ptp(angles_deg) + 1e-9)


def _steady(series: Series) -> float:
    """The mean if it swings, and the latest if it only moves one way."""
    angles_deg = series[1]
    if not _swings(angles_deg):
        return float(angles_deg[-1])
    return tapered_mean(angles_deg)
