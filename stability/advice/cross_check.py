"""Compares how the ship floats with how her entered condition says that she should."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from stability.advice.draught_survey import Survey, survey
from stability.advice.measured_gm import raising_g
from stability.advice.spread import NIL, NO_SPREAD, Span, Spread, at_most, beyond, width
from stability.afloat.equilibrium import floated
from stability.condition import Condition, MeasuredDraught, Weight
from stability.geometry.waterplane import Waterplane
from stability.quantities import Floats
from stability.ship.model import Ship
from stability.words import heel_words

UNSEEN_SAG = 1 / 2000
"""The share of her length by which she may bend unseen, without draughts at all three stations."""
CORRECTION = "Unexplained weight"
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
    """Uncertainties are bounds of about 95 %."""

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
    def evidence(self) -> float:
        """Over 1 when her weight or her trim is further out than sound gauges could make it seem."""
        return max(abs(self.unexplained_t) / self.stray_t, self.trim_evidence, self.excess)

    @property
    def trim_evidence(self) -> float:
        return abs(self.moment_tm) / self.stray_tm if self.moment_tm else 0.0

    @property
    def excess(self) -> float:
        """Over 1 when the weight is both credible and beyond the ship's threshold."""
        return abs(self.unexplained_t) / max(self.threshold_t, self.uncertainty_t)

    def in_words(self) -> str:
        share = 100 * abs(self.unexplained_t) / self.computed_t
        where = "" if self.lcg_m is None else f", about {self.lcg_m:.0f} m forward of the AP"
        least = "at least " * bool(self.unseen_t)
        weight = (
            f"She is {least}{abs(self.unexplained_t):.0f} ± {self.uncertainty_t:.0f} t "
            f"({share:.1f} %) {'heavier' if self.unexplained_t > 0 else 'lighter'} than entered{where}."
        )
        if self.moment_tm is None or self.lcg_m is not None or self.trim_evidence <= 1:
            return weight
        trim = (
            f"She trims more by the {'head' if self.moment_tm > 0 else 'stern'} than entered, as by "
            f"{least}{abs(self.moment_tm):.0f} ± {self.moment_uncertainty_tm:.0f} t·m."
        )
        return f"{weight} {trim}" if abs(self.unexplained_t) > self.uncertainty_t else trim


@dataclass(frozen=True)
class ListCheck:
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
    def excess(self) -> float:
        return abs(self.unexplained_deg) / max(self.threshold_deg, self.uncertainty_deg)

    @property
    def stray_deg(self) -> float:
        return self.uncertainty_deg + self.weather_deg

    @property
    def could_be_lost_gm(self) -> bool:
        """A known list has grown; or she should be upright, and lies over as if she lolled."""
        if abs(self.computed_deg) <= STRAY_LIST_DEG:
            return self.excess > 1
        return self.unexplained_deg * self.computed_deg > 0

    def under_way(self, max_heel_deg: float | None) -> "ListCheck":
        """More is put down to the weather, but not what takes her beyond her limit of heel."""
        towards_deg = math.copysign(1.0, self.unexplained_deg) * self.computed_deg
        room_deg = math.inf if max_heel_deg is None else max(max_heel_deg - towards_deg, 0.0)
        weather_deg = min(STRAY_LIST_UNDER_WAY_DEG, room_deg + STRAY_LIST_DEG)
        threshold_deg = max(self.threshold_deg, weather_deg + self.uncertainty_deg)
        return replace(self, weather_deg=weather_deg, threshold_deg=threshold_deg)

    @property
    def evidence(self) -> float:
        """Over 1 when she lists further than a sound ship could seem to."""
        return max(abs(self.unexplained_deg) / self.stray_deg, self.excess)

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

    def surveyed(these: Sequence[MeasuredDraught]) -> Survey:
        return survey(ship, these, densities_t_m3[0], heel_deg, computed.kg_m, trim_m)

    def totals(found: Survey) -> Floats:
        return np.array(
            [found.displacement_t, found.displacement_t * (found.lcg_m - ship.lpp_m / 2)]
        )

    ideal = [replace(each, draught_m=plane.draught_m(each.x_m, each.y_m)) for each in draughts]
    found = surveyed(draughts)
    expected = survey(ship, ideal, densities_t_m3[1], plane.heel_deg, computed.kg_m, trim_m)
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


