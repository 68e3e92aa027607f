"""IS Code 2008, A 2.3: severe wind and rolling."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import DEG, M_RAD, Check, Criterion, Lever, Shade
from stability.maths.levers import constant
from stability.quantities import GRAVITY_M_S2
from stability.rules.curve_criteria import heel_under
from stability.rules.premises import ADDS_TO_GENERAL
from stability.rules.roll import is_as_tested, roll
from stability.rules.rule_set import UNCHECKED, Premise, RuleSet
from stability.unknown import Figure, NotKnown, attempt, given

WIND_PRESSURE_PA = 504.0
GUST = 1.5
FISHING_PRESSURES_PA = (1, 2, 3, 4, 5, 6), (316, 386, 429, 460, 485, 504)
"""B 2.1.4, by the height of the windage's centre above the water."""

NOT_AS_TESTED = (
    "her model test and roll period count only within the draught_range_m and gm_range_m of her "
    "[weather]"
)
WIND_PREMISES = (
    Premise("Her windage is her whole side. Her hull is added where the file leaves it out."),
    Premise("Cargo on deck is in the wind. Without its side view, the largest is assumed."),
    Premise(
        "A model test or a roll period holds only for the draughts and GMs given with it. "
        "Elsewhere the worse of it and the formula is taken."
    ),
)
SIDE_OPENINGS = Premise("An opening under the deck edge counts as the deck edge: U2.3.1-1(5).")

WIND_HEEL = Check("wind-heel", "A 2.3.1.2", "Heel in a steady wind", DEG)
WIND_AREA = Check("wind-area", "A 2.3.1.4", "Area b against area a in a gust", M_RAD)

Windward = Callable[[Side, float, float, float], float]
"""The windward end of the roll, from the steady lever, the heel under it and the roll's amplitude."""


def lever_for(state: State, pressure_pa: float) -> float:
    """The constant heeling lever of a wind pressure on her side."""
    side = state.windage
    return pressure_pa * side.area_m2 * side.lever_m / (1000 * GRAVITY_M_S2 * state.displacement_t)


def wind_lever_m(state: State, full_pressure_pa: float = WIND_PRESSURE_PA) -> float:
    """lw1 of A 2.3.2, or as her Administration has accepted it: reduced, or from a model test."""
    accepted = state.ship.particulars.weather
    tested_tm = accepted.model_test_moment_tm
    is_tested = bool(tested_tm) and is_as_tested(state, in_roll=False)
    if tested_tm and is_tested and not _has_more_than_the_model(state):
        return tested_tm / state.displacement_t
    if tested_tm and not (is_tested or state.ship.windage):
        raise NotKnown(f"{NOT_AS_TESTED}, and the ship's windage is not given")
    pressure_pa = full_pressure_pa
    if _is_small_fishing_vessel(state):
        pressure_pa = float(
            np.interp(state.windage.centre_m - state.draught_m, *FISHING_PRESSURES_PA)
        )
    lever_m = lever_for(state, accepted.pressure_pa or pressure_pa)
    if not tested_tm:
        return lever_m
    if not is_tested:
        return max(lever_m, tested_tm / state.displacement_t)
    bare = given(state.ship.windage, "the ship's windage").at(
        state.upright.waterplane, state.ship.lpp_m, ()
    )
    added = 1 - bare.area_m2 * bare.lever_m / (state.windage.area_m2 * state.windage.lever_m)
    return tested_tm / state.displacement_t + added * lever_m


def _has_more_than_the_model(state: State) -> bool:
    condition = state.condition
    is_unseen = "side-views" in state.doubts
    return bool(state.side_views or is_unseen or condition.icing or condition.lifts)


def _is_small_fishing_vessel(state: State) -> bool:
    return "is-code-2008/fishing" in state.ship.rules and 24 <= state.ship.length_m < 45


def heel_limit_deg(side: Side) -> Figure:
    return attempt(lambda: min(16, 0.8 * side.deck_edge_deg))


def weather(side: Side) -> list[Criterion]:
    return wind_and_roll(side, attempt(lambda: wind_lever_m(side.state)), heel_limit_deg(side))


def wind_and_roll(
    side: Side,
    steady_m: Figure,
    limit_deg: Figure,
    windward: Windward = lambda _side, _lever_m, heel_deg, roll_deg: heel_deg - roll_deg,
) -> list[Criterion]:
    if isinstance(steady_m, NotKnown):
        return [WIND_HEEL.unknown(steady_m, "at-most"), WIND_AREA.unknown(steady_m)]
    heel = heel_under(WIND_HEEL, side, Lever("Steady wind", constant(steady_m)), limit_deg)
    if heel.value is None:
        failed = heel.status == "fail"
        return [
            heel,
            WIND_AREA.failed(heel.note) if failed else WIND_AREA.unknown(NotKnown(heel.note)),
        ]
    try:
        windward_deg = windward(side, steady_m, heel.value, roll(side.state).angle_deg)
        return [heel, _gust_areas(side, GUST * steady_m, _windward_end_deg(side, windward_deg))]
    except NotKnown as gap:
        return [heel, WIND_AREA.unknown(gap)]


def vanishes_to_windward_deg(side: Side) -> float:
    """As a heel towards this side, so negative."""
    vanishing_deg = Side(side.state, -side.sign).vanishing_deg
    return -math.inf if vanishing_deg is None else -vanishing_deg


def _windward_end_deg(side: Side, rolled_deg: float) -> float:
    """Past her vanishing angle the curve would take from area a, though there she capsizes."""
    return side.require(max(rolled_deg, vanishes_to_windward_deg(side)))


def _gust_areas(side: Side, gust_m: float, windward_deg: float) -> Criterion:
    """Area a is the gust's work from the windward end of the roll; area b is her reserve."""
    gust = Lever("Gust", constant(gust_m))
    residual = side.curve.less(gust.at)
    first_deg = side.heel_under(residual)
    if first_deg is None:
        return WIND_AREA.failed("the gust overturns her").drawn(gust)
    end_deg = side.reserve_end_deg(residual, first_deg, 50)
    a = -residual.area(windward_deg, first_deg)
    if not residual.covers(end_deg) and residual.area(first_deg, residual.last_deg) >= a:
        end_deg = residual.last_deg  # What the data do not reach could only add to area b.
    b = residual.area(first_deg, side.require(end_deg))
    shades = Shade("a", windward_deg, first_deg, gust), Shade("b", first_deg, end_deg, gust)
    if b <= 0:
        return WIND_AREA.more_than(0.0, max(a, 0.0)).drawn(gust, *shades)
    return WIND_AREA.at_least(b, a).drawn(gust, *shades)


def accepted_figures(state: State) -> Iterator[str]:
    accepted = state.ship.particulars.weather
    if accepted.model_test_moment_tm and is_as_tested(state, in_roll=False):
        yield "The wind lever is from her model test."
    elif accepted.pressure_pa:
        yield f"The wind pressure is {accepted.pressure_pa:g} Pa, for her restricted service."
    elif _is_small_fishing_vessel(state):
        yield f"The wind pressure is that of B 2.1.4 for fishing vessels, {UNCHECKED}."
    if accepted.model_test_roll_deg and is_as_tested(state):
        yield "The angle of roll is from her model test."
    elif accepted.roll_period_s and is_as_tested(state):
        yield "The roll period is the one accepted for her."


WEATHER = RuleSet(
    "is-code-2008/weather",
    "Severe wind and rolling",
    "IS Code 2008, A 2.3",
    weather,
    (ADDS_TO_GENERAL, *WIND_PREMISES, SIDE_OPENINGS),
    covers=("weather",),
    notices=accepted_figures,
)
