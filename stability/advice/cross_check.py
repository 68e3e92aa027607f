"""Compares how the ship floats with how her entered condition says that she should."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from stability.advice.draught_survey import Survey, survey
from stability.advice.spread import NIL, NO_SPREAD, Span, Spread, beyond, width
from stability.condition import MeasuredDraught
from stability.geometry.waterplane import Waterplane
from stability.quantities import Floats
from stability.ship.model import Ship
from stability.words import heel_words

UNSEEN_SAG = 1 / 2000
"""The share of her length by which she may bend unseen, without draughts at all three stations."""
STRAY_LIST_DEG = 0.5
"""What wind and moorings can give a ship that is loaded as entered."""
STRAY_LIST_UNDER_WAY_DEG = 5.0
"""What wind and helm can give her under way."""


class Computed(NamedTuple):
    """What the entered condition and the tank gauges give."""

    plane: Waterplane
    displacement_t: float
    kg_m: float
    gm_m: float


@dataclass(frozen=True)
class WeightCheck:
    """Field names are the JSON keys. Uncertainties are bounds of about 95 %."""

    survey: Survey
    computed_t: float
    unexplained_t: float
    uncertainty_t: float
    threshold_t: float
    moment_tm: float | None
    """Of the unexplained weight, about amidships and positive forward."""
    moment_uncertainty_tm: float | None
    lcg_m: float | None
    """None when the weight is too small to place, or no one place on board explains her trim."""
    lcg_uncertainty_m: float | None
    stray_t: float
    stray_tm: float
    """What sound gauges could show of the weight and its moment, were all their errors to add up."""
    unseen_t: float = 0.0
    unseen_tm: float = 0.0
    """With a lost tank gauge, the unexplained figures are the least. They may be this much more."""

    @property
    def is_credible(self) -> bool:
        return abs(self.unexplained_t) > self.uncertainty_t

    @property
    def evidence_ratio(self) -> float:
        """Over 1 when her weight or her trim is further out than sound gauges could make it seem."""
        return max(abs(self.unexplained_t) / self.stray_t, self._trim_ratio, self.alert_ratio)

    @property
    def _trim_ratio(self) -> float:
        return abs(self.moment_tm) / self.stray_tm if self.moment_tm else 0.0

    @property
    def alert_ratio(self) -> float:
        """Over 1 when the weight is both credible and beyond the ship's threshold."""
        return abs(self.unexplained_t) / max(self.threshold_t, self.uncertainty_t)

    def in_words(self) -> str:
        share = 100 * abs(self.unexplained_t) / self.computed_t
        where = "" if self.lcg_m is None else f", about {self.lcg_m:.0f} m forward of the AP"
        least = "at least " if self.unseen_t else ""
        weight = (
            f"She is {least}{abs(self.unexplained_t):.0f} ± {self.uncertainty_t:.0f} t "
            f"({share:.1f} %) {'heavier' if self.unexplained_t > 0 else 'lighter'} than entered{where}."
        )
        if self.moment_tm is None or self.lcg_m is not None or self._trim_ratio <= 1:
            return weight
        trim = (
            f"She trims more by the {'head' if self.moment_tm > 0 else 'stern'} than entered, as by "
            f"{least}{abs(self.moment_tm):.0f} ± {self.moment_uncertainty_tm:.0f} t·m."
        )
        return f"{weight} {trim}" if self.is_credible else trim