def highest_cargo_m(ship: Ship, condition: Condition) -> float:
    """Without a figure in her file: her deck, or the highest cargo space or entered weight."""
    tops_m = [
        space.shape.extent.top_m
        for space in ship.spaces.values()
        if space.kind in ("cargo", "hold") and space.shape.extent
    ]
    return ship.limits.highest_cargo_m or max(
        [ship.depth_m, *tops_m, *(each.vcg_m for each in condition.weights)]
    )


def corrections(
    ship: Ship, condition: Condition, weight: WeightCheck | None, heel: ListCheck | None
) -> tuple[Weight, ...]:
    """Weights that float her as she is measured, placed where they do her stability most harm.

    Draughts say nothing of height, so a surplus goes to the top and a lack comes off the keel.
    """
    found = _along_her_length(ship, condition, weight) if weight else ()
    if not (heel and heel.is_credible):
        return found
    state = floated(ship, replace(condition, weights=condition.weights + found))
    heel_deg = heel.computed_deg + at_most(heel.unexplained_deg, width(heel.lost_tanks_deg))
    lever_m = float(state.levers_m(np.array([heel_deg]))[0])
    moment_tm = state.displacement_t * lever_m / math.cos(math.radians(heel_deg))
    if not math.isfinite(moment_tm):
        return found
    arm_m = ship.breadth_m / 2
    return found + tuple(
        Weight(
            "Unexplained list",
            sign * moment_tm / (2 * arm_m),
            ship.lpp_m / 2,
            -sign * arm_m,
            ship.depth_m / 2,
            aft_m=0.0,
            fore_m=ship.lpp_m,
        )
        for sign in (1, -1)
    )


def as_lost_gm(ship: Ship, condition: Condition, heel_deg: float) -> tuple[Weight, ...]:
    """What raises G until she rests at this heel. Nothing if no rise would do that."""
    state = floated(ship, condition)
    rise_m = float(state.levers_m(np.array([heel_deg]))[0]) / math.sin(math.radians(heel_deg))
    return (
        (raising_g(ship, "Unexplained list", rise_m, state.displacement_t),) if rise_m > 0 else ()
    )


def _along_her_length(ship: Ship, condition: Condition, check: WeightCheck) -> tuple[Weight, ...]:
    mass_t, moment_tm, quarter_m = check.unexplained_t, check.moment_tm or 0.0, ship.lpp_m / 4
    if abs(mass_t) <= check.uncertainty_t and abs(moment_tm) <= (check.moment_uncertainty_tm or 0):
        return ()
    mass_t, moment_tm = at_most(mass_t, check.unseen_t), at_most(moment_tm, check.unseen_tm)
    vcg_m = highest_cargo_m(ship, condition) if mass_t > 0 else 0.0
    lcg_m = None if check.lcg_m is None else ship.lpp_m / 2 + moment_tm / mass_t
    if lcg_m is not None and 0.05 < lcg_m / ship.lpp_m < 0.95:
        parts = [(mass_t, lcg_m, min(quarter_m, lcg_m, ship.lpp_m - lcg_m))]
    else:
        parts = [
            ((mass_t + sign * moment_tm / quarter_m) / 2, (2 + sign) * quarter_m, quarter_m)
            for sign in (-1, 1)
        ]
    return tuple(
        Weight(CORRECTION, part_t, x_m, 0.0, vcg_m, aft_m=x_m - half_m, fore_m=x_m + half_m)
        for part_t, x_m, half_m in parts
    )
