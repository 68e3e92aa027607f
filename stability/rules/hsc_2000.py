"""The High-Speed Craft Code 2000, in displacement mode: annex 8 monohulls, annex 7 multihulls."""

from collections.abc import Iterator

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import DEG, M_RAD, Check, Criterion, Lever
from stability.geometry.waterplane import Waterplane
from stability.maths.levers import constant
from stability.quantities import GRAVITY_M_S2
from stability.rules.curve_criteria import area, heel_under, reserve, summed
from stability.rules.heeling_levers import KNOT_M_S, crowding, speed_kn, turning_arm_m
from stability.rules.is_code_general import ANGLE_MAX_GZ, cited
from stability.rules.is_code_offshore_supply import AREA_TO_PEAK, early_peak
from stability.rules.is_code_passenger import CROWDING_HEEL
from stability.rules.is_code_weather import (
    GUST,
    WIND_PREMISES,
    heel_limit_deg,
    lever_for,
    wind_and_roll,
)
from stability.rules.rule_set import Premise, RuleSet
from stability.ship.particulars import HighSpeed
from stability.unknown import attempt, given, known

GUST_HEEL = Check("gust-heel", "Annex 7, 3.2", "Heel in a gust", DEG)
ROLL_AREA = Check("roll-area", "Annex 7, 1.5", "Residual area over the roll", M_RAD)


def _service(state: State) -> HighSpeed:
    return given(state.ship.particulars.high_speed, "[high_speed] in the ship's file")


def _pressure_pa(state: State) -> float:
    return 500 * (_service(state).wind_speed_m_s / 26) ** 2


def _carries_passengers(state: State) -> bool:
    particulars = state.ship.particulars
    return bool(particulars.passengers) or particulars.type == "passenger"


def monohull(side: Side) -> Iterator[Criterion]:
    state = side.state
    yield from early_peak(side, "Annex 8, 1")
    steady_m = attempt(lambda: lever_for(state, _pressure_pa(state)))
    yield from cited(wind_and_roll(side, steady_m, heel_limit_deg(side)), "Annex 8, 1.1")
    if _carries_passengers(state):
        yield heel_under(CROWDING_HEEL.cited("2.11"), side, crowding(state), 10)


def multihull(side: Side) -> Iterator[Criterion]:
    yield AREA_TO_PEAK.cited("Annex 7, 1.1").guarded(lambda check: _area_to_peak(check, side))
    yield ANGLE_MAX_GZ.cited("Annex 7, 1.2").at_least(side.angle_of_greatest_gz(10), 10)
    gust = Lever("Gust", constant(GUST * _multihull_wind_m(side.state)))
    yield heel_under(GUST_HEEL, side, gust, 10)
    yield ROLL_AREA.guarded(lambda check: _roll_area(check, side, gust))


def _area_to_peak(check: Check, side: Side) -> Criterion:
    end_deg = max(min(side.flooding_angle_deg, known(side.angle_of_greatest_gz(30)), 30), 0.1)
    return area(check, side, 0, end_deg, 0.055 * 30 / end_deg)


def _roll_area(check: Check, side: Side, gust: Lever) -> Criterion:
    state = side.state
    radius_m = given(_service(state).turn_radius_m, "turn_radius_m in [high_speed]")
    turning_m = (speed_kn(state) * KNOT_M_S) ** 2 * turning_arm_m(state) / (GRAVITY_M_S2 * radius_m)
    others = [Lever("Turning", constant(turning_m))]
    if _carries_passengers(state):
        others.append(crowding(state))
    both = summed(gust, max(others, key=lambda lever: lever.upright_m))
    return reserve(check, side, both, 0.028, (side.heel_under(side.curve.less(both.at)) or 0) + 15)


def _multihull_wind_m(state: State) -> float:
    """HL1, on her side above the lightest service waterline, or above her own if that is lighter."""
    lightest_m = given(_service(state).lightest_draught_m, "lightest_draught_m in [high_speed]")
    side = state.windage_at(Waterplane(0.0, 0.0, min(lightest_m, state.draught_m)))
    return _pressure_pa(state) * side.area_m2 * side.lever_m / (9800 * state.displacement_t)


_PREMISES = (
    Premise("She floats by displacement, and sails in no more wind than her [high_speed] gives."),
    *WIND_PREMISES[:2],
)
MONOHULL = RuleSet(
    "hsc-2000/monohull",
    "High-speed monohulls",
    "HSC Code 2000, annex 8",
    monohull,
    _PREMISES,
    covers=("intact", "weather", "passengers"),
    unchecked="every figure",
)
MULTIHULL = RuleSet(
    "hsc-2000/multihull",
    "High-speed multihulls",
    "HSC Code 2000, annex 7",
    multihull,
    _PREMISES,
    covers=("intact", "weather", "passengers"),
    unchecked="every figure; the area and the angle of greatest GZ were seen in the 1994 edition",
)