@dataclass(frozen=True)
class ListCheck:
    """Field names are the JSON keys."""

    measured_deg: float
    computed_deg: float
    uncertainty_deg: float
    threshold_deg: float
    lost_tanks_deg: Span = NIL
    """What tanks with lost gauges could add to the computed heel."""
    weather_deg: float = STRAY_LIST_DEG
    """What a ship that is loaded as entered is allowed."""

    @property
    def unexplained_deg(self) -> float:
        return beyond(self.measured_deg - self.computed_deg, self.lost_tanks_deg)

    @property
    def is_credible(self) -> bool:
        return abs(self.unexplained_deg) > self.uncertainty_deg

    @property
    def alert_ratio(self) -> float:
        """Over 1 when the list is both credible and beyond the ship's threshold."""
        return abs(self.unexplained_deg) / max(self.threshold_deg, self.uncertainty_deg)

    @property
    def stray_deg(self) -> float:
        """What a ship that is loaded as entered could show, with sound gauges."""
        return self.uncertainty_deg + self.weather_deg

    @property
    def could_be_lost_gm(self) -> bool:
        """A known list has grown; or she should be upright, and lies over as if she lolled."""
        if abs(self.computed_deg) <= STRAY_LIST_DEG:
            return self.alert_ratio > 1
        return self.unexplained_deg * self.computed_deg > 0

    def under_way(self, max_heel_deg: float | None) -> "ListCheck":
        """More is put down to the weather, but not what takes her beyond her limit of heel."""
        towards_deg = math.copysign(1.0, self.unexplained_deg) * self.computed_deg
        room_deg = math.inf if max_heel_deg is None else max(max_heel_deg - towards_deg, 0.0)
        weather_deg = min(STRAY_LIST_UNDER_WAY_DEG, room_deg + STRAY_LIST_DEG)
        threshold_deg = max(self.threshold_deg, weather_deg + self.uncertainty_deg)
        return replace(self, weather_deg=weather_deg, threshold_deg=threshold_deg)

    @property
    def evidence_ratio(self) -> float:
        """Over 1 when she lists further than a sound ship could seem to."""
        return max(abs(self.unexplained_deg) / self.stray_deg, self.alert_ratio)

    def in_words(self) -> str:
        return (
            f"She lies {heel_words(self.measured_deg)}; "
            f"as entered she would lie {heel_words(self.computed_deg)}."
        )


def weight_check(
    ship: Ship,
    computed: Computed,
    draughts: Sequence[MeasuredDraught],
    errors_m: Mapping[str, float],
    densities_t_m3: tuple[float, float],
    heel_deg: float | None = None,
    *,
    spread: Spread = NO_SPREAD,
) -> WeightCheck:
    """The densities are the measured one and the entered one. Raises NotKnown.

    The computed waterline is surveyed at the same places, so that the method's own error cancels.
    """
    plane, trim_m = computed.plane, computed.plane.trim_slope * ship.lpp_m
    heel_deg = plane.heel_deg if heel_deg is None else heel_deg
    measured_t_m3, entered_t_m3 = densities_t_m3

    def surveyed(these: Sequence[MeasuredDraught]) -> Survey:
        return survey(ship, these, measured_t_m3, heel_deg, computed.kg_m, trim_m)

    def totals(found: Survey) -> Floats:
        """Her displacement, and its moment about amidships."""
        return np.array(
            [found.displacement_t, found.displacement_t * (found.lcg_m - ship.lpp_m / 2)]
        )

    ideal = [replace(each, draught_m=plane.draught_m(each.x_m, each.y_m)) for each in draughts]
    found = surveyed(draughts)
    expected = survey(ship, ideal, entered_t_m3, plane.heel_deg, computed.kg_m, trim_m)
    mass_t, moment_tm = (totals(found) - totals(expected)).tolist()
    mass_t, moment_tm = beyond(mass_t, spread.mass_t), beyond(moment_tm, spread.moment_tm)
    errors = []
    for i, each in enumerate(draughts):
        moved = replace(each, draught_m=(each.draught_m or 0.0) - errors_m[each.gauge])
        errors.append(totals(surveyed([*draughts[:i], moved, *draughts[i + 1 :]])) - totals(found))
    if found.sag_m is None:
        per_metre_t = found.displacement_t / found.quarter_mean_m
        errors.append(np.array([0.75 * UNSEEN_SAG * ship.lpp_m * per_metre_t, 0.0]))
    error_t, error_tm = np.linalg.norm(errors, axis=0).tolist()
    stray_t, stray_tm = np.abs(errors).sum(axis=0).tolist()
    knows_trim = np.ptp([each.x_m for each in draughts]) >= ship.lpp_m / 4
    lcg_m = lcg_error_m = None
    if knows_trim and abs(mass_t) > error_t and abs(moment_tm / mass_t) < ship.lpp_m / 2:
        lcg_m = ship.lpp_m / 2 + moment_tm / mass_t
        lcg_error_m = math.hypot(error_tm, error_t * moment_tm / mass_t) / abs(mass_t)
    return WeightCheck(
        survey=found,
        computed_t=computed.displacement_t,
        unexplained_t=mass_t,
        uncertainty_t=error_t,
        threshold_t=ship.limits.draught_mismatch_percent / 100 * computed.displacement_t,
        moment_tm=moment_tm if knows_trim else None,
        moment_uncertainty_tm=error_tm if knows_trim else None,
        lcg_m=lcg_m,
        lcg_uncertainty_m=lcg_error_m,
        stray_t=stray_t,
        stray_tm=stray_tm,
        unseen_t=width(spread.mass_t),
        unseen_tm=width(spread.moment_tm),
    )
